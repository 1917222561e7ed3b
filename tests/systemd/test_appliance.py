"""The life of one installation, from a blank system to a purge.

The tests run in order, on one machine."""
import json
import re

import pytest
from product import RAM_12_345

BUS = "gpio:cs=GPIO8,wr=GPIO11,data=GPIO10"
CONFIG = "/etc/segbridge/config.yaml"
DIGITS = dict(
    zip("abcdef bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg".split(), "0123456789")
)


def digits(ram):
    """The digits that the six-digit module shows, by its wiring."""
    if None in ram:
        return ""
    lit = [ram[10 - 2 * cell] << 4 | ram[11 - 2 * cell] for cell in range(6)]
    return "".join(
        DIGITS.get(
            "".join(
                stroke for stroke, bit in zip("abcdefg", (7, 6, 5, 0, 1, 3, 2)) if cell >> bit & 1
            ),
            "",
        )
        for cell in lit
    )


def wait_for_clock(pi):
    pi.until(lambda: digits(pi.ram())[:4] == pi.run("date +%H%M").out.strip())


def set_up(pi, flags):
    pi.run(f"segbridge setup --layout six-digit --bus {BUS} {flags}")


def show_only(pi, source):
    pi.run(
        f"""sed -i '/^pages:/,$d' {CONFIG}; echo 'pages: [{{show: {{main: {source}}}}}]' >>{CONFIG}
               systemctl reload segbridge"""
    )


class Shell:
    """The user `pi` at a terminal in the guest."""

    def __init__(self, pi):
        self.pi = pi
        pi.run(
            "tmux kill-session || true; tmux -u new-session -d -x 100 -y 200 'runuser -u pi -- bash"
            " --norc'"
        )

    def screen(self):
        return self.pi.run("tmux capture-pane -p -J").out.rstrip()

    def type(self, line):
        """Returns the prompt that follows, which is a question's or the shell's."""
        before = self.screen().count("\n")
        self.pi.run(f"tmux send-keys {line!r} Enter" if line != "C-c" else "tmux send-keys C-c")
        self.pi.until(
            lambda: (now := self.screen()).count("\n") > before
            and re.search(r"(\? \[.*\]|\$)$", now),
            300,
        )
        return self.screen().splitlines()[-1]


def test_two_commands_and_six_answers_lead_from_a_blank_system_to_a_clock(pi):
    assert pi.run("ps -o comm= 1; stat -c %G /dev/gpiochip0").out.split() == ["systemd", "root"]
    shell = Shell(pi)
    shell.type("sudo apt install -y /run/host-files/new.deb")
    assert "sudo segbridge setup" in shell.screen() and pi.unit("ActiveState") == "inactive"
    prompt, answers = shell.type("sudo segbridge setup"), 0
    while not prompt.endswith("$"):
        if "show this picture" in prompt:
            pi.until(lambda: digits(pi.ram()) == "123456")
        prompt, answers = shell.type(""), answers + 1
        assert answers <= 6, shell.screen()
    print(shell.screen())
    assert re.findall(r"^  (\w+) .* (\d+) *$", shell.screen(), re.M) == [
        ("VCC", "17"),
        ("GND", "25"),
        ("CS", "24"),
        ("WR", "23"),
        ("DATA", "19"),
    ]
    assert (pi.unit("ActiveState"), pi.unit("UnitFileState")) == ("active", "enabled")
    wait_for_clock(pi)


def test_ctrl_c_in_a_second_setup_changes_nothing_and_the_service_comes_back(pi):
    state = "ls -l --full-time /etc/segbridge; cat /etc/segbridge/*"
    before, shell = pi.run(state).out, Shell(pi)
    assert "Stop it" in shell.type(
        f"sudo segbridge setup --layout six-digit --job dashboard --bus {BUS}"
    )
    assert "picture" in shell.type("") and pi.unit("ActiveState") == "inactive"
    shell.type("C-c")
    pi.until(lambda: pi.unit("ActiveState") == "active")
    assert pi.run(state).out == before
    wait_for_clock(pi)


def test_setup_by_flags_puts_the_frame_on_the_pins_as_the_unprivileged_user(pi):
    pi.run("echo 12345 >/srv/temp1_input")
    answers = "--pause-service yes --shows yes --replace yes --enable yes"
    set_up(pi, f"--job thermometer --sensor /srv/temp1_input {answers}")
    pi.until(lambda: digits(pi.ram()) == "123")
    status = pi.run(f"cat /proc/{pi.unit('MainPID')}/status").out
    assert re.search(r"Uid:\s+(\d+)", status)[1] == pi.run("id -u segbridge").out.strip() != "0"
    assert re.search(r"CapEff:\s+0+\n", status) and re.search(r"Seccomp:\s+2", status)
    assert pi.run(f"stat -c %U:%G:%a {CONFIG} {CONFIG}.old2 /dev/gpiochip0").out.split() == [
        "root:segbridge:640",
        "root:segbridge:640",
        "root:gpio:660",
    ]


