"""Runs the example that opens each guide, as the Markdown has it, and follows the links."""
import datetime
import itertools
import os
import re
import shlex
import subprocess
import zoneinfo

import pytest
from editor import serving
from product import ROOT, SEGBRIDGE, ram, report, run, until
from scenario import simulate
from service import Service

GUIDES = "clock thermometer your-own-glass editor log-a-device export".split()
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
FENCED = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)

# The board that the microcontroller's example expects. It prints its pins as a VCD.
BOARD = r"""
#include <stdio.h>

static unsigned long now_us;
static void gpio_put(int pin, int level) { printf("#%lu %d%d\n", now_us, level != 0, pin); }
static void busy_wait_us(unsigned us) { now_us += us; }

#include "example.c"

int main(void) {
  puts("$timescale 1 us $end");
  puts("$var wire 1 2 CS $end\n$var wire 1 3 WR $end\n$var wire 1 4 DATA $end");
  puts("$enddefinitions $end\n#0 12 13 14");
  busy_wait_us(10);
  show_reading();
  return 0;
}
"""


def text_of(name):
    """The guide of that name, or else the page of the reference."""
    return next(page for page in PAGES if page.stem == name).read_text()


def opening(guide):
    """The guide's text before its first section."""
    return text_of(guide).partition("\n## ")[0]


def example(guide, language):
    return next(code for kind, code in FENCED.findall(opening(guide)) if kind == language)


def commands(guide):
    """For each line of the opening shell example, the words after `segbridge`."""
    lines = [shlex.split(line, comments=True) for line in example(guide, "sh").splitlines()]
    assert {words[0] for words in lines} == {"segbridge"}
    return [words[1:] for words in lines]


def shown(service, names):
    shows = service.get()["shows"]
    return {name: shows.get(name, "").strip() for name in names}


def prose(page):
    return FENCED.sub("", page.read_text())


