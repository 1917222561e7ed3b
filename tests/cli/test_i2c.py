"""The I2C chips, and the larger three-wire ones. No test here opens a real adapter."""
import json
import random
import re
import shutil
import subprocess
import time
from types import SimpleNamespace

import pytest
from glass_user import map_glass, wiring
from i2c import bits_in, capture, i2ccheck, sent
from product import needs_shared, report, run, shared, until, wirecheck
from service import Service

UP_TO_FOUR = [(bias, commons) for bias in ("1/2", "1/3") for commons in (2, 3, 4)]
FOUR_OR_EIGHT = [(bias, commons) for bias in ("1/3", "1/4") for commons in (4, 8)]
# Names, SEGs, drives and cascades, from the datasheets.
CHIPS = [
    ("pcf8576 pcf8576c pcf8576d pcf85176", 40, UP_TO_FOUR + [("static", 1)], [1, 3]),
    ("pcf8562", 32, UP_TO_FOUR + [("static", 1)], [1, 8]),
    ("ht16c21 vk2c21", 20, FOUR_OR_EIGHT, [1]),
    ("ht16c23 vk2c23", 56, FOUR_OR_EIGHT, [1]),
    ("ht16c22 vk2c22", 44, [("1/2", 4), ("1/3", 4)], [1]),
    ("bu9796", 20, [("1/2", 4), ("1/3", 4)], [1]),
]
MODES = [
    (chip, segs, *drive, count)
    for names, segs, drives, counts in CHIPS
    for chip in names.split()
    for drive in drives
    for count in counts
]


def layout(folder, chip, bits, **keys):
    """A glass with an icon on each bit, named after its place in the list."""
    icons = {f"i{n}": bit for n, bit in enumerate(bits)}
    (folder / "glass.yaml").write_text(
        json.dumps({"format": 1, "chip": chip, **keys, "icons": icons})
    )
    return folder / "glass.yaml"


def words(values):
    return [f"{name}={str(value).lower()}" for name, value in values.items()]


@pytest.mark.parametrize("path", shared("glasses-i2c/*.json"))
def test_each_vector_gives_its_bits(path, tmp_path):
    glass = json.loads(path.read_text())
    for vector in glass["vectors"]:
        values = vector["values"]
        result = sent(tmp_path, "show", "--layout", path.stem, *words(values))
        judged = i2ccheck(result)
        assert judged["bits"] == vector["bits"], values
        assert judged["problems"] == [], values
        assert judged["enabled"] is True, values
        assert judged["bias"] == glass["bias"], values
        assert judged["commons"] == glass["commons"], values
        assert result["chip"] == glass["chip"], values
        assert bits_in(result["ram"], glass["commons"]) == vector["bits"], values


@pytest.mark.parametrize(
    "name, values, bits",
    [
        ("static-five-digit", ["1"], [[33, 0], [34, 0]]),
        ("two-row-four-digit", ["top=1", "bottom=1"], [[7, 0], [7, 2], [15, 1], [15, 3]]),
        (
            "temp-humidity",
            ["1°C", "humidity=1%"],
            [[7, 0], [7, 1], [7, 2], [13, 0], [13, 1], [13, 2]],
        ),
        (
            "temp-humidity",
            ["-1111"],
            sorted([[9, 0]] + [[seg, com] for seg in (1, 3, 5, 7) for com in (1, 2)]),
        ),
        (
            "t1-t2-clock",
            ["11:11"],
            sorted([[1, 2]] + [[seg, com] for seg in (7, 9, 11, 13) for com in (1, 2)]),
        ),
        ("force-gauge", ["1 kPa"], [[11, 1], [11, 2], [18, 2]]),
    ],
)
def test_a_bundled_glass_with_its_colon_units_and_minus(name, values, bits):
    assert bits_in(report("show", "--layout", name, *values)["ram"], 4) == bits


