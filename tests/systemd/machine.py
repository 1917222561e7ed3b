"""A Debian system under QEMU, with systemd as PID 1 and a Raspberry Pi's header from gpio-sim."""
import os
import re
import shutil
import socket
import subprocess
import time
from pathlib import Path

from guest import Step, apply_write, kernel, read_trace
from product import ROOT

TRACE = "/sys/kernel/tracing/trace"
WIRES = {
    8: 0,
    11: 1,
    10: 2,
}  # The README's GPIO numbers, as the lines that read_trace() calls CS, WR and DATA.


def built_package():
    return Path(
        os.environ.get("SEGBRIDGE_PACKAGE")
        or subprocess.check_output([ROOT / "tools/package"], text=True).strip()
    )


class Machine:
    """A machine that has the package as /run/host-files/new.deb.

    Its users are `pi`, who may use sudo, and `stranger`."""

    def __init__(self, folder, package):
        self.files, self.console = folder / "files", folder / "console"
        self.files.mkdir()
        shutil.copy(package, self.files / "new.deb")
        subprocess.run(
            [
                "g++",
                "-static",
                "-o",
                self.files / "press-key",
                ROOT / "tests/systemd/press_key.cpp",
            ],
            check=True,
        )
        tree = Path(kernel())
        for module in (
            "drivers/i2c/i2c-stub.ko",
            "drivers/hwmon/lm75.ko",
            "drivers/base/regmap/regmap-i2c.ko",
        ):
            shutil.copy(tree / module, self.files)
        self.disk = folder / "disk"
        subprocess.run([Path(__file__).with_name("build-disk"), package, self.disk], check=True)
        ours, theirs = socket.socketpair()
        self.qemu = subprocess.Popen(
            [
                "qemu-system-x86_64",
                # While the guest works, its clock counts instructions. So a busy host cannot
                # stretch a pulse on the bus, or the press of a button.
                *("-icount", "shift=0"),
                "-m",
                "768",
                "-display",
                "none",
                "-nic",
                "none",
                "-cpu",
                "qemu64,+rdrand",
                "-kernel",
                tree / "bzImage",
                "-append",
                "console=ttyS0 quiet root=/dev/vda rw tsc=reliable",
                "-drive",
                f"file={self.disk},format=raw,if=virtio,cache=unsafe",
                "-serial",
                f"file:{self.console}",
                "-chardev",
                f"socket,id=agent,fd={theirs.fileno()}",
                "-serial",
                "chardev:agent",
                "-virtfs",
                f"local,security_model=none,mount_tag=files,path={self.files}",
            ],
            stdin=subprocess.DEVNULL,
            pass_fds=[theirs.fileno()],
        )
        theirs.close()
        ours.settimeout(600)
        self.agent = ours.makefile("rw", errors="replace")

    def __enter__(self):
        try:
            self.wait_for_boot()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *error):
        self.qemu.kill()
        self.qemu.wait()
        self.disk.unlink()

    def answer(self):
        try:
            line = self.agent.readline()
        except TimeoutError:
            line = ""
        assert line, self.console.read_text(errors="replace")
        return line.strip()

    def wait_for_boot(self):
        while not self.answer().endswith("ready"):
            pass

    def send(self, script):
        (self.files / "script").write_text(script)
        self.agent.write("\n")
        self.agent.flush()

    def run(self, script, status=0):
        """Runs it as root, and stops at its first failure."""
        self.send(script)
        step = Step(
            int(self.answer()),
            (self.files / "out").read_text(),
            (self.files / "err").read_text(),
            [],
        )
        assert status in (None, step.status), step.out + step.err
        return step

    def reboot(self):
        self.send("systemctl reboot")
        self.wait_for_boot()

    def unit(self, name):
        return self.run(f"systemctl show --value -p {name} segbridge").out.strip()

    def until(self, condition, seconds=120):
        deadline = time.monotonic() + seconds
        while not condition():
            assert time.monotonic() < deadline, self.run("journalctl -n 30 -u segbridge").out
            time.sleep(0.5)

    def forget_trace(self):
        self.run(f"echo >{TRACE}")

    def trace(self):
        return self.run(f"cat {TRACE} >/run/trace; cat /run/trace").out

    def ram(self):
        """What an HT1621 on the README's wires was sent since forget_trace().

        An address that was sent nothing is None."""
        text = re.sub(
            r"(gpio_value: |gpio_direction: )(\d+)",
            lambda match: f"{match[1]}{WIRES.get(int(match[2]) % 64, 5)}",
            self.trace(),
        )
        ram = [None] * 32
        for bits in Step(0, "", "", read_trace(text)).transactions():
            apply_write(ram, bits)
        return ram

    def wait_for_ram(self, ram):
        self.until(lambda: self.ram() == ram)