def test_a_member_of_the_group_may_set_and_another_user_may_not(pi):
    pi.run("usermod -aG segbridge pi; runuser -u pi -- segbridge set 12.345")
    pi.wait_for_ram(RAM_12_345)
    assert (
        "adduser $USER segbridge" in pi.run("runuser -u stranger -- segbridge set 9", status=1).err
    )
    assert pi.ram() == RAM_12_345
    pi.run("runuser -u pi -- segbridge set --clear")


def test_a_command_on_the_service_s_lines_points_to_set(pi):
    said = pi.run(f"segbridge show 9 --bus {BUS}", status=1).err
    assert "service" in said and "'segbridge set'" in said


def test_a_reload_takes_new_pages_in_the_same_process(pi):
    process = pi.unit("MainPID")
    show_only(pi, '"12.345"')
    pi.wait_for_ram(RAM_12_345)
    assert pi.unit("MainPID") == process


def test_it_comes_back_after_a_reboot_and_after_the_modules(pi):
    pi.reboot()
    pi.wait_for_ram(RAM_12_345)
    assert pi.unit("NRestarts") == "0"
    started = int(pi.unit("ExecMainStartTimestampMonotonic"))
    for unit in ("modprobe@spidev", "modprobe@i2c_dev", "systemd-modules-load"):
        assert f"{unit}.service" in pi.unit("After").split()
        assert (
            0
            < int(pi.run(f"systemctl show --value -p ConditionTimestampMonotonic {unit}").out)
            < started
        )


@pytest.mark.parametrize("signal, result", [("KILL", "signal"), ("STOP", "watchdog")])
def test_a_killed_or_stopped_process_is_replaced(pi, signal, result):
    process = pi.unit("MainPID")
    pi.run(f"kill -STOP {process}")
    pi.forget_trace()
    pi.run(f"kill -{signal} {process}")
    pi.until(lambda: pi.unit("MainPID") not in ("0", process), 200)
    pi.wait_for_ram(RAM_12_345)
    assert f"Failed with result '{result}'" in pi.run("journalctl -b -u segbridge").out
    pi.run(f"test ! -e /proc/{process}")


def test_the_sandbox_lets_an_led_through_and_neither_tmp_nor_other_devices(pi):
    # uleds keeps an LED for as long as its device is open.
    # It takes a name of 64 bytes, and the brightest level.
    pi.run(
        r"""(printf 'lcd::backlight%050d\377\0\0\0' 0 | tr 0 '\0' |
                  dd bs=68 iflag=fullblock status=none
                exec sleep infinity) 1<>/dev/uleds &
               until [ -e /sys/class/leds/lcd::backlight ]; do sleep 0.1; done; udevadm settle
               touch /tmp/mine; mknod -m 666 /dev/other "c" $(stat -c '%Hr %Lr' /dev/ttyS0)
               runuser -u segbridge -- sh -c 'test -e /tmp/mine && true </dev/other'
               cat >/etc/segbridge/probe <<'END'
echo 7 >/sys/class/leds/lcd::backlight/brightness &&
  test ! -e /tmp/mine && ! true </dev/other && echo 4321
END"""
    )
    show_only(pi, "{command: [sh, /etc/segbridge/probe], timeout: 60}")
    pi.until(lambda: digits(pi.ram()) == "4321")
    assert (
        pi.run("rm /etc/segbridge/probe; cat /sys/class/leds/lcd::backlight/brightness").out
        == "7\n"
    )


