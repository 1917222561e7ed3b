"""A title that scrolls beside a still icon: its clocks, and its CPU beside luma's canvas."""
import json
import re
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from clocks import optimum
from luma.core import legacy
from luma.core.device import dummy
from luma.core.render import canvas
from PIL import Image
from product import ROOT, SEGBRIDGE
from table import Row, probe

TITLE = "Also sprach Zarathustra"
SHOW = {"main.8x8+0+0": {"icon": "note"}, "main.23x7+9+0": TITLE}
LAST_STEP = 6 * (len(TITLE) - 4)


def font() -> list[list[int]]:
    """The bundled font in the form that luma takes: each character's columns, by its code."""
    glyphs = dict(re.findall(r'"(.)": +(.*)', (ROOT / "fonts/matrix.yaml").read_text()))
    rows = [glyphs.get(chr(code), "").split() for code in range(128)]
    return [
        [sum((dots[x : x + 1] == "x") << y for y, dots in enumerate(one)) for x in range(6)]
        for one in rows
    ]


def clocks_row() -> Row:
    """The real service runs for one round of the title, and its trace is counted."""
    strip = [column for letter in TITLE for column in font()[ord(letter)]]
    rams = [
        [half for column in strip[at : at + 23] for half in (column & 15, column >> 4)]
        for at in range(LAST_STEP + 1)
    ]
    least = sum(
        optimum(tuple(i for i, (a, b) in enumerate(zip(old, new)) if a != b), 10)
        for old, new in zip(rams, rams[1:])
    )
    with tempfile.TemporaryDirectory() as folder:
        config = Path(folder) / "config.yaml"
        config.write_text(json.dumps({"format": 1, "layout": "sure-3208", "show": SHOW}))
        words = [SEGBRIDGE, "serve", "--json", "--refresh", "off", "--socket", f"{folder}/s"]
        with subprocess.Popen([*words, "--config", config], stdout=subprocess.PIPE) as service:
            # The title rests for 0.9 s at each end, and a step takes 50 ms.
            time.sleep(0.9 + 0.05 * LAST_STEP + 0.45)
            service.terminate()
            sent = json.loads(service.communicate()[0])
    assert sent["frames"] == LAST_STEP + 1, "the machine was too busy to send every step"
    return Row("One round of the title", sent["clocks"], least, "clocks", "optimum", 1)


def luma_step_ns() -> float:
    device, glyphs = dummy(width=32, height=8, mode="1"), font()
    shown = [SEGBRIDGE, "show", "--json", "--layout", "sure-3208", "main.8x8+0+0={icon: note}"]
    nibbles = json.loads(subprocess.check_output(shown))["ram"]
    icon = Image.new("1", (8, 8))
    icon.putdata([nibbles[2 * x + y // 4] >> y % 4 & 1 for y in range(8) for x in range(8)])
    steps = list(range(LAST_STEP)) * 10
    start = time.process_time_ns()
    for step in steps:
        with canvas(device) as draw:
            # Only the characters in view are drawn, which favours luma.
            first = step // 6
            legacy.text(draw, (9 - step % 6, 0), TITLE[first : first + 5], "white", glyphs)
            draw.rectangle((0, 0, 8, 7), fill="black")
            draw.bitmap((0, 0), icon, fill="white")
    return (time.process_time_ns() - start) / len(steps)


def rows() -> Iterator[Row]:
    yield clocks_row()
    pairs = [(probe("scrolling")["step_ns"][0], luma_step_ns()) for _ in range(5)]
    ours, theirs = median(own for own, _ in pairs), median(peer for _, peer in pairs)
    yield Row("CPU per step", ours / 1e3, theirs / 1e3, "µs", "luma's canvas", 1 / 20)
