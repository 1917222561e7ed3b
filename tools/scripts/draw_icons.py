"""Draws every symbol at 8 by 8 and at 7 by 7 dots on one sheet: draw_icons.py SEGBRIDGE FILE"""
import json
import re
import subprocess
import sys
from pathlib import Path

from PIL import Image, ImageDraw

TABLE = Path(__file__).resolve().parents[2] / "renderer/layout/pictograms.cpp"
PITCH, WIDTH, HEIGHT, ACROSS = 6, 112, 74, 9


def main(segbridge: str, path: str) -> None:
    names = re.findall(r'\.name = "(\w+)"', TABLE.read_text())
    sheet = Image.new("RGB", (ACROSS * WIDTH, -(-len(names) // ACROSS) * HEIGHT))
    pen = ImageDraw.Draw(sheet)
    for index, name in enumerate(names):
        values = [f"main.{square}={{icon: {name}}}" for square in ("8x8+0+0", "7x7+9+0")]
        shown = subprocess.check_output(
            [segbridge, "show", "--json", "--layout", "sure-3208", *values]
        )
        ram = json.loads(shown)["ram"]
        left, top = index % ACROSS * WIDTH + 6, index // ACROSS * HEIGHT + 6
        pen.text((left, top + 8 * PITCH + 2), name)
        for x, y in ((x, y) for x in range(16) for y in range(8) if x < 8 or (x > 8 and y < 7)):
            corner = left + x * PITCH, top + y * PITCH
            colour = "#ff4628" if ram[2 * x + y // 4] >> y % 4 & 1 else "#281414"
            pen.rectangle((*corner, corner[0] + PITCH - 2, corner[1] + PITCH - 2), colour)
    sheet.quantize(4).save(path)


main(*sys.argv[1:])
