"""The animation of a simulation, as an image in a page and as a document."""
import io

from browser import chromium
from PIL import Image, ImageChops
from product import until
from scenario import simulate

ROOM = {"show": {"main": {"client": "room"}}}
VISIBLE = """
  const svg = document.documentElement;
  svg.pauseAnimations();
  svg.setCurrentTime(arguments[0]);
  const isShown = (element) => getComputedStyle(element).opacity > 0.9;
  const shown = (tag) => [...svg.querySelectorAll(tag)].filter(isShown);
  return [shown('path').length, ...shown('text').map(e => e.textContent)];
"""


def test_it_shows_each_step_with_its_time_and_plays_as_an_image(tmp_path):
    steps = [{"give": {"room": 1}}, {"wait": "1h"}, {"give": {"room": 88}}, {"power_cut": "1d"}]
    simulate(tmp_path, ROOM, steps, "--animation", tmp_path / "a.svg")
    (tmp_path / "readme.html").write_text('<img src="a.svg">')
    with chromium() as page:
        page.get((tmp_path / "a.svg").as_uri())
        # A picture with a step stays for 1.5 s. A dash has one stroke, a 1 two, and an 8 seven.
        assert [page.execute_script(VISIBLE, 0.75 + 1.5 * picture) for picture in range(4)] == [
            [2, "Mon 4 Jan 2027  12:00:00", "give: {room: 1}"],
            [14, "Mon 4 Jan 2027  13:00:00", "give: {room: 88}"],
            [0, "Mon 4 Jan 2027  13:00:00", "power_cut: 1d"],
            [6, "Tue 5 Jan 2027  13:00:00"],
        ]

        def screenshot():
            return Image.open(io.BytesIO(page.get_screenshot_as_png())).convert("RGB")

        page.get((tmp_path / "readme.html").as_uri())
        first = screenshot()
        until(lambda: ImageChops.difference(first, screenshot()).getbbox())
