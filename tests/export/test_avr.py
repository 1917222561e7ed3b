"""Exported code on a simulated ATmega328P, alone and as an Arduino library."""
import random
import re
import subprocess

import pytest
from avr import build_numbers, build_sketch, simulate
from exported import Glass, as_vcd, messages, transactions
from i2c import i2ccheck
from product import needs_shared, ram, report, run, wirecheck
from random_glass import random_layout


@pytest.fixture(scope="module")
def work(tmp_path_factory):
    """Shared, so that the board and Arduino's core are built once."""
    return tmp_path_factory.mktemp("avr")


def run_sketch(folder, work, milliseconds, sketch=None):
    program, warnings = build_sketch(
        sketch or folder / "GlassDisplay/examples/Count/Count.ino", folder, work
    )
    assert str(folder) not in warnings
    return simulate(program, milliseconds, work)[0]


def decoded(changes, folder, *options):
    (folder / "pins.vcd").write_text(as_vcd(changes, "ns"))
    result = wirecheck(folder / "pins.vcd", *options)
    assert result["violations"] == []
    return result


@needs_shared
@pytest.mark.parametrize("volts", ["3", "5"])
def test_a_program_without_arduino(volts, tmp_path, work):
    run("export", "--volts", volts, "-o", tmp_path / "glass.h")
    changes, _ = simulate(build_numbers(tmp_path), 20, work)
    first_number = "".join(
        part + " 10\n" for part in changes.split(" 10\n")[:5]
    )  # CS rises at the start too.
    assert decoded(first_number, tmp_path, "--volts", volts)["ram"] == ram("-123.4567")


@needs_shared
@pytest.mark.parametrize(
    "name, nibbles, values", [("six-digit", 32, ["1.5", "battery=3"]), ("dm8ba10", 64, ["1.5"])]
)
def test_the_example_sketch_on_pins(name, nibbles, values, tmp_path, work):
    run("export", "--layout", name, "--arduino", tmp_path / "GlassDisplay")
    result = decoded(run_sketch(tmp_path, work, 1300), tmp_path, "--nibbles", str(nibbles))
    assert result["ram"] == ram("--layout", name, *values) and result["commands"][-1] == 0x03
    # The product's own decoder also holds the high pulses to their limit.
    chip = {32: "ht1621", 64: "ht1622"}[nibbles]
    assert report("decode", tmp_path / "pins.vcd", "--chip", chip)["violations"] == []


@needs_shared
def test_the_example_sketch_on_wire(tmp_path, work):
    run("export", "--layout", "t1-t2-clock", "--arduino", tmp_path / "GlassDisplay")
    result = i2ccheck({"chip": "pcf85176", "messages": messages(run_sketch(tmp_path, work, 1300))})
    nibbles = ram("--layout", "t1-t2-clock", "1.5", "clock_symbol=on", "signal=3")
    assert result["bits"] == [
        [seg, com] for seg in range(40) for com in range(4) if nibbles[seg] >> com & 1
    ]
    assert result["enabled"] and result["problems"] == []


@needs_shared
def test_the_example_sketch_on_two_chips(tmp_path, work):
    layout = random_layout(random.Random(5), "ht1621", 32, 4, "1/3", 2)
    glass = Glass(layout, tmp_path, "--arduino", tmp_path / "GlassDisplay")
    wanted = ram(
        "--layout", glass.layout, "1.5", "last=on", "level=" + str(min(3, glass.steps_of("level")))
    )
    assert decoded(run_sketch(tmp_path, work, 1300), tmp_path)["ram"] == wanted[:32]


def test_the_class_never_shows_a_wrong_reading(tmp_path, work):
    shows = {
        "real(0, -21.46, 1)": "-21.5",
        "real(0, NAN, 1)": "------",
        "real(0, 123456.0, 6)": "123456",
        "number(0, 4294967295UL)": "------",
        "number(0, -7)": "-7",
        "number(0, 0x100000001LL)": "------",
        'text(0, String("Err ") + 12)': "Err 12",
        'text(0, "21.5°C")': " 21.5°C",
    }
    glass = Glass("six-digit", tmp_path, "--arduino", tmp_path / "GlassDisplay")
    sketch = tmp_path / "own/Own/Own.ino"
    sketch.parent.mkdir(parents=True)
    sketch.write_text(
        "#include <GlassDisplay.h>\nGlassDisplay lcd(2, 3, 4);\nvoid loop() {}\nvoid setup() {\n"
        "lcd.begin();\n" + "".join(f"lcd.{call};\nlcd.flush();\n" for call in shows) + "}\n"
    )
    wanted = glass.play_frames(
        [[glass.text("main", text.rjust(6 + text.count(".")))] for text in shows.values()]
    )
    assert transactions(run_sketch(tmp_path, work, 200, sketch)) == transactions("".join(wanted))


def test_a_library_replaces_only_itself(tmp_path):
    for _ in range(2):
        run("export", "--prefix", "my_meter", "--arduino", tmp_path / "new/folder")
    files = sorted(str(path.relative_to(tmp_path / "new/folder")) for path in tmp_path.rglob("*.*"))
    assert files == [
        "examples/Count/Count.ino",
        "keywords.txt",
        "library.properties",
        "src/MyMeterDisplay.h",
        "src/my_meter_driver.h",
    ]
    assert (
        "holds another library"
        in run("export", "--arduino", tmp_path / "new/folder", status=2).stderr
    )
    assert (
        "takes the library's folder"
        in run("export", "--arduino", tmp_path / "new/folder/keywords.txt", status=2).stderr
    )


# The pins that each board's flash has, and on the first ESP32 the one that chooses its voltage.
@pytest.mark.parametrize(
    "macros, taken",
    [
        ("ARDUINO_ARCH_ESP8266", [3, *range(6, 12)]),
        ("ARDUINO_ARCH_ESP32 CONFIG_IDF_TARGET_ESP32", [*range(6, 13), 16, 17]),
        ("ARDUINO_ARCH_ESP32 CONFIG_IDF_TARGET_ESP32C3 __riscv", range(11, 18)),
        ("ARDUINO_ARCH_ESP32 CONFIG_IDF_TARGET_ESP32C6 __riscv", range(24, 31)),
        ("ARDUINO_ARCH_ESP32 CONFIG_IDF_TARGET_ESP32S3", range(22, 38)),
    ],
)
def test_the_sketch_leaves_each_board_s_flash_alone(macros, taken, tmp_path):
    Glass(
        random_layout(random.Random(5), "ht1621", 32, 4, "1/3", 8),
        tmp_path,
        "--arduino",
        tmp_path / "GlassDisplay",
    )
    sketch = (tmp_path / "GlassDisplay/examples/Count/Count.ino").read_text()
    chosen = subprocess.check_output(
        ["cpp", "-P", *(f"-D{macro}" for macro in macros.split())],
        input=re.sub("#include.*", "", sketch),
        text=True,
    )
    pins = [int(pin) for pin in re.findall(r"\b\d+\b", chosen.partition("GlassDisplay lcd")[0])]
    assert len(set(pins)) == 8 + 2
    assert not set(pins) & set(taken)
