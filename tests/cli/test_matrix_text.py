"""Text on a matrix: the narrow font, numbers that scroll, accents, and scripts from the right."""
import json
import random

import pytest
import yaml
from leds import drawn
from product import ROOT, ram, report, run
from scenario import simulate, timeline, write

BOARD = ["--layout", "sure-3208"]


def font(name):
    return yaml.safe_load((ROOT / f"fonts/{name}.yaml").read_text())["glyphs"]


USUAL, NARROW = font("matrix"), font("narrow")


def written(text, glyphs=USUAL):
    """The rows of the text, with a dark column after each character."""
    return ["".join(row + "." for row in rows) for rows in zip(*(glyphs[c].split() for c in text))]


def low_board(folder, rows):
    columns = [{"dots": [[0, row] for row in range(rows)], "repeat": 32, "step": [1, 0]}]
    fields = {"main": {"kind": "matrix", "columns": columns}}
    path = folder / "low.yaml"
    path.write_text(json.dumps({"format": 1, "chip": "ht1632c", "fields": fields}))
    return str(path)


def shows(*words):
    return report("show", *BOARD, *words)["shows"]["main"].strip()


def views(folder, text, seconds, layout="sure-3208", name="main"):
    config = {"layout": layout, "show": {name: text}}
    path = write(folder, config, [{"wait": f"{seconds}s"}, {"problems": 0}])
    return [drawn(item["ram"]) for item in timeline(path, "glass")]


def test_a_time_with_seconds_takes_the_narrow_font():
    assert drawn(ram(*BOARD, "12:34:56")) == [
        "................................",
        "......x..xxx...xxx.x.x...xxx.xxx",
        ".....xx....x.x...x.x.x.x.x...x..",
        "......x..xxx...xxx.xxx...xxx.xxx",
        "......x..x...x...x...x.x...x.x.x",
        ".....xxx.xxx...xxx...x...xxx.xxx",
        "................................",
        "................................",
    ]


@pytest.mark.parametrize(
    "value, shown",
    [
        ("1013.25", "1013.25"),
        ("-3.14159265", "-3.14159"),
        ("12345678", "12345678"),
        ("123456789", "-----"),
        ("21.456 °C", "21.456 °C"),
        ("02.01.2027", "-----"),
        ("10.0.0.17", "10.0.0.17"),
    ],
)
def test_the_narrow_font_comes_before_a_decimal_is_dropped(value, shown):
    assert shows(value) == shown


@pytest.mark.parametrize("value", ["21.45", "12345", "12:34", "Hello", "-1.25"])
def test_what_fits_keeps_the_usual_font(value):
    assert drawn(ram(*BOARD, value))[:7] == [row + ".." for row in written(value)]


def test_a_number_of_any_length_is_whole_or_rounded_in_any_width():
    chance = random.Random(1)
    for _ in range(150):
        width = chance.randint(3, 32)
        whole, decimals = str(chance.randrange(10 ** chance.randint(1, 8))), chance.randint(0, 4)
        value = whole + ".1234"[: decimals + 1] if decimals else whole
        name = f"main.{width}x5+0+0"
        kept = [value[:n] for n in range(len(value), len(whole) - 1, -1) if value[n - 1] != "."]
        fitting = [text for text in kept if len(written(text, NARROW)[0]) <= width + 1]
        shown = report("show", *BOARD, f"{name}={value}")
        if not fitting:
            assert set(shown["shows"][name]) == {"-"}
            continue
        wanted = [row[:-1].rjust(width, ".") for row in written(fitting[0], NARROW)]
        assert [row[:width] for row in drawn(shown["ram"])[:5]] == wanted, (name, value)


@pytest.mark.parametrize("rows", [5, 6])
def test_a_low_matrix_has_the_narrow_font(rows, tmp_path):
    nibbles = ram("--layout", low_board(tmp_path, rows), "Wind 3.5")
    assert drawn(nibbles)[:5] == [row.ljust(32, ".") for row in written("Wind 3.5", NARROW)]


def test_a_matrix_of_four_rows_needs_a_font_of_its_own(tmp_path):
    assert "name a smaller 'font'" in run("check", low_board(tmp_path, 4), status=2).stderr


def test_cells_over_a_narrow_number_leave_no_part_of_it():
    assert drawn(ram(*BOARD, "12:34:56", "main.5=A")) == drawn(ram(*BOARD, "----A"))


