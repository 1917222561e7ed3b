import subprocess
import xml.etree.ElementTree as ElementTree

import pytest
from PIL import Image, ImageChops, ImageFilter
from product import LAYOUTS, ROOT, ram, report, run

HEAD = "format: 1\nchip: ht1621\nbias: 1/3\ncommons: 4\n"
SVG = (
    '<svg xmlns="http://www.w3.org/2000/svg"'
    ' xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" viewBox="0 0 600 400"'
    ' width="600" height="400">{}</svg>'
)
SQUARE = '<rect x="{}" width="100" height="100" {}</rect>'


def drawn_by_rsvg(folder, svg):
    (folder / "r.svg").write_text(svg)
    subprocess.run(["rsvg-convert", "-o", folder / "r.png", folder / "r.svg"], check=True)
    return Image.open(folder / "r.png").convert("RGBA").getchannel("A")


def bitmap(folder, layout, *values):
    (folder / "l.yaml").write_text(layout)
    run("show", "--layout", folder / "l.yaml", "--bitmap", folder / "b.png", *values)
    return Image.open(folder / "b.png")


def differing(one, other):
    assert one.size == other.size and one.getbbox()
    return sum(ImageChops.difference(one, other).histogram()[200:])


def with_artwork(folder, body, encoding="utf-8"):
    (folder / "a.svg").write_text(
        f'<?xml version="1.0" encoding="{encoding}"?>\n' + SVG.format(body), encoding
    )
    return (
        HEAD
        + "artwork: a.svg\nicons: {sun: [5, 1]}\nfields: {main: {kind: 7seg, cells: [{b: [0, 0], c:"
        " [0, 1]}]}}"
    )


@pytest.mark.parametrize(
    "data",
    [
        "M0 0H200V200H0Zm50 50v100h100V50z",
        "m0 0 200 0 0 200-200 0 1e2-.1e3z",
        "M0 0H200V200C150 100 100 100 100 150S50 100 0 200Z",
        "M0 0H200V200q-50-100-100-50T0 200Z",
        "M0 0H200V200H150A70 40 30 0 0 50 200H0Z",
        "M0 0H200V200H150a60 50 0 10-100 0H0Z",
        "M0 0H200V200a1 1 0 00-200 0Z",
    ],
)
def test_path_data_is_drawn_as_librsvg_draws_it(tmp_path, data):
    ours = bitmap(tmp_path, HEAD + f"icons: {{p: {{bit: [0, 0], path: {data}}}}}", "p=on")
    theirs = drawn_by_rsvg(tmp_path, SVG.format(f'<path transform="translate(20 20)" d="{data}"/>'))
    assert differing(ours, theirs.crop((0, 0, *ours.size))) < 30


@pytest.mark.parametrize(
    "names, encoding",
    [
        (['id="main-1-b">', 'inkscape:label="1C">', "><title>sun</title>"], "utf-8"),
        (["><title>0.0</title>", "><title>0.1</title>", "><title>5.1</title>"], "utf-16"),
        (
            ["><title>0.0</title>", "><title>1.0</title>", 'id="path7"><title> 1.5 </title>'],
            "iso-8859-1",
        ),
    ],
)
def test_shapes_are_found_by_any_name_through_groups_and_transforms(tmp_path, names, encoding):
    def groups(body):
        return (
            '<!-- é --><g transform="translate(200 20)"><g transform="rotate(30)'
            f' scale(0.8)">{body}</g></g>'
        )

    shapes = [SQUARE.format(150 * i, name) for i, name in enumerate(names)]
    layout = with_artwork(
        tmp_path, '<rect width="600" height="400" fill="#eee"/>' + groups("".join(shapes)), encoding
    )
    for value, lit in ("1", shapes[:2]), ("sun=on", shapes[2:]):
        expected = drawn_by_rsvg(tmp_path, SVG.format(groups("".join(lit))))
        assert differing(bitmap(tmp_path, layout, value), expected) == 0


@pytest.mark.parametrize(
    "body, cause",
    [
        (SQUARE.format(0, 'id="sun">'), "no shape for 2 segments: main.1.b, main.1.c"),
        ("<g>", "a.svg:2:"),
        (
            "".join(
                SQUARE.format(300 * i, f'id="{name}">')
                for i, name in enumerate(["1b", "1c", "sun"])
            ),
            "off the page",
        ),
        ('<g id="x"><use href="#x"/></g>', "circle"),
    ],
)
def test_artwork_that_cannot_work_is_refused(tmp_path, body, cause):
    (tmp_path / "l.yaml").write_text(with_artwork(tmp_path, body))
    assert cause in run("check", tmp_path / "l.yaml", status=2).stderr


