"""learn: a layout from samples, from a capture, and from a driver's digits."""
import csv
import json
import random
import re

import pytest
import yaml
from device import HEAD, Device, Wires
from glass_user import random_glass, wiring
from product import SEGMENT_LAYOUTS, SHARED, needs_shared, ram, report, run
from service import Service


@pytest.fixture
def learn(tmp_path):
    def learnt(table, *options, status=0):
        data = table if isinstance(table, bytes) else table.encode()
        (tmp_path / "s.csv").write_bytes(data)
        words = tmp_path / "s.csv", "-o", tmp_path / "l.yaml", "--force", "-q"
        return run("learn", *words, *options, status=status).stderr

    learnt.layout = tmp_path / "l.yaml"
    return learnt


def numbers(chance, cells, count=40):
    """Each digit comes equally often in each place."""
    places = [chance.sample("0123456789" * (count // 10), count) for _ in range(cells)]
    return ["".join(digits) for digits in zip(*places)]


def table_of(device, texts):
    return "ram,main\n" + "".join(f"{device.dump(text)},{text}\n" for text in texts)


def scrambled(chance):
    bits = iter(chance.sample(range(128), 32))
    cells = [{stroke: next(bits) for stroke in [*"abcdefg", "dp"]} for _ in range(4)]
    shapes = {"6": "cdefg", "7": "abcf", "9": "abcfg"}
    return Device(cells, {digit: shapes[digit] for digit in shapes if chance.random() < 0.5})


@pytest.mark.parametrize("seed", range(12))
def test_40_samples_of_any_wiring_and_shapes_give_unseen_values(seed, learn):
    chance = random.Random(seed)
    device = scrambled(chance)
    texts = [
        text[: i % 3 + 1] + "." + text[i % 3 + 1 :] for i, text in enumerate(numbers(chance, 4))
    ]
    learn(table_of(device, texts))
    for text in "6.789", "-97.6", "42", "505.1":
        assert ram("--layout", learn.layout, f"main={text}") == device.ram(text)


@pytest.mark.parametrize("seed", range(60))
def test_too_few_samples_are_never_silently_wrong(seed, tmp_path):
    chance = random.Random(seed)
    device = scrambled(chance)
    texts = [f"{chance.randrange(10000):04}" for _ in range(chance.randint(1, 25))]
    table = table_of(device, texts)
    try:
        run("learn", "-", "-o", tmp_path / "l.yaml", stdin=table)
    except AssertionError:
        assert (
            "would settle it"
            in run("learn", "-", "-o", tmp_path / "l.yaml", stdin=table, status=1).stderr
            or len(texts) > 9
        )
        assert not (tmp_path / "l.yaml").exists()
        return
    for digit in "0123456789":
        assert ram("--layout", tmp_path / "l.yaml", digit * 4) == device.ram(digit * 4)


@pytest.mark.parametrize("source", [*SEGMENT_LAYOUTS, *range(8)])
def test_a_whole_glass_is_learnt_from_40_samples(source, learn, tmp_path):
    chance, layout = random.Random(source), source
    if source not in SEGMENT_LAYOUTS:
        layout = tmp_path / "true.yaml"
        layout.write_text(json.dumps(random_glass(chance)))
    keys = yaml.safe_load(run("layouts", source).stdout if layout == source else layout.read_text())
    names, segments = list(keys["fields"]), wiring(layout)

    def fitted(name, digits):
        """A cell that lacks strokes, or shares their bits, shows only 1 or nothing."""

        def is_partial(cell):
            own = [
                str(bits)
                for key, bits in segments.items()
                if key.startswith(f"{name}, cell {cell}, stroke")
            ]
            return len(set(own)) < 7

        return "".join(
            " 1"[int(d) % 2] if is_partial(i + 1) else d for i, d in enumerate(digits)
        ).strip()

    def rows(count):
        sizes = report("check", layout)["fields"]
        columns = [
            [fitted(name, text) for text in numbers(chance, sizes[name]["cells"], count)]
            for name in names
        ]
        return [dict(zip(names, row)) for row in zip(*columns)]

    table = ",".join(["ram", *names]) + "\n"
    with Service("--layout", layout) as service:
        for values in rows(40):
            service.set(**values)
            dump = "".join(f"{nibble:X}" for nibble in service.get()["ram"])
            table += ",".join([dump, *values.values()]) + "\n"
    learn(
        table,
        "--chip",
        keys["chip"],
        *(["--commons", keys["commons"]] if "commons" in keys else []),
    )
    for values in rows(10)[:4]:
        words = [f"{name}={value}" for name, value in values.items()]
        assert ram("--layout", learn.layout, *words) == ram("--layout", layout, *words)


def test_signs_units_icons_and_bars(learn):
    chance, device, table = random.Random(1), Device(), "RAM;main;hold;level\n"
    for text in numbers(chance, 4):
        minus, kilo, hold, level = (chance.randrange(top) for top in (2, 2, 2, 4))
        bits = [40] * minus + [41] * kilo + [50] * hold + [63, 62, 61][:level]
        value = f"{'-' * minus}{text[:3]},{text[3]} {'k' * kilo}W"
        table += f"{device.dump(text, *bits, *[23] )};{value};{'x' * hold};{level}\n"
    table += f"{device.dump('57', 40, 23)};-5,7 W;;0\n"
    learn(table)
    shown = ram("--layout", learn.layout, "main=-123.4kW", "hold=on", "level=2")
    assert shown == device.ram("123.4", 40, 41, 50, 63, 62)


TENTHS = [f"{text[:3]}.{text[3]}" for text in numbers(random.Random(1), 4)]


def tenths(*lit_bits, typed=str):
    return "ram,main\n" + "".join(f"{Device().dump(t, *lit_bits)},{typed(t)}\n" for t in TENTHS)


def test_a_fixed_point_among_other_lit_bits_is_left_to_the_user(learn):
    assert "main, cell 3: its 'dp' is [5, 3] or else [25, 0]" in learn(tenths(100), status=1)
    assert not learn.layout.exists()


@pytest.mark.parametrize("lit_bits, options", [((), ()), ((7, 100), ("--guess",))])
def test_a_fixed_point_takes_the_nearest_lit_bit_and_is_marked(lit_bits, options, learn):
    learn(tenths(*lit_bits), *options)
    assert ram("--layout", learn.layout, "123.4") == Device().ram("123.4")
    assert "# Guessed: main, cell 3: its 'dp' is [5, 3]" in learn.layout.read_text()


def test_a_spreadsheet_may_have_dropped_the_last_zeros(learn):
    learn(tenths(typed=lambda text: text.removesuffix(".0")))
    assert ram("--layout", learn.layout, "123.4") == Device().ram("123.4")


def signed(form):
    """Every third sample is negative, and has its sign on bit 40."""
    rows = [
        f"{Device().dump(text)},{text}" if i % 3 else f"{Device().dump(text, 40)},{form % text}"
        for i, text in enumerate(numbers(random.Random(1), 4, 90))
    ]
    return "\n".join(["ram,main", *rows, f"{Device().dump('5', 40)},{form % 5}"])


@pytest.mark.parametrize("sign", "-−–")
def test_any_dash_is_a_minus_sign(sign, learn):
    learn(signed(sign + "%s"))
    assert ram("--layout", learn.layout, "main=-1234") == Device().ram("1234", 40)


@pytest.mark.parametrize("form", ["(%s)", "%s-"])
def test_samples_that_are_not_read_as_numbers_are_named(form, learn):
    assert re.search("left out 31 samples .* in row 2", learn(signed(form)))


def test_a_bar_s_level_may_have_a_point(learn):
    rows = "".join(f"{Device().dump('', *range(40, 40 + n))},{n}.0\n" for n in range(4))
    learn("ram,level\n" + rows)
    assert ram("--layout", learn.layout, "level=2") == Device().ram("", 40, 41)


@pytest.mark.parametrize("pad", ["0", " "])
def test_readings_of_any_length_with_or_without_leading_zeros(pad, learn):
    device = Device()
    texts = [*numbers(random.Random(2), 4), "5", "42", "807"]
    rows = "".join(
        f"{device.dump(str(int(text)).rjust(4, pad))},{int(text)}\n" for text in texts if int(text)
    )
    told = learn("ram,main\n" + rows, "--guess")
    assert ("leading zeros" in told) == (pad == "0")
    assert ram("--layout", learn.layout, "1234") == device.ram("1234")


def test_an_open_stroke_asks_for_the_reading_that_settles_it(learn):
    texts = [text for text in numbers(random.Random(3), 4) if text[1] != "7"]
    told = learn(table_of(Device(), texts), status=1)
    assert (
        "main, cell 2: the samples leave strokes a, d open; readings with 7 in that place" in told
    )
    assert not learn.layout.exists()
    learn(table_of(Device(), [*texts, "1711"]))


def test_a_guess_follows_the_other_digits_and_is_marked(learn):
    learn(table_of(Device(), [t for t in numbers(random.Random(3), 4) if t[1] != "7"]), "--guess")
    assert "# Guessed: main, cell 2" in learn.layout.read_text()
    assert ram("--layout", learn.layout, "7777") == Device().ram("7777")


@pytest.mark.parametrize("wrong", [0, 17, 39])
def test_a_sample_that_contradicts_the_rest_is_named(wrong, learn):
    texts = numbers(random.Random(4), 4)
    lines = table_of(Device(), texts).splitlines()
    typo = texts[wrong][:3] + str((int(texts[wrong][3]) + 1) % 10)
    lines[wrong + 1] = lines[wrong + 1][:-4] + typo
    assert f"'{typo}' in row {wrong + 2} contradicts" in learn("\n".join(lines), status=2)


SAVED = {
    "utf-16": lambda text: text.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "title": lambda text: "My meter,\n\n" + text.replace("\n", "\n,\n").replace("ram", '"RAM"'),
    "markdown": lambda text: "| " + text.replace(",", " | ").replace("\n", " |\n|---|---|\n| ", 1),
    "notes": lambda text: "\ufeff" + text.replace("main", "main,notes").replace("0\n", "0,ok\n"),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_table_as_people_save_it(form, learn):
    learn(SAVED[form](table_of(Device(), numbers(random.Random(5), 4))))
    assert ram("--layout", learn.layout, "1234") == Device().ram("1234")


@pytest.mark.parametrize(
    "table, said",
    [
        ("dump,main\n00,1\n", "no column is headed 'ram'"),
        ("ram,main\n0F,1\n0G,2\n", "s.csv:3: '0G' is not hexadecimal"),
        ("ram,main\n0F0F,1\nF0F,2\n", "dropped leading zeros"),
        ("ram,main,Main\n0F,1,1\n", "two columns are named"),
    ],
)
def test_a_bad_table_is_named(table, said, learn):
    assert said in learn(table, status=2)


def test_times_in_a_capture_stand_in_for_dumps(learn, tmp_path):
    texts, wires, device = numbers(random.Random(6), 4), Wires(), scrambled(random.Random(6))
    body = "".join(wires.write(0, device.ram(text), then_us=998900) for text in texts)
    (tmp_path / "c.vcd").write_text(HEAD + body)
    rows = "".join(f"{second + 0.5},{text}\n" for second, text in enumerate(texts))
    learn("Time (s),main\n" + rows, "--capture", tmp_path / "c.vcd")
    assert ram("--layout", learn.layout, "6789") == device.ram("6789")


@needs_shared
def test_a_real_meter_s_digits_equal_its_author_s_decoder(learn):
    rows = list(csv.reader(open(SHARED / "real/devices/habotest-readings.csv")))[1:]
    learn(
        "main,ram\n" + "".join(f"{row[0]},{row[1]}\n" for row in rows),
        "--bytes",
        "lsb",
        "--skip",
        4,
        "--guess",
    )
    true = wiring(SHARED / "real/devices/habotest.yaml")
    assert wiring(learn.layout) == {name: bits for name, bits in true.items() if "main" in name}


SIX_DIGIT = "0x7D,0x60,0x3E,0x7A,0x63,0x5B,0x5F,0x70,0x7F,0x7B"


def test_a_driver_s_ten_bytes(tmp_path):
    words = "--digits", SIX_DIGIT, "--addresses", "10,8,6,4,2,0", "--bytes", "msb"
    run("learn", *words, "-o", tmp_path / "l.yaml")
    for text in "123456", "789000":
        assert ram("--layout", tmp_path / "l.yaml", text) == ram(text)


BYTES = [int(word, 16) for word in SIX_DIGIT.split(",")]
PASTED = {
    "comments": "{" + "".join(f"{b:#x}, /* {n} */ // '{n}'\n" for n, b in enumerate(BYTES)) + "};",
    "declared": "uint8_t digits[10] = {" + SIX_DIGIT + "};",
    "in flash": "static const byte N2[] PROGMEM = { // 0 = A0\n"
    + SIX_DIGIT.replace(",", "u,")
    + ",\n};",
    "python": f"DIGITS_7 = [{SIX_DIGIT}]",
    "binary": ", ".join(f"{byte:#b}" for byte in BYTES),
    "arduino": ", ".join(f"B{byte:b}" for byte in BYTES),
    "nibbles": ", ".join(f"{{{byte >> 4:#06b}, {byte & 15:#06b}}}" for byte in BYTES),
}


@pytest.mark.parametrize("form", PASTED)
def test_a_driver_s_table_as_it_is_pasted(form, tmp_path):
    words = "--digits", PASTED[form], "--addresses", "10,8,6,4,2,0", "--bytes", "msb"
    run("learn", *words, "-o", tmp_path / "l.yaml")
    assert ram("--layout", tmp_path / "l.yaml", "234567") == ram("234567")


def test_a_digit_whose_nibbles_are_not_neighbours(tmp_path):
    run(
        "learn", "--digits", SIX_DIGIT, "--addresses", "5+2", "--bytes", "msb", "-o", tmp_path / "l"
    )
    assert ram("--layout", tmp_path / "l", "2")[:6] == [0, 0, 0x7, 0, 0, 0xC]


@pytest.mark.parametrize("again", [["--digits", SIX_DIGIT], ["--addresses", "4"]])
def test_a_second_table_is_refused(again, tmp_path):
    words = "--digits", SIX_DIGIT, "--addresses", "0", "--bytes", "msb", *again
    assert "is given twice" in run("learn", *words, "-o", tmp_path / "l", status=2).stderr


def test_a_wrong_byte_is_named(tmp_path):
    words = "--digits", SIX_DIGIT.replace("0x63", "0x67"), "--addresses", "0", "--bytes", "msb"
    assert "the byte for 4, 0x67" in run("learn", *words, "-o", tmp_path / "l", status=2).stderr