def test_a_narrow_clock_stands_in_the_middle_and_its_colons_blink_in_place(tmp_path):
    clock = {"time": "auto", "seconds": True, "blink": "separator"}
    lit, dark = views(tmp_path, clock, 0.9)
    assert lit[1:6] == ["..." + row + "." for row in written("12:00:00", NARROW)]
    assert dark[1:6] == ["..." + row + "." for row in written("12 00 00", NARROW)]


def test_a_clock_keeps_its_colon_in_a_rectangle_of_four_cells(tmp_path):
    config = {"layout": "sure-3208", "show": {"main.23x7+9+0": {"time": "auto"}}}
    simulate(tmp_path, config, [{"expect": {"main.23x7+9+0": "12:00"}}])


def test_a_number_scrolls_through_and_the_text_never_rests_on_a_part_of_it(tmp_path):
    strip = [row + "." * 32 for row in written("Pressure 1013.2 hPa")]
    # The last step is the one that takes the 2 out of view.
    wanted = [[row[at : at + 32] for row in strip] for at in range(6 * 15 + 1)]
    assert [view[:7] for view in views(tmp_path, "Pressure 1013.2 hPa", 6)] == wanted


def test_a_number_that_no_font_holds_scrolls_in_from_the_right(tmp_path):
    strip = ["." * 32 + row + "." * 32 for row in written("9876543210")]
    wanted = [[row[at : at + 32] for row in strip] for at in range(32 + 60)]
    assert [view[:7] for view in views(tmp_path, "9876543210", 6)] == wanted


def test_narrow_text_scrolls_to_its_last_dot(tmp_path):
    strip = written("Milk, eggs and flour", NARROW)
    wanted = [[row[at : at + 32] for row in strip] for at in range(len(strip[0]) - 32)]
    seen = views(tmp_path, "Milk, eggs and flour", 4, low_board(tmp_path, 5))
    assert [view[:5] for view in seen] == wanted


def test_text_scrolls_within_its_rectangle(tmp_path):
    strip = written("Nocturne")
    wanted = [["." * 9 + row[at : at + 20] + "..." for row in strip] for at in range(29)]
    seen = views(tmp_path, "Nocturne", 3, name="main.20x7+9+1")
    assert [view[1:] for view in seen[:29]] == wanted


def test_accented_letters_differ_from_the_plain_ones_and_from_each_other():
    letters = "aäàáâãåoöóòôøuüúùßsšnñcçčeéèêëAÄÅOÖØUÜEÉ"
    assert len({tuple(ram(*BOARD, letter)) for letter in letters}) == len(letters)
    assert shows("Grüße") == "Grüße"


@pytest.mark.parametrize(
    "typed, from_left",
    [("שלום", "םולש"), ("אב 12", "12 בא"), ("A אב", "A בא"), ("(אב)", "(בא)"), ("שָׁלוֹם", "םולש")],
)
def test_hebrew_is_drawn_from_the_right(typed, from_left):
    done = report("show", *BOARD, typed)
    assert drawn(done["ram"])[:7] == [row.ljust(32, ".") for row in written(from_left)]
    assert done["warnings"] == []


def test_long_hebrew_starts_at_its_right_end(tmp_path):
    strip = [row + ".." for row in written("בוקר טוב"[::-1])]
    wanted = [[row[at : at + 32] for row in strip] for at in range(18, -1, -1)]
    assert [view[:7] for view in views(tmp_path, "בוקר טוב", 2)] == wanted
    assert shows("בוקר טוב") == "בוקר"[::-1]


@pytest.mark.parametrize("text", ["سلام", "नमस्ते"])
def test_a_script_that_joins_gets_a_warning_and_is_no_problem(text, tmp_path):
    assert "joins its letters" in run("show", *BOARD, text).stderr
    config = {"layout": "sure-3208", "show": {"main": f"{text} {text}"}}
    simulate(tmp_path, config, [{"problems": 0}])


@pytest.mark.parametrize("value", ["12:34:56", "-1013.25"])
def test_decode_reads_the_narrow_font_back(value, tmp_path):
    run("show", *BOARD, value, "--vcd", tmp_path / "t.vcd")
    lines = run("decode", tmp_path / "t.vcd", *BOARD, "--readings").stdout.splitlines()
    assert json.loads(lines[-1])["values"]["main"] == value
