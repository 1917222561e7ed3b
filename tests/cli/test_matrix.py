"""Rectangles of a matrix, and the icons, pictures, bars, graphs and dots that are drawn in them."""
import json
import os
import random
import re
import subprocess
from fractions import Fraction

import pytest
from leds import TALL, adafruit_ram, drawn, picture_of, random_dots, sure_ram
from PIL import Image
from product import ROOT, needs_shared, ram, report, run, until, wirecheck
from scenario import simulate, timeline, write
from service import Service

BOARD = ["--layout", "sure-3208"]
SCHEMA = json.loads((ROOT / "tools/schemas/layout.schema.json").read_text())
SYMBOLS = (
    re.findall(r'"enum": \["label", (.*?)\]', json.dumps(SCHEMA))[0].replace('"', "").split(", ")
)


def board(**keys):
    return {"layout": "sure-3208", **keys}


def corner(nibbles, width, height):
    return [row[:width] for row in drawn(nibbles)[:height]]


def frames(folder, config, steps):
    return [item["ram"] for item in timeline(write(folder, config, steps), "glass")]


def last_frame(folder, show, steps=({"wait": "1ms"},)):
    return frames(folder, board(show=show), list(steps))[-1]


def half_up(share):
    return int(share + Fraction(1, 2))


def model_bar(chance, width, height):
    least, span = chance.randint(-50, 50), chance.choice([-10, 4, 7, 100])
    value = least + chance.randint(-2, 12) * span // 10
    length = half_up(max(width, height) * min(max(Fraction(value - least, span), 0), 1))
    lit = {
        (x, y)
        for x in range(width)
        for y in range(height)
        if (x if width >= height else height - 1 - y) < length
    }
    return value, {"min": least, "max": least + span}, lit


def model_graph(chance, width, height):
    choices = chance.choice([[5], [None, 1, 2], [None, *range(-20, 60)]])
    items = chance.choices(choices, k=chance.randint(0, width + 3))
    limits = chance.choice([{}, {"min": -5, "max": 35}])
    shown = [item for item in items[:width] if item is not None]

    def height_of(item):
        if limits:
            return half_up(height * min(max(Fraction(item + 5, 40), 0), 1))
        if min(shown) == max(shown):
            return half_up(Fraction(height, 2))
        return 1 + half_up((height - 1) * Fraction(item - min(shown), max(shown) - min(shown)))

    lit = {
        (x, height - 1 - y)
        for x, item in enumerate(items[:width])
        if item is not None
        for y in range(height_of(item))
    }
    return items, limits, lit


def random_rectangle(chance, size, path):
    """Its name, its value for a client and for a page, the dots that it owns, and the lit ones."""
    width, height = (chance.randint(1, most) for most in size)
    left, top = chance.randint(0, size[0] - width), chance.randint(0, size[1] - height)
    sort = chance.choice(["picture", "dots", "bar", "graph"])
    lit = random_dots(chance, width, height)
    if sort == "picture":
        stretched = width * chance.randint(1, 5), height * chance.randint(1, 5)
        picture_of(lit, width, height).resize(stretched, Image.NEAREST).save(path)
        value = binding = {"picture": str(path)}
    elif sort == "dots":
        rows = ["".join(".#"[(x, y) in lit] for x in range(width)) for y in range(height)]
        value = binding = {"dots": rows}
    else:
        given, limits, lit = (model_bar if sort == "bar" else model_graph)(chance, width, height)
        value = {sort: given, **limits}
        binding = {"expr": f"'{json.dumps(given)}' | from_json", **limits}
        binding |= {"graph": True} if sort == "graph" else {}
    own = {(left + x, top + y) for x in range(width) for y in range(height)}
    name = f"main.{width}x{height}+{left}+{top}"
    return name, value, binding, own, {(left + x, top + y) for x, y in lit}