def static_digits(trace):
    """A byte for each digit of a static glass on a PCF chip at 0x38.

    The bytes come from the kernel's trace of SMBus writes."""
    cells = [None] * 5
    for command, protocol, data in re.findall(
        r"smbus_write: .* a=038 .* c=(\w+) (\w+) l=\d+ \[(.*)\]", trace
    ):
        data = list(bytes.fromhex(data.replace("-", "")))
        message = [int(command, 16)] + (
            data[1 : 1 + data[0]] if protocol == "I2C_BLOCK_DATA" else data
        )
        count = next((i + 1 for i, byte in enumerate(message) if byte < 0x80), len(message))
        for pointer in (byte & 0x3F for byte in message[:count] if not byte & 0x40):
            cells[pointer // 8 : pointer // 8 + len(message[count:])] = message[count:]
    return cells


def test_an_i2c_glass_from_a_home_folder_shows_a_sensor_on_the_same_bus(pi):
    # An LM75 sends the whole degrees and then the half, and an SMBus word has its low byte first.
    pi.run(
        """cd /run/host-files; insmod i2c-stub.ko chip_addr=0x38,0x48
              insmod regmap-i2c.ko; insmod lm75.ko
              udevadm settle; i2cset -y 0 0x48 0 0x8015 w
              echo lm75 0x48 >/sys/bus/i2c/devices/i2c-0/new_device
              segbridge layouts static-five-digit >/home/pi/mine.yaml"""
    )
    pi.forget_trace()
    setup = "segbridge setup --layout /home/pi/mine.yaml --job thermometer --yes"
    assert "--bus" in pi.run(setup, status=2).err and "a=038" not in pi.trace()
    pi.run(f"{setup} --bus i2c:/dev/i2c-0,address=0x38; rm /home/pi/mine.yaml")
    pi.until(lambda: static_digits(pi.trace()) == [0xDA, 0x61, 0xB6, 0xC6, 0x9C])  # 21.5°C
    pi.run("runuser -u pi -- segbridge set 12.345")
    pi.until(lambda: static_digits(pi.trace()) == [0x60, 0xDB, 0xF2, 0x66, 0xB6])
    assert set(re.findall(r" a=(\w+)", pi.trace())) <= {"038", "048"}
    assert (
        "'segbridge set'"
        in pi.run("segbridge show 1 --layout static-five-digit --bus i2c:0", status=1).err
    )


def test_an_alarm_is_set_over_http_outlasts_a_restart_rings_and_is_snoozed_by_a_button(pi):
    def alarm():
        return json.loads(pi.run("segbridge get --json").out)["alarms"][0]

    set_up(pi, "--job alarm-clock --buzzer GPIO13 --yes")
    pi.run(
        f"""echo 'http: 127.0.0.1:8080' >>{CONFIG}; systemctl restart segbridge
               exec 3<>/dev/tcp/127.0.0.1/8080
               printf 'POST /api/alarm HTTP/1.0\\r\\nHost: localhost\\r\\n' >&3
               printf 'Content-Length: 30\\r\\n\\r\\n' >&3
               printf '{{"name": "wake", "at": "7:10"}}' >&3; cat <&3
               systemctl restart segbridge"""
    )
    assert alarm()["at"] == "7:10"
    assert json.loads(pi.run("segbridge get --json").out)["problems"] == []
    pi.forget_trace()
    # The alarm rings only on weekdays.
    pi.run("date -s 'next monday 7:09:55'")
    pi.until(lambda: alarm()["ringing"])
    pi.run(
        "pull=$(echo /sys/devices/platform/gpio-sim*/gpiochip*/sim_gpio17/pull)\n"
        "echo pull-down >$pull; sleep 0.2; echo pull-up >$pull; sleep 3"
    )
    assert any(int(line) % 64 == 13 for line in re.findall(r"gpio_value: (\d+) set 1", pi.trace()))
    assert alarm()["snoozed"]
    assert alarm()["next"][11:16] == "07:19"


def test_a_second_instance_runs_beside_it_and_may_read_keys(pi):
    pi.run(
        """cat >/etc/segbridge/hall.yaml <<'END'
format: 1
layout: sonoff-elite
sources: {n: {client: n, initial: 0, remember: true}}
show: {top: {expr: n}}
buttons: {key: {key: KEY_F1, press: {set: {n: n + 1}}}}
END
              systemctl enable --now segbridge@hall; segbridge press key --instance hall
              systemctl restart segbridge@hall"""
    )
    assert "top=1" in pi.run("segbridge get --instance hall").out
    assert "main=" in pi.run("segbridge get").out
    assert pi.run("ls /var/lib/segbridge*/state.json").out.count("\n") == 2
    pi.run("/run/host-files/press-key")
    pi.until(lambda: "top=2" in pi.run("segbridge get --instance hall").out)


def test_a_purge_leaves_nothing_behind(pi):
    # Setup writes these for Home Assistant, and keeps the old one when it replaces a file.
    pi.run("cd /etc/segbridge; touch ha-token ha-token.old ha-ca.pem; cd /")
    # A user's own layout would stay.
    pi.run("rm -r /etc/segbridge/layouts /etc/segbridge/hall.yaml; apt-get purge -y segbridge")
    assert (
        pi.run(
            "find / /run -xdev -iname '*segbridge*' ! -path '/run/systemd/*' ! -path"
            " '/run/host-files/*'"
        ).out
        == ""
    )
    assert pi.unit("LoadState") == "not-found"
    pi.run("pgrep segbridge || getent passwd segbridge || grep segbridge /etc/group", status=1)
