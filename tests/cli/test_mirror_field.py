"""A picture on one field, and the options of a console. The kernel suite has real consoles."""
import json
import random
import re
import subprocess
from pathlib import Path

import pytest
from leds import drawn, picture_of, ram_with, random_dots
from PIL import Image
from product import ROOT, SEGBRIDGE, needs_shared, ram, report, run, until, wirecheck
from service import Service

CHIPS = [("ht1621", 32, 4), ("ht1622", 32, 8), ("ht1632c", 32, 8), ("ht1632c", 24, 16)]
MATRIX = ROOT / "examples/matrix.yaml"


@needs_shared
@pytest.mark.parametrize("seed", range(12))
def test_a_random_picture_arrives_dot_for_dot_on_a_random_matrix(seed, tmp_path):
    chance = random.Random(seed)
    chip, segs, commons = CHIPS[seed % 4]
    height = chance.randint(7, 16)
    width = chance.randint(5, (segs * commons - 1) // height)
    *bits, icon = chance.sample(range(segs * commons), width * height + 1)
    columns = [bits[x * height :][:height] for x in range(width)]
    field = {
        "kind": "matrix",
        "gap_after": chance.randint(5, 30),
        "columns": [{"dots": [divmod(bit, commons) for bit in column]} for column in columns],
    }
    layout = {"format": 1, "chip": chip, "commons": commons, "fields": {"dots": field}}
    layout |= {"icons": {"other": divmod(icon, commons)}} | (
        {"bias": "1/3"} if commons == 4 else {}
    )
    upside_down = seed % 3 == 0
    (tmp_path / "l.yaml").write_text(json.dumps(layout | {"rotate": 180 * upside_down}))
    nibbles = 96 if chip == "ht1632c" else segs * commons // 4
    for scale in 1, 3, 40:
        dots, degrees = random_dots(chance, width, height), chance.choice([0, 90, 180, 270])
        picture = picture_of(dots, width, height, scale)
        picture.rotate(degrees + 180 * upside_down, expand=True).save(tmp_path / "p.png")
        source = "--image", tmp_path / "p.png", "--rotate", degrees, "--field", "dots"
        glass = "--layout", tmp_path / "l.yaml", "--vcd", tmp_path / "t.vcd"
        run("mirror", "--once", "-q", *source, *glass)
        heard = wirecheck(tmp_path / "t.vcd", "--nibbles", str(nibbles))
        assert heard["ram"] == ram_with({columns[x][y] for x, y in dots}, nibbles)


def test_white_on_one_field_lights_no_other(tmp_path):
    Image.new("L", (5, 5), 255).save(tmp_path / "p.png")
    glass = "--layout", "two-row-four-digit"
    lit = report("mirror", "--once", *glass, "--field", "top", "--image", tmp_path / "p.png")["ram"]
    assert all(a & b == b for a, b in zip(lit, ram(*glass, "top=8888")))
    assert not any(a & b for a, b in zip(lit, ram(*glass, "bottom=8888", "battery=3")))


def page_with(picture, field="main"):
    page = {"mirror": {"image": str(picture), "field": field}, "show": {"heart": "on"}}
    return json.dumps({"format": 1, "layout": str(MATRIX), "pages": [page]})


def test_a_page_s_picture_leaves_the_icon_to_its_binding(tmp_path):
    picture_of({(31, 6)}, 32, 7).save(tmp_path / "p.png")
    with Service(config=page_with(tmp_path / "p.png")) as service:
        until(lambda: service.get()["ram"] == ram_with({7, 8 * 31 + 6}, 64))


def test_a_reload_with_an_unknown_field_is_a_problem_and_keeps_the_picture(tmp_path):
    picture_of({(31, 6)}, 32, 7).save(tmp_path / "p.png")
    with Service(config=page_with(tmp_path / "p.png")) as service:
        until(lambda: service.get()["ram"][63])
        service.reload(page_with(tmp_path / "p.png", "mian"))
        assert "did you mean 'main'" in until(lambda: service.get()["problems"])[0]["why"]
        assert service.get()["ram"] == ram_with({7, 8 * 31 + 6}, 64)


@pytest.mark.parametrize(
    "words, said",
    [
        (["--image", "p.png", "--field", "mian"], "unknown field 'mian'; did you mean 'main'"),
        (["--console", "5", "--field", "battery"], "unknown field 'battery'"),
        (["--console", "64"], "a console from 1 to 63"),
        (["--console", "5", "--columns", "9-2"], "as in 1-10"),
        (["--console", "5", "--invert"], "--invert is for pictures"),
        (["--raw", "8x8", "--row", "1"], "--row goes with --console"),
    ],
)
def test_a_mistake_is_named(words, said):
    assert said in run("mirror", "--once", *words, status=2).stderr


def test_the_manual_s_animation_plays_through_ffmpeg(tmp_path):
    manual = (ROOT / "docs/reference/mirror.md").read_text()
    example = re.search(r"```sh\n(ffmpeg.*?)\n```", manual, re.S)[1]
    script = example.replace("-re ", "") + f" --json --vcd {tmp_path}/t.vcd"
    played = json.loads(
        subprocess.check_output(
            ["sh", "-c", script], env={"PATH": f"{Path(SEGBRIDGE).parent}:/usr/bin"}
        )
    )
    assert played["frames"] > 20
    # The example's bar is 4 dots wide, and has moved 39 dots in its last frame.
    assert drawn(played["ram"]) == ["......." + "xxxx" + "." * 21] * 8


def test_get_saves_the_picture_that_show_would(tmp_path):
    run("show", "12.345", "--png", tmp_path / "shown.png")
    with Service() as service:
        service.set(main="12.345")
        run("get", "--socket", service.path, "--png", tmp_path / "got.png")
    assert (tmp_path / "got.png").read_bytes() == (tmp_path / "shown.png").read_bytes()


CAPITALS = "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯЄІЇҐЎΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ"


@pytest.mark.parametrize("layout", ["dm8ba10", "14seg", "sure-3208"])
def test_each_cyrillic_and_greek_capital_shows_without_a_warning(layout, tmp_path):
    if layout == "14seg":
        strokes = "a b c d e f g1 g2 h i j k l m".split()
        cell = {stroke: divmod(bit, 8) for bit, stroke in enumerate(strokes)}
        fields = {"main": {"kind": "14seg", "cells": [cell]}}
        layout = tmp_path / "l.yaml"
        layout.write_text(json.dumps({"format": 1, "chip": "ht1622", "fields": fields}))
    lines = "".join(f"{letter}\n" for letter in CAPITALS)
    assert run("stream", "-q", "--layout", layout, stdin=lines).stderr == ""


def test_small_letters_show_as_capitals():
    assert ram("--layout", "dm8ba10", "Привет ώρα") == ram("--layout", "dm8ba10", "ПРИВЕТ ΩΡΑ")


def test_cyrillic_on_a_matrix():
    assert drawn(ram("--layout", "sure-3208", "ЖДЯ"), 17)[:7] == [
        "x.x.x...xx...xxxx",
        "x.x.x..x.x..x...x",
        ".xxx...x.x..x...x",
        "..x....x.x...xxxx",
        ".xxx...x.x....x.x",
        "x.x.x.xxxxx..x..x",
        "x.x.x.x...x.x...x",
    ]