@needs_shared
@pytest.mark.parametrize("seed", range(24))
def test_random_rectangles_light_the_dots_of_a_model(seed, tmp_path):
    chance = random.Random(seed)
    layout, size, driver = [("sure-3208", (32, 8), sure_ram), (TALL, (24, 16), adafruit_ram)][
        seed % 2
    ]
    rectangles = {
        one[0]: one
        for one in (random_rectangle(chance, size, tmp_path / f"{i}.png") for i in range(8))
    }.values()
    lit = set()
    for _, _, _, own, dots in rectangles:
        lit = lit - own | dots
    lines = "".join(json.dumps({name: value}) + "\n" for name, value, *_ in rectangles)
    run("stream", "-q", "--layout", layout, "--vcd", tmp_path / "stream.vcd", stdin=lines)
    show = {name: binding for name, _, binding, *_ in rectangles}
    config = json.dumps({"format": 1, "layout": str(layout), "show": show})
    with Service("--vcd", tmp_path / "serve.vcd", config=config) as service:
        assert service.get()["problems"] == []
    for name in "stream", "serve":
        trace = wirecheck(tmp_path / f"{name}.vcd", "--nibbles", "96")
        assert trace["violations"] == []
        assert trace["ram"][: len(driver(lit))] == driver(lit)


def test_now_playing_takes_three_values():
    words = "main.8x8+0+0={icon: note}", "main.23x7+9+0=Hi", "main.23x1+9+7=50%"
    assert drawn(ram(*BOARD, *words)) == [
        "..xxxxxx.x...x...x..............",
        "..xxxxxx.x...x..................",
        "..x....x.x...x..xx..............",
        "..x....x.xxxxx...x..............",
        "..x....x.x...x...x..............",
        "xxx..xxx.x...x...x..............",
        "xxx..xxx.x...x..xxx.............",
        "xx...xx..xxxxxxxxxxxx...........",
    ]


def test_a_matrix_lcd_takes_the_same_rectangles():
    words = "main.7x7+0+0={icon: bell}", "main.23x5+9+0=12:34", "main.23x1+9+6=50%"
    assert ram("--layout", ROOT / "examples/matrix.yaml", *words) == ram(*BOARD, *words)


def test_a_rectangle_counts_from_the_reader_s_corner_of_a_turned_board(tmp_path):
    (tmp_path / "l.yaml").write_text((ROOT / "layouts/sure-3208.yaml").read_text() + "rotate: 180")
    turned = ram("--layout", tmp_path / "l.yaml", "main.2x1+0+0={dots: ['.#']}")
    assert turned == sure_ram({(30, 7)})


@pytest.mark.parametrize("size", [5, 7, 8, 16])
def test_every_symbol_lights_dots_and_stays_in_its_square(size):
    assert len(SYMBOLS) > 80
    outside = adafruit_ram({(x, y) for x in range(24) for y in range(16) if max(x, y) >= size})
    for name in SYMBOLS:
        nibbles = ram("--layout", TALL, f"main.{size}x{size}+0+0={{icon: {name}}}")
        assert any(nibbles), name
        assert not any(one & other for one, other in zip(nibbles, outside)), name


def test_an_icon_keeps_its_proportions_in_the_middle():
    assert drawn(ram(*BOARD, "main={icon: box}")) == ["." * 12 + "x" * 8 + "." * 12] * 8


def test_an_icon_and_a_picture_follow_their_expressions(tmp_path):
    picture_of({(0, 0)}, 2, 2).save(tmp_path / "sunny.png")
    show = {
        "main.8x8+0+0": {"icon": {"expr": "sky"}},
        "main.2x2+9+0": {"picture": {"expr": 'sky ~ ".png"'}},
        "main.17x7+15+0": "Hi",
    }
    steps = [
        {"give": {"sky": "sunny"}},
        {"expect": {"main.8x8+0+0": "sun", "main.2x2+9+0": "#. .."}},
        {"problems": 0},
        {"give": {"sky": "sleet"}},
        {"expect": {"main.8x8+0+0": "", "main.2x2+9+0": "", "main.17x7+15+0": "Hi"}},
        {"problems": 2},
    ]
    said = simulate(tmp_path, board(sources={"sky": {"client": "sky"}}, show=show), steps).stdout
    assert "unknown icon 'sleet'" in said
    assert "sleet.png: cannot read it" in said