def test_a_thin_shape_lights_if_it_covers_half_a_pixel_and_is_refused_if_not(tmp_path):
    layout = tmp_path / "l.yaml"
    layout.write_text(HEAD + "icons: {rule: {bit: [0, 0], path: M0 0h40v0.7h-40z}}")
    assert report("show", "--layout", layout, "rule=on")["ram"][0] == 1
    layout.write_text(HEAD + "icons: {rule: {bit: [0, 0], path: M0 0h40v0.3h-40z}}")
    assert "thinner than one unit" in run("check", layout, status=2).stderr


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_template_serves_as_artwork(tmp_path, layout):
    run("template", "--layout", layout, "--svg", tmp_path / "t.svg", "--png", tmp_path / "t.png")
    text = "".join(
        line for line in open(ROOT / f"layouts/{layout}.yaml") if not line.startswith("artwork")
    )
    (tmp_path / "l.yaml").write_text(text + "artwork: t.svg\n")
    expected = ram("--layout", layout, "12", "--bitmap", tmp_path / "b.png")
    assert ram("--layout", tmp_path / "l.yaml", "12") == expected
    assert (
        report("mirror", "--once", "--layout", tmp_path / "l.yaml", "--image", tmp_path / "b.png")[
            "ram"
        ]
        == expected
    )


def ink(folder, layout, *values):
    """The dark pixels of the glass's picture."""
    run("show", "--layout", layout, "--png", folder / "p.png", *values)
    return Image.open(folder / "p.png").convert("L").point(lambda level: 255 * (level < 140))


def test_a_template_that_is_read_back_keeps_its_legends_and_captions(tmp_path):
    plain, drawn = tmp_path / "plain.yaml", tmp_path / "drawn.yaml"
    plain.write_text(
        HEAD
        + "icons: {hold: {bit: [0, 0], at: [0, 0]}, kwh: {bit: [0, 1], at: [400, 100]}}\n"
        + "bars: {load: {steps: [[1, 0]], at: [0, 100]}}\n"
    )
    drawn.write_text(plain.read_text() + "artwork: t.svg\n")
    run("template", "--layout", plain, "--svg", tmp_path / "t.svg")
    before, after = (ink(tmp_path, each, "hold=on", "kwh=on") for each in (plain, drawn))
    # An edge may move by a pixel, but no patch may come or go.
    assert ImageChops.difference(before, after).filter(ImageFilter.MinFilter(3)).getbbox() is None


def test_a_name_stays_text_in_a_template(tmp_path):
    (tmp_path / "l.yaml").write_text(HEAD + "icons: {'<b>&é': [0, 0]}")
    run("template", "--layout", tmp_path / "l.yaml", "--svg", tmp_path / "t.svg")
    assert ElementTree.parse(tmp_path / "t.svg").find(".//{*}title").text == "<b>&é"


def test_positions_sizes_slant_and_strokes_of_their_own_shapes(tmp_path):
    layout = (
        HEAD
        + """icons: {p: {bit: [1, 0], path: M0 0h1v1h-1z, at: [0, 0], width: 30, height: 20}}
fields:
  main: {kind: 7seg, at: [100, 50], slant: 0, pitch: 80, shapes: {g: M0 40h60v20H0z},
         cells: [{g: [0, 0]}, {g: [0, 1], shapes: {g: M0 45h40v10H0z}}]}"""
    )
    assert bitmap(tmp_path, layout, "p=on").getbbox() == (20, 20, 50, 40)
    assert bitmap(tmp_path, layout, "- ").getbbox() == (120, 110, 180, 130)
    assert bitmap(tmp_path, layout, " -").getbbox() == (200, 115, 240, 125)


def columns(*words):
    nibbles = ram("--layout", ROOT / "examples/matrix.yaml", *words)
    return [low | high << 4 for low, high in zip(nibbles[::2], nibbles[1::2])]


def test_a_matrix_shows_its_font():
    assert columns("LT")[:12] == [0x7F, 0x40, 0x40, 0x40, 0x40, 0, 1, 1, 0x7F, 1, 1, 0]


def test_a_matrix_rounds_decimals_that_do_not_fit():
    assert columns("1.23456789") == columns("1.234568")


def test_a_matrix_shows_dashes_for_a_number_that_does_not_fit():
    assert columns("123456789") == columns("-----")


def test_a_matrix_borrows_other_characters_from_an_outline_font():
    # Cyrillic Pe is two uprights under a bar.
    assert columns("П")[:5] == [0x7F, 1, 1, 1, 0x7F]


def test_a_matrix_warns_of_a_character_that_no_font_has():
    told = run("show", "--layout", ROOT / "examples/matrix.yaml", "\U0010fffd").stderr
    assert "font has no" in told


def test_strokes_can_follow_an_outline_font(tmp_path):
    text = (ROOT / "layouts/six-digit.yaml").read_text()
    (tmp_path / "l.yaml").write_text(
        text.replace("kind: 7seg", "kind: 7seg\n    outline_font: DejaVu Sans")
    )
    (tmp_path / "m.yaml").write_text(
        text.replace("kind: 7seg", "kind: 7seg\n    glyphs: {П: a b c e f}")
    )
    assert ram("--layout", tmp_path / "l.yaml", "П") == ram("--layout", tmp_path / "m.yaml", "П")