def anchors(page):
    """The names that GitHub gives to the page's headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def relative_links(page):
    targets = re.findall(r"\]\(([^)]+)\)", re.sub(r"`[^`]*`", "", prose(page)))
    return [target for target in targets if "://" not in target]


def resolves(page, link):
    name, _, anchor = link.partition("#")
    target = page.parent / name if name else page
    return target.exists() and (not anchor or anchor in anchors(target))


@pytest.mark.parametrize("guide", GUIDES)
def test_a_guide_opens_with_a_picture(guide):
    assert re.search(r"!\[.+\]\(\.\./images/.+\.png\)", opening(guide))


def test_the_clock_guide_shows_the_time_in_berlin():
    [(command, *options)] = commands("clock")
    berlin = zoneinfo.ZoneInfo("Europe/Berlin")
    with Service(*options, command=command) as service:
        until(lambda: service.shows() == datetime.datetime.now(berlin).strftime("%H:%M"))


@pytest.mark.parametrize("page", ["simulation", "scenarios"])
def test_the_scenarios_of_the_manual_hold(page, tmp_path):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    text = text_of(page)
    scenarios = [code for kind, code in FENCED.findall(text) if kind == "yaml"]
    printed = []
    for scenario in scenarios:
        (tmp_path / "s.yaml").write_text(scenario)
        printed += run("simulate", tmp_path / "s.yaml").stdout.splitlines()
    quoted = [line[4:] for line in opening(page).splitlines() if line.startswith("    ")]
    assert printed and printed[: len(quoted)] == quoted


def test_the_matrix_guide_shows_a_song(tmp_path):
    (tmp_path / "song.yaml").write_text(example("matrix", "yaml"))
    song = {"title": "Hi", "position": 30, "length": 60}
    wanted = {"main.8x8+0+0": "note", "main.23x7+9+0": "Hi", "main.23x1+9+7": "12"}
    simulate(tmp_path, "song.yaml", [{"give": {"song": song}}, {"expect": wanted}])
    [show] = commands("matrix")
    assert report(*show)["shows"]["main.8x8+0+0"] == "sun"


def test_the_recipes_index_explains_a_configuration_that_works(tmp_path):
    [config] = [code for kind, code in FENCED.findall(text_of("recipes")) if kind == "yaml"]
    (tmp_path / "room.yaml").write_text(config)
    simulate(tmp_path, "room.yaml", [{"give": {"room": 21.46}}, {"expect": {"top": 21.5}}])


def test_the_page_on_dashes_prints_what_it_says(tmp_path):
    blocks = FENCED.findall(text_of("dashes"))
    files = [code for kind, code in blocks if kind in ("json", "yaml")]
    for name, text in zip(["report.json", "room.yaml", "try.yaml"], files, strict=True):
        (tmp_path / name).write_text(text)
    consoles = iter(code for kind, code in blocks if kind == "console")

    def follow(count, **options):
        """Runs the next blocks. In what they print, a line with … stands for any lines."""
        for step in "".join(itertools.islice(consoles, count)).split("$ segbridge ")[1:]:
            command, _, printed = step.partition("\n")
            words = [SEGBRIDGE, *shlex.split(command)]
            done = subprocess.run(words, cwd=tmp_path, capture_output=True, text=True, **options)
            pattern = re.escape(printed).replace(re.escape("…\n"), ".*")
            assert re.fullmatch(pattern, done.stdout + done.stderr, re.DOTALL), command

    def mend(wrong, right):
        path = tmp_path / "room.yaml"
        path.write_text(path.read_text().replace(wrong, right))

    follow(1)
    mend("decimal:", "decimals:")
    follow(1)
    with Service("--config", "room.yaml", "--record", "day.yaml", cwd=tmp_path) as service:
        until(lambda: service.get()["problems"])
        follow(2, env={**os.environ, "SEGBRIDGE_SOCKET": str(service.path)})
        until(lambda: "expect" in (tmp_path / "day.yaml").read_text())
    follow(3)
    mend("temprature", "temperature")
    follow(1)
    assert list(consoles) == []


def test_the_thermometer_guide_shows_temperature_and_humidity(tmp_path):
    sensor = tmp_path / "class/hwmon/hwmon0"
    sensor.mkdir(parents=True)
    (sensor / "name").write_text("sht3x\n")
    (sensor / "temp1_input").write_text("21500\n")
    (sensor / "humidity1_input").write_text("48000\n")
    machine = {**os.environ, "SEGBRIDGE_SYSFS": str(tmp_path)}
    [(command, *options)] = commands("thermometer")
    picture = {"top": "21.5", "celsius": "on", "bottom": "48.0", "percent_rh": "on"}
    with Service(*options, command=command, env=machine) as service:
        until(lambda: shown(service, picture) == picture)


def test_the_own_glass_guide_lights_the_imported_glass(tmp_path):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    make_layout, show = commands("your-own-glass")
    run(*make_layout, cwd=tmp_path)
    # A nibble for each pin of examples/pins.md, with COM1 as its lowest bit.
    one, two_and_point, three_and_bell = [0b0000, 0b0110], [0b1110, 0b1011], [0b1010, 0b1111]
    assert report(*show, cwd=tmp_path)["ram"][:6] == one + two_and_point + three_and_bell


def test_the_editor_guide_asks_about_the_emulated_glass(tmp_path):
    [words] = commands("editor")
    with serving(*words, cwd=tmp_path) as editor:
        state = editor.do("ask")
    assert state["question"].startswith("Bias 1/3, 4 commons")
    assert len(state["emulated"]["lit"]) == len(state["emulated"]["segments"])


def test_the_logging_guide_reads_a_value_that_no_sample_has(tmp_path):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    printed = [run(*words, cwd=tmp_path).stdout for words in commands("log-a-device")]
    assert '"main":"407"' in printed[-1]


def test_the_microcontroller_guide_shows_its_number(tmp_path):
    [export] = commands("export")
    run(*export, cwd=tmp_path)
    (tmp_path / "example.c").write_text(example("export", "c"))
    (tmp_path / "board.c").write_text(BOARD)
    subprocess.run(["cc", "-std=c99", "board.c", "-o", "board"], cwd=tmp_path, check=True)
    (tmp_path / "pins.vcd").write_bytes(subprocess.check_output([tmp_path / "board"]))
    assert report("decode", tmp_path / "pins.vcd")["ram"] == ram("-12.5")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_relative_link_and_image_resolves(page):
    assert [link for link in relative_links(page) if not resolves(page, link)] == []