def test_a_picture_is_read_again_when_its_file_changes(tmp_path):
    path = tmp_path / "cover.png"
    picture_of({(0, 0)}, 2, 1).save(path)
    config = json.dumps({"format": 1, **board(show={"main.2x1+0+0": {"picture": str(path)}})})
    with Service(config=config) as service:
        assert service.shows("main.2x1+0+0") == "#."
        path.write_text("half written")
        assert "cannot read it as a PNG" in until(lambda: service.get()["problems"])[0]["why"]
        picture_of({(1, 0)}, 2, 1).save(path)
        until(lambda: service.shows("main.2x1+0+0") == ".#")
        assert service.get()["problems"] == []


@pytest.mark.parametrize(
    "binding, heights",
    [
        ({"expr": "[0, 2, 4]", "min": 0}, "0 4 8"),
        ({"expr": "[0, 0]", "min": 0}, "0 0"),
        ({"expr": "[0, 1, 9]", "max": 7}, "1 2 8"),
        ({"expr": "[500W, 1kW, 1500W]"}, "1 5 8"),
        ({"expr": "[0.1 + 0.2, 0.35]", "min": 0, "max": 0.8}, "3 4"),
        ({"file": "list.json", "path": "hours"}, "1 0 8"),
    ],
)
def test_a_graph_s_heights(binding, heights, tmp_path):
    given = [{"give": {"list.json": {"hours": [3, None, "4"]}}}] if "file" in binding else []
    config = board(show={"main": {**binding, "graph": True}})
    simulate(tmp_path, config, [*given, {"expect": {"main": heights}}, {"problems": 0}])


