import os
import socket
import subprocess
import time
from pathlib import Path

import pytest
from product import ROOT, SEGBRIDGE, ram, run, until
from service import Service


def page(show):
    return f"format: 1\npages:\n  - show: {{{show}}}\n"


@pytest.mark.parametrize(
    "text, place, cause",
    [
        (page("mian: 1"), ":3:12:", "did you mean 'main'"),
        (page("main: {fil: x}"), ":3:18:", "did you mean 'file'"),
        (page("main: {command: ls -l}"), ":3:28:", "no shell"),
        (page("main: {mqtt: a/b}"), ":3:25:", "no broker"),
        (page("main: {file: x, valid: {min: 9, max: 1}}"), ":3:35:", "'min' is above 'max'"),
        (page("main: {file: x, path: 'a[\"b]'}"), ":3:34:", "quote is not closed"),
        (page("battery: 7"), ":3:21:", "0 to 3"),
        ("format: 2\npages: []", ":1:9:", "format"),
        ("format: 1\ntimezone: Europe/Berlim", ":2:11:", "Europe/Berlin"),
        ("format: 1\nhttp: 192.0.2.1:80", ":2:7:", "token"),
        ("format: 1\nlayout: tm1621d-3digit\nbus: gpoi", ":3:6:", "did you mean 'gpio'"),
    ],
)
def test_check_names_the_place_and_the_cause(tmp_path, text, place, cause):
    (tmp_path / "c.yaml").write_text(text)
    error = run("check", tmp_path / "c.yaml", status=2).stderr
    assert "c.yaml" + place in error and cause in error


def test_a_reload_keeps_messages_and_a_bad_file_keeps_the_old_pages():
    with Service(config=page("main: 1")) as service:
        service.set(battery=2)
        service.reload(page("main: 2"))
        assert service.get()["ram"] == ram("2", "battery=2")
        service.reload(page("main: 3, batery: 1"))
        assert "config.yaml:3:" in service.log()
        assert service.get()["ram"] == ram("2", "battery=2")


def test_a_file_is_followed_and_dashed_while_it_is_missing(tmp_path):
    file = tmp_path / "power.json"
    source = f"file: {file}, path: 'meter.w[1]', every: 20ms"
    with Service(
        config=page(
            f"main: {{{source}, scale: 0.001, decimals: 2}}, battery: {{{source}, max: 3000}}"
        )
    ) as service:
        file.write_text('{"meter": {"w": [0, 2005]}}', encoding="utf-16")
        until(lambda: service.get()["ram"] == ram("2.01", "battery=2"))
        file.unlink()
        until(lambda: service.shows() == "------")


def test_a_command_gets_its_words_as_typed_and_is_killed_at_its_time_out(tmp_path):
    with Service(config=page("main: {command: [echo, '$(id);']}")) as service:
        until(lambda: service.get()["values"]["main"] == "$(id);")
        script = f"sleep 600 & echo $! >{tmp_path}/pid; wait"
        service.reload(page(f"main: {{command: [sh, -c, '{script}'], timeout: 0.5}}"))
        until(lambda: "did not end within 500 ms" in service.log())
        child = Path("/proc", (tmp_path / "pid").read_text().strip(), "cmdline")
        until(lambda: not child.exists() or not child.read_bytes())
        assert service.shows() == "------"


def test_the_dashboard_example_shows_this_machine():
    with Service("--config", ROOT / "examples/server-dashboard.yaml") as service:

        def figure(prefix):
            return (
                until(
                    lambda: (shown := service.get()["values"]["main"]).startswith(prefix) and shown
                )
                .removeprefix(prefix)
                .strip(" %")
            )

        assert 0 <= int(figure("CPU")) <= 100
        sizes = dict(line.split()[:2] for line in Path("/proc/meminfo").read_text().splitlines())
        assert (
            abs(
                int(figure("MEM"))
                - 100
                + 100 * int(sizes["MemAvailable:"]) / int(sizes["MemTotal:"])
            )
            < 20
        )
        assert float(figure("LOAD")) >= 0
        assert figure("CORES") == subprocess.check_output("nproc", text=True).strip()
        address = until(lambda: "CORES" not in (shown := service.get()["values"]["main"]) and shown)
        if "no network interface" not in service.log():
            socket.inet_pton(socket.AF_INET, address)


def test_the_clock_example_and_both_example_clients():
    with Service("--config", ROOT / "examples/clock.yaml") as service:
        assert service.get()["values"]["main"][2] == ":"
        printed = subprocess.check_output(
            [ROOT / "examples/client.py", service.path, "main=42"], text=True
        )
        assert "'main': '  42'" in printed
        subprocess.run(
            [ROOT / "examples/countdown.sh", "1"],
            check=True,
            env={
                **os.environ,
                "PATH": f"{Path(SEGBRIDGE).parent}:/usr/bin:/bin",
                "SEGBRIDGE_SOCKET": service.path,
            },
        )
        assert service.get()["values"]["main"] == "End"


def test_with_stale_a_file_is_as_old_as_its_last_write(tmp_path):
    file = tmp_path / "old"
    file.write_text("1-0:1.8.1(000021.500*kWh)\r\n")
    os.utime(file, (0, time.time() - 1e8))
    source = f"file: {file}, number: -1, decimals: 1, every: 20ms"
    config = page(
        f"left: {{{source}, stale: 1h}}, right: {{{source}}},"
        " center: {file: /proc/self/stat, word: 3, stale: 0.3, every: 20ms}"
    )
    with Service("--layout", "lcm88128-inverter", config=config) as service:
        until(lambda: "last written" in service.log() and service.shows("right") == "21.5")
        assert service.shows("left") == "---"
        file.touch()
        until(lambda: service.shows("left") == "21.5")
        time.sleep(0.4)
        until(lambda: service.shows("center") in ("R", "S"))


def test_a_client_sets_and_clears_a_single_segment():
    with Service() as service:
        run("set", "--socket", service.path, "123456", "main.3.dp=on")
        assert service.get()["ram"] == ram("123.456")
        service.client.ask({"op": "clear"})
        assert not any(service.get()["ram"])
