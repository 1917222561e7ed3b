import datetime
import os
import re
import zoneinfo

import pytest
from product import LAYOUTS, ROOT, ram, report, run, until
from service import Service


def scratchpad(verdict, byte6, value):
    data = f"50 05 4b 46 7f ff {byte6} 10 1c"
    return f"{data} : crc=1c {verdict}\n{data} t={value}\n"


def write_all(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)
    return root / next(iter(files))


@pytest.fixture
def machine(tmp_path):
    write_all(tmp_path, {
        "class/thermal/thermal_zone0/type": "cpu-thermal\n", "class/thermal/thermal_zone0/temp": "51000\n",
        "class/hwmon/hwmon3/name": "sht3x\n", "class/hwmon/hwmon3/temp1_input": "21450\n",
        "class/hwmon/hwmon3/humidity1_input": "48250\n"})
    return {**os.environ, "SEGBRIDGE_SYSFS": str(tmp_path)}


@pytest.mark.parametrize("layout, options, form", [
    ("six-digit", [], "%H%M%S"), ("six-digit", ["--no-seconds"], " %H.%M "),
    ("four-digit-degree", [], "%H:%M"), ("lcm59011", ["--hours", "12"], "%l:%M"),
    ("dm8ba10", [], "  %H.%M.%S  ")])
def test_the_clock_shows_the_zones_time(layout, options, form):
    zone = zoneinfo.ZoneInfo("Asia/Kathmandu")
    before = datetime.datetime.now(zone).replace(microsecond=0)
    shown = report("clock", "--once", "--layout", layout, "--timezone", zone.key, *options)["shows"]["main"]
    seconds = range((datetime.datetime.now(zone) - before).seconds + 1)
    assert shown in [(before + datetime.timedelta(seconds=n)).strftime(form) for n in seconds]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_both_appliances_suit_every_glass_and_are_configurations(layout, machine, tmp_path):
    for command in "clock", "thermometer":
        done = run(command, "--once", "--json", "--layout", layout, env=machine)
        assert done.stderr == "" and re.search(r'"shows":[^}]*\d', done.stdout)
        (tmp_path / "c.yaml").write_text(run(command, "--print-config", "--layout", layout, env=machine).stdout)
        assert f"on {layout}" in run("check", tmp_path / "c.yaml").stdout


def test_the_clock_ticks():
    with Service(command="clock") as service:
        first = service.shows()
        until(lambda: service.shows() != first)


@pytest.mark.parametrize("files, shown", [
    ({"temp1_input": "21450"}, "21.5"), ({"temp": "-40"}, "0.0"), ({"temperature": "-10125"}, "-10.1"),
    ({"w1_slave": scratchpad("YES", "0e", 23125)}, "23.1"), ({"w1_slave": scratchpad("YES", "10", 85000)}, "85.0"),
    ({"in_temp_raw": "100", "in_temp_offset": "-20.5", "in_temp_scale": "312.5"}, "24.8"),
    ({"w1_slave": scratchpad("NO", "0e", 23125)}, None), ({"w1_slave": scratchpad("YES", "0c", 85000)}, None),
    ({"temperature": "85000"}, None), ({"temperature": ""}, None), ({"temp1_input": "nan"}, None),
    ({"temp1_input": "0", "temp1_fault": "1"}, None)])
def test_a_reading_is_right_or_dashes(tmp_path, files, shown):
    done = report("thermometer", "--once", "--layout", "sonoff-elite", "--sensor", write_all(tmp_path, files))
    assert done["ram"] == ram("--layout", "sonoff-elite", shown or "----", "celsius=on")


def test_units_offset_and_humidity(machine):
    assert [sensor["name"] for sensor in report("thermometer", "--list", env=machine)["sensors"]] == [
        "sht3x", "sht3x", "cpu-thermal"]
    assert report("thermometer", "--once", "--sensor", "cpu-thermal", env=machine)["ram"] == ram(" 51.0°C")
    warm = report("thermometer", "--once", "--layout", "sonoff-elite", "-F", "--offset", "-1", env=machine)
    assert warm["ram"] == ram("--layout", "sonoff-elite", "69.6", "bottom=48.3", "fahrenheit=on", "percent_rh=on")
    assert "did you mean 'sht3x'" in run("thermometer", "--sensor", "sht3", env=machine, status=2).stderr
    with Service("--config", ROOT / "examples/room-thermometer.yaml", env=machine) as service:
        until(lambda: (service.shows("top"), service.shows("bottom")) == ("21.1", "48"))


def test_a_sensor_that_hangs_delays_no_frame(tmp_path):
    os.mkfifo(tmp_path / "w1_slave")
    with Service("--sensor", tmp_path / "w1_slave", command="thermometer") as service:
        assert service.shows() == "------"
        service.set(main="1")
        assert service.shows() == "1"


def test_a_glass_made_for_12_hours_gets_those(tmp_path):
    (tmp_path / "l.yaml").write_text("""{format: 1, chip: ht1622, fields: {main: {kind: 7seg, colon: {2: [9, 0]},
        cells: [{b: [0, 0], c: [0, 0]}, {a: [1, 0], b: [1, 1], c: [1, 2], d: [1, 3], e: [1, 4], f: [1, 5], g: [1, 6],
                repeat: 3, step: [1, 0]}]}}}""")
    assert "hours: 12" in run("clock", "--layout", tmp_path / "l.yaml", "--print-config").stdout
    assert "room for the date" in run("clock", "--layout", tmp_path / "l.yaml", "--date", status=2).stderr