@pytest.mark.parametrize(
    "show, said",
    [
        ({"main.8x8+25+0": "A"}, "reaches beyond the matrix; the whole matrix is main.32x8+0+0"),
        ({"main.8x8": "A"}, "is no rectangle"),
        ({"main.0x8+0+0": "A"}, "is no rectangle"),
        ({"main": {"icon": "bel"}}, "unknown icon 'bel'; did you mean 'bell'?"),
        ({"main": {"icno": "bell"}}, "did you mean 'icon'?"),
        ({"main": {"icon": "bell", "expr": "1"}}, "unknown key 'expr'"),
        ({"main": {"picture": "none.png"}}, "none.png: cannot read it"),
        ({"main": {"picture": "pipe"}}, "no regular file"),
        ({"main": {"picture": "huge.png"}}, "more than 4 million pixels"),
        ({"main.2x2+0+0": {"dots": ["###"]}}, "row 1 has 3 dots, but there is room for 2"),
        ({"main.2x1+0+0": {"dots": ["#", "#"]}}, "more than its 1 row"),
        ({"main": {"dots": ["#o#"]}}, "write # for a lit dot"),
        ({"main.9x1+0+0": {"expr": "1"}}, "for a bar, give 'min' and 'max'"),
        ({"main.9x1+0+0": "Hi"}, "no room for a text"),
        ({"main": {"expr": "1", "min": 2, "max": 2}}, "must differ"),
        ({"main": {"expr": "[1]", "graph": True, "scale": 2}}, "not for a list"),
        ({"main.1-2": {"icon": "bell"}}, "takes no drawing"),
    ],
)
def test_a_bad_drawing_is_refused_with_its_place(show, said, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    Image.new("1", (2100, 2100)).save(tmp_path / "huge.png")
    (tmp_path / "c.yaml").write_text(json.dumps({"format": 1, **board(show=show)}))
    error = run("check", tmp_path / "c.yaml", status=2).stderr
    assert "c.yaml:1:" in error
    assert said in error


def test_a_field_of_strokes_takes_no_rectangle_and_keeps_braces_as_text():
    assert "main is no matrix" in run("show", "main.2x2+0+0=1", status=2).stderr
    assert report("show", "--layout", "dm8ba10", "{icon: a}")["shows"]["main"].startswith("{icon")


def test_a_client_s_drawings_lie_over_each_other_and_outlast_a_reload():
    config = "{format: 1, layout: sure-3208, sources: {v: {client: v}}, show: {main: Hi}}"
    with Service(config=config) as service:
        assert service.set(**{"main.3x2+1+0": {"dots": ["###", "###"]}})["ok"]
        run("set", "--socket", service.path, "main.3x2+0+0={dots: ['#.#', '.#.']}")
        wanted = ["x.xxx", ".x.xx", "x...x"]
        assert corner(service.get()["ram"], 5, 3) == wanted
        service.reload(config + "\n")
        assert corner(service.get()["ram"], 5, 3) == wanted
        for values, said in [
            ({"main": {"picture": "/etc/a.png"}}, "cannot make the service read a file"),
            ({"main": {"graph": [1, "a"]}}, "'a' is not a number"),
            ({"main": {"icon": "bell", "min": 1}}, "go with 'bar' or 'graph'"),
            ({"main": {"min": 1}}, "go with 'bar' or 'graph'"),
            ({"v": {"icon": "bell"}}, "is a variable"),
        ]:
            assert said in service.set(**values)["error"]
        assert corner(service.get()["ram"], 5, 3) == wanted
        service.client.ask({"op": "clear", "names": ["main"]})
        assert service.get()["ram"] == ram(*BOARD, "Hi")


def test_a_client_s_text_is_never_taken_for_a_drawing():
    with Service(*BOARD) as service:
        service.set(main="{icon: bell}")
        assert service.shows().startswith("{icon")


def test_a_timed_drawing_blinks_and_ends(tmp_path):
    request = {"op": "set", "values": {"main.2x1+30+7": {"bar": 100}}, "for": 1, "blink": True}
    seen = frames(tmp_path, board(), [{"request": request}, {"wait": "2s"}])
    assert seen == [sure_ram(set()), sure_ram({(30, 7), (31, 7)}), sure_ram(set())]


def test_the_python_example_draws_a_wave():
    with Service(*BOARD) as service:
        subprocess.run([ROOT / "examples/draw.py", service.path], check=True, capture_output=True)
        columns = list(zip(*drawn(service.get()["ram"])))
    assert [column.count("x") for column in columns] == [1] * 32


def test_parts_cover_only_their_own_dots_of_a_mirror(tmp_path):
    Image.new("L", (32, 8), 255).save(tmp_path / "white.png")
    page = {
        "mirror": {"image": str(tmp_path / "white.png"), "field": "main"},
        "show": {"main.4-5": "Hi", "main.3x2+1+1": {"dots": [".#."]}},
    }
    with Service(config=json.dumps({"format": 1, **board(pages=[page])})) as service:
        until(lambda: service.get()["ram"][0] != 0)
        assert drawn(service.get()["ram"])[:4] == [
            "xxxxxxxxxxxxxxxxxxx...x...x...xx",
            "x.x.xxxxxxxxxxxxxxx...x.......xx",
            "x...xxxxxxxxxxxxxxx...x..xx...xx",
            "xxxxxxxxxxxxxxxxxxxxxxx...x...xx",
        ]


def test_cells_of_strokes_cover_only_their_own_part_of_a_mirror(tmp_path):
    Image.new("L", (8, 8), 255).save(tmp_path / "white.png")
    page = {
        "mirror": {"image": str(tmp_path / "white.png"), "field": "main"},
        "show": {"main.3": 1},
    }
    config = json.dumps({"format": 1, "layout": "tm1621d-3digit", "pages": [page]})
    with Service(config=config) as service:
        until(lambda: service.get()["ram"] == ram("--layout", "tm1621d-3digit", "881"))