@needs_shared
@pytest.mark.parametrize("chip, segs, bias, commons, count", MODES)
def test_random_frames_in_each_mode(tmp_path, chip, segs, bias, commons, count):
    chance = random.Random(f"{chip}{bias}{commons}")
    bits = [
        [seg, com, index]
        for index in range(count)
        for seg in range(4 if commons == 8 else 0, segs)
        for com in range(commons)
        if (commons, com, seg) != (3, 2, segs - 1) or (index < count - 1 and chip != "pcf8562")
    ]
    bits = sorted(
        chance.sample(bits[:-1], min(len(bits) - 1, 150)) + bits[-1:], key=lambda bit: (bit[2], bit)
    )
    lit, lines = set(), ""
    for _ in range(30):
        flipped = chance.sample(range(len(bits)), chance.choice([1, 2, 5, len(bits) // 2]))
        lit ^= set(flipped)
        lines += json.dumps({f"i{n}": n in lit for n in flipped}) + "\n"
    result = sent(
        tmp_path,
        "stream",
        "--layout",
        layout(tmp_path, chip, bits, bias=bias, commons=commons),
        stdin=lines,
    )
    expected = [[seg + segs * index, com] for n, (seg, com, index) in enumerate(bits) if n in lit]
    judged = i2ccheck(result)
    assert judged["bits"] == expected
    assert judged["bias"] == bias
    assert judged["commons"] == commons
    assert judged["enabled"] is True
    assert judged["problems"] == []
    assert bits_in(result["ram"], commons) == expected
    assert result["violations"] == []


@pytest.mark.parametrize(
    "chip, keys, bit, messages",
    [
        (
            "pcf8576",
            dict(bias="1/3", commons=4),
            [39, 3],
            "C8 F8 70 / E0 00" + " 00" * 20 + " / E0 26 01",
        ),
        ("pcf8562", dict(bias="static"), [31, 0], "C9 F8 70 / E0 00 00 00 00 00 / E0 18 01"),
        (
            "ht16c21",
            dict(bias="1/4", commons=8),
            [5, 7],
            "82 03 / 86 00 / 88 00 / 8A 30 / 80 00" + " 00" * 16 + " / 84 03 / 80 01 80",
        ),
        ("ht16c22", dict(bias="1/3"), [43, 3], "C0 / 70 / 00" + " 00" * 22 + " / 8C / 15 80"),
        (
            "bu9796",
            dict(bias="1/2"),
            [19, 0],
            "6A / E8 A2 F0 7C / 00" + " 00" * 10 + " / 4C / 12 08",
        ),
    ],
)
def test_the_start_one_changed_bit_and_an_unchanged_frame(tmp_path, chip, keys, bit, messages):
    result = sent(
        tmp_path,
        "stream",
        "--layout",
        layout(tmp_path, chip, [bit], **keys),
        stdin='{"i0": 0}\n{"i0": 1}\n{"i0": 1}\n',
    )
    assert " / ".join(bytes(data).hex(" ").upper() for _, data in result["messages"]) == messages
    assert (result["transactions"], result["clocks"]) == (
        1,
        9 * (1 + len(result["messages"][-1][1])),
    )


@pytest.mark.parametrize(
    "command, messages",
    [
        ("display off --layout static-five-digit --bus sim:address=0x39", [[0x39, [0x41]]]),
        ("bias 1/2 3 --chip pcf8576", [[0x38, [0x4F]]]),
        ("write 2 8 1 --chip pcf8576", [[0x38, [0xE0, 2, 0x18]]]),
        ("contrast 12 --chip ht16c21", [[0x38, [0x8A, 0x33]]]),
        ("power down --chip vk2c23", [[0x3E, [0x84, 0]]]),
        ("contrast 0 --chip ht16c22 --bus sim:vlcd=output", [[0x3F, [0x5F]]]),
        ("framerate 160 --chip ht16c22", [[0x3F, [0x9C]]]),
        ("framerate 64 --chip bu9796", [[0x3E, [0x32]]]),
        ("clock external --chip bu9796", [[0x3E, [0x69]]]),
        ("write 3 F --chip ht16c21", [[0x38, [0x80, 0]], [0x38, [0x80, 1, 0xF0]]]),
    ],
)
def test_a_function_sends_only_its_command(tmp_path, command, messages):
    assert sent(tmp_path, "chip", *command.split())["messages"] == messages


def test_settings_of_the_bus_are_sent_at_the_start_and_the_ram_reads_back(tmp_path):
    result = sent(
        tmp_path,
        "chip",
        "read",
        0,
        2,
        "--chip",
        "ht16c21",
        "--layout",
        "temp-humidity",
        "--show",
        "7   ",
        "--bus",
        "sim:framerate=160,vlcd=resistor",
    )
    assert [0x38, [0x86, 1]] in result["messages"] and [0x38, [0x8A, 0x0F]] in result["messages"]
    assert result["nibbles"] == result["ram"][:2] == [0, 14]


@pytest.mark.parametrize(
    "command, message",
    [
        ("show --bus i2c:/no/adapter", "ht1621 has three wires"),
        ("show --messages /dev/null", "is for I2C chips"),
        ("show --layout force-gauge --bus spi:/no/device", "--bus i2c:"),
        ("show --bus i2c", "device is missing"),
        (
            "show --layout force-gauge --bus i2c:/no/adapter,address=0x70",
            "which is 0x38 with the read bit",
        ),
        ("show --layout force-gauge --bus i2c:/no/adapter,address=0x50", "answers at 0x38 or 0x39"),
        ("show --layout force-gauge --bus sim:contrast=3", "no contrast command"),
        ("chip contrast 3 --chip ht16c21 --bus sim:vlcd=vdd", "the board does"),
        ("chip framerate 90 --chip ht16c23", "80 or 160 Hz"),
        ("chip read --chip pcf8576", "way to be read"),
        ("chip write 3 F --chip pcf8576", "whole bytes"),
        ("chip beep --chip bu9796", "no tone generator"),
        ("chip bias 1/4 --chip ht1621", "1/2 or 1/3"),
        ("chip timer 8 --chip ht16c21", "three-wire"),
        ("chip beep --chip ht1625", "only display writes"),
    ],
)
def test_a_refusal_gives_the_reason(command, message):
    assert message in run(*command.split(), status=2).stderr


@pytest.mark.parametrize(
    "chip, keys, bit, message",
    [
        ("pcf8576", dict(bias="1/3", commons=3), [39, 2], "cannot write COM 2"),
        ("pcf8576", dict(bias="static", commons=4), [0, 0], "only with each other"),
        ("pcf8576", dict(bias="1/4", commons=4), [0, 0], "1/2, 1/3 or static"),
        ("ht16c21", dict(bias="1/3", commons=8), [3, 0], "is COM 7"),
        ("ht16c21", dict(bias="1/3", commons=4), [0, 4], "not scanned"),
        ("ht16c22", dict(bias="1/3", commons=3), [0, 0], "runs with 'commons: 4'"),
        ("bu9796", dict(bias="1/3"), [0, 0, 1], "cannot be cascaded"),
        ("ht1621", dict(bias="static", commons=1), [0, 0], "1/2 or 1/3"),
    ],
)
def test_a_layout_that_its_chip_cannot_drive(tmp_path, chip, keys, bit, message):
    assert message in run("check", layout(tmp_path, chip, [bit], **keys), status=2).stderr


def test_a_device_that_is_missing_or_no_adapter(tmp_path):
    show = ["show", "--layout", "force-gauge", "--bus", f"i2c:{tmp_path}/adapter"]
    assert "modprobe i2c-dev" in run(*show, status=1).stderr
    (tmp_path / "adapter").write_text("mine")
    assert "not an I2C adapter" in run(*show, status=1).stderr
    assert (tmp_path / "adapter").read_text() == "mine"


needs_sigrok = pytest.mark.skipif(
    not shutil.which("sigrok-cli"), reason="sigrok-cli is not installed"
)


@pytest.fixture(scope="module")
def traced(tmp_path_factory):
    """The trace of a clock that goes from 12:34 to 12:35, and the report of that run."""
    folder = tmp_path_factory.mktemp("traced")
    vcd = folder / "t.vcd"
    result = sent(folder, "stream", "--layout", "t1-t2-clock", "--vcd", vcd, stdin="12:34\n12:35\n")
    return vcd, result


@needs_sigrok
def test_sigrok_reads_the_sent_messages_from_the_trace(traced):
    vcd, result = traced
    decoder = ["-P", "i2c:scl=SCL:sda=SDA", "-A", "i2c=address-write:data-write:nack:stop:warnings"]
    text = subprocess.check_output(["sigrok-cli", "-i", vcd, *decoder], text=True)
    messages = [
        [int(byte, 16) for byte in re.findall(r"write: (..)", part)]
        for part in text.split("Stop")[:-1]
    ]
    assert [[data[0], data[1:]] for data in messages] == result["messages"]
    assert "NACK" not in text


@needs_sigrok
def test_decode_reads_the_trace_as_sigrok_saves_it(traced, tmp_path):
    vcd, result = traced
    subprocess.run(["sigrok-cli", "-i", vcd, "-o", tmp_path / "t.sr"], check=True)
    decoded = report("decode", tmp_path / "t.sr", "--chip", "pcf85176")
    assert decoded["ram"] == result["ram"]
    assert decoded["violations"] == []
    assert decoded["bias"] == "1/3"


def test_decode_draws_the_last_frame_of_the_trace(traced):
    vcd, _ = traced
    drawing = run("show", "--layout", "t1-t2-clock", "12:35").stdout
    assert drawing in run("decode", vcd, "--layout", "t1-t2-clock").stdout


@pytest.mark.parametrize("path", shared("captures-i2c/*.json"))
def test_each_capture_gives_its_bits(path):
    given = json.loads(path.read_text())
    result = report("decode", "-", "--chip", given["chip"], stdin=capture(given["messages"]))
    assert (bits_in(result["ram"], given["commons"]), result["violations"]) == (given["bits"], [])
    assert (result["bias"], result["commons"]) == (given["bias"], given["commons"])


@pytest.mark.parametrize(
    "chip, address, messages, lit",
    [
        ("pcf8576", 0x38, "C9 E0 08 81", "8,0 15,0"),
        ("pcf8576", 0x39, "CA E0 04 C1", "4,0 4,1 7,1"),
        ("pcf8576", 0x38, "CB E0 00 23 80", "0,2 2,0 2,1 3,0"),
        ("pcf8576", 0x38, "C8 E0 0B 81", "11,0 12,3"),
        ("pcf8576", 0x38, "CB E0 00 FF / E0 02 E0", "0,0 0,1 0,2 1,0 1,1 1,2 2,0 2,1 2,2"),
        ("pcf8576", 0x38, "C8 E0 26 01 / 00 FF", "39,3"),
        ("pcf8576", 0x38, "C9 FA E0 00 80 / F8 00 40 / 79", "0,0"),
        ("ht16c21", 0x38, "84 03 / 80 09 81 02", "0,1 18,0 19,3"),
        ("ht16c23", 0x3E, "82 03 / 80 00 81", "4,0 4,7"),
        ("ht16c22", 0x3F, "8C / 15 81", "42,0 43,3"),
        ("bu9796", 0x3E, "EA C8 13 81", "0,3 19,0"),
    ],
)
def test_examples_worked_from_the_datasheets(chip, address, messages, lit):
    text = capture([[address, bytes.fromhex(message)] for message in messages.split("/")])
    result = report("decode", "-", "--chip", chip, stdin=text)
    assert (
        " ".join(f"{seg},{com}" for seg, com in bits_in(result["ram"], result.get("commons", 4)))
        == lit
    )


TRAFFIC = [[0x76, [0xF4, 0x27]], [0x38, [0xC8, 0xE0, 0, 0x80]], [0x39, [0xC8, 0xE0, 0, 0x08]]]


def test_unnamed_channels_are_told_apart_as_scl_and_sda():
    done = run("decode", "-", "--chip", "pcf8576", stdin=capture(TRAFFIC, ("D1", "D0")))
    assert "D1 as SCL and D0 as SDA" in done.stderr


def test_other_devices_on_a_shared_bus_are_left_out():
    done = run("decode", "-", "--chip", "pcf8576", stdin=capture(TRAFFIC, ("D1", "D0")))
    assert "0x39, 0x76 are left out" in done.stderr
    assert "RAM:          1 0 " in done.stdout


def test_an_address_picks_another_chip_on_a_shared_bus():
    result = report("decode", "-", "--chip", "pcf8576", "--address", "0x39", stdin=capture(TRAFFIC))
    assert result["ram"][:2] == [0, 1]


def test_a_capture_of_i2c_is_refused_without_an_i2c_chip():
    assert "capture of I2C" in run("decode", "-", stdin=capture(TRAFFIC), status=2).stderr


@pytest.mark.parametrize("period_ns, lost", [(1000, False), (5000, False), (6250, True)])
def test_lost_edges(period_ns, lost):
    done = run("decode", "-", "--chip", "pcf8576", stdin=capture(TRAFFIC * 4, period_ns=period_ns))
    assert ("sample rate is too low" in done.stderr) == lost


@pytest.fixture(
    scope="module",
    params=[
        ("pcf8576", "static", 1, 0),
        ("pcf8562", "1/2", 3, 1),
        ("ht16c21", "1/4", 8, 4),
        ("bu9796", "1/2", 4, 0),
    ],
    ids=lambda param: param[0],
)
def mapped(request, tmp_path_factory):
    """A glass of four digits, and the layout that `map` finds for it."""
    chip, bias, commons, first = request.param
    folder = tmp_path_factory.mktemp(chip)
    glass, found = folder / "glass.yaml", folder / "found.yaml"
    width = -(-8 // commons)
    cell = {
        stroke: [first + n // commons, n % commons]
        for n, stroke in enumerate("a b c d e f g dp".split())
    }
    main = dict(kind="7seg", cells=[{**cell, "repeat": 4, "step": [width, 0]}])
    drive = dict(chip=chip, bias=bias, commons=commons)
    glass.write_text(json.dumps(dict(format=1, **drive, fields=dict(main=main))))
    return SimpleNamespace(**drive, glass=glass, found=found, answers=map_glass(glass, found))


def test_map_takes_under_40_answers_for_an_i2c_glass(mapped):
    assert mapped.answers < 40


def test_map_finds_an_i2c_glass_s_wiring(mapped):
    assert wiring(mapped.found) == wiring(mapped.glass)


def test_map_finds_an_i2c_glass_s_bias_and_commons(mapped):
    assert f"bias: {mapped.bias}\ncommons: {mapped.commons}" in mapped.found.read_text()


def test_doctor_checks_the_address_and_reads_back_where_the_chip_can(mapped):
    result = report("doctor", "--layout", mapped.found)
    checks = {check["check"]: check["result"] for check in result["checks"]}
    assert checks["address"] == "ok"
    assert checks["read-back"] == ("ok" if mapped.chip == "ht16c21" else "skipped")


def test_doctor_lights_an_i2c_glass_without_violations(mapped):
    result = report("doctor", "--layout", mapped.found)
    every_com = 2 ** min(mapped.commons, 4) - 1
    assert result["ram"][8:12] == [every_com] * 4
    assert result["violations"] == []


def rests_of_cs(vcd):
    """The nanoseconds from each rise of CS to its next fall."""
    tick = int(re.search(r"timescale (\d+) ns", vcd)[1])
    code, now, rose = re.search(r"wire 1 (\S+) CS", vcd)[1], 0, None
    for word in vcd.partition("$enddefinitions")[2].split():
        now = tick * int(word[1:]) if word[0] == "#" else now
        if word == "0" + code and rose:
            yield now - rose
        rose = now if word == "1" + code else rose


@needs_shared
@pytest.mark.parametrize(
    "chip, segs, commons, commands",
    [
        ("ht1620", 32, 4, [0x01, 0x29, 0x03]),
        ("ht1623", 48, 8, [0xE3, 0x18, 0x01, 0x03]),
        ("ht1625", 64, 8, [0xE3, 0x18, 0x01, 0x03]),
        ("ht16220", 32, 8, [0xE3, 0x01, 0x03]),
        ("ht1626", 48, 16, [0x01, 0x03]),
        ("ht1627", 64, 16, [0x01, 0x03]),
        ("ht16270", 64, 16, [0x01, 0x03]),
    ],
)
def test_the_larger_three_wire_chips(tmp_path, chip, segs, commons, commands):
    bits = [[0, 0], [segs // 2 + 1, 1], [segs - 1, commons - 1]]
    glass = layout(tmp_path, chip, bits, **(dict(bias="1/3", commons=4) if commons == 4 else {}))
    result = report(
        "stream",
        "--layout",
        glass,
        "--vcd",
        tmp_path / "t.vcd",
        stdin='{"i0": 1, "i1": 1}\n{"i2": 1}\n',
    )
    judged = wirecheck(tmp_path / "t.vcd", "--nibbles", str(segs * commons // 4))
    assert bits_in(judged["ram"], commons) == bits
    assert judged["commands"] == commands
    assert judged["violations"] == []
    assert result["clocks"] == 3 + max(6, (segs * commons // 4 - 1).bit_length()) + 4
    assert result["ram"] == judged["ram"]
    assert report("decode", tmp_path / "t.vcd", "--chip", chip)["ram"] == judged["ram"]
    is_inferred = chip in ("ht16220", "ht1626", "ht1627", "ht16270")
    assert ("are inferred" in run("check", glass).stdout) == is_inferred
    # wirecheck knows only the HT1621's times, so the rests of CS are measured here.
    assert min(rests_of_cs((tmp_path / "t.vcd").read_text())) >= 700


def test_map_on_i2c_needs_the_chip_and_leaves_no_answers(tmp_path):
    assert (
        "--chip"
        in run("map", "-o", tmp_path / "m.yaml", "--bus", "i2c:/no/adapter", status=2).stderr
    )
    assert not list(tmp_path.iterdir())


def test_a_write_without_a_frame_assumes_the_layout_s_drive():
    assert report("chip", "write", 8, 1, 0, 0, 0, 0, 0, 0, 1, "--layout", "static-five-digit")[
        "ram"
    ] == [int(seg in (8, 15)) for seg in range(40)]


def test_the_service_heals_an_i2c_glass_after_a_brown_out(tmp_path):
    with Service(
        "--layout",
        "static-five-digit",
        "--bus",
        "sim:fault=brownout@0.2",
        "--refresh",
        "0.05",
        "--messages",
        tmp_path / "m.json",
    ) as service:
        service.set(main="1")
        healed = time.monotonic() + 0.4
        until(
            lambda: time.monotonic() > healed
            and bits_in(service.get()["ram"], 1) == [[33, 0], [34, 0]]
        )
    assert (
        json.loads((tmp_path / "m.json").read_text())["messages"].count([0x38, [0xC9, 0xF8, 0x70]])
        > 1
    )
