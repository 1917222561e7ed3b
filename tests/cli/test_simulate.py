"""simulate: the bundled scenarios, its output, its refusals, and that it touches nothing."""
import datetime
import json
import os
import random
import shutil
import socket
import zoneinfo
from xml.etree import ElementTree

import pytest
from product import LAYOUTS, ROOT, ram, report, run
from scenario import simulate, timeline, write
from terminal import Terminal

SCENARIOS = [*ROOT.glob("tests/scenarios/*.yaml"), *ROOT.glob("examples/scenarios/*.yaml")]
WEEK = ROOT / "examples/scenarios/alarm-clock.yaml"
SVG = "{http://www.w3.org/2000/svg}"
CLOCK = {"layout": "four-digit-degree", "show": {"main": {"time": "auto"}}}
ROOM = {"sources": {"room": {"client": "room"}}, "show": {"main": {"expr": "room"}}}


@pytest.mark.parametrize("path", sorted(SCENARIOS), ids=lambda path: path.stem)
def test_a_bundled_scenario_holds(path):
    result = report("simulate", path, "--quiet")
    assert result["checks"] > 0


def test_a_failed_check_gives_its_line_the_time_the_glass_and_the_problems(tmp_path):
    (tmp_path / "s.yaml").write_text(
        "format: 1\nconfig: {format: 1, show: {main: 12, battery: {file: level}}}\n"
        "start: 2027-01-04 12:00\nsteps:\n  - wait: 90s\n  - expect: {main: 13}\n"
    )
    told = run("simulate", "s.yaml", "--quiet", status=1, cwd=tmp_path).stderr
    assert "s.yaml:6:5: at Mon 2027-01-04 12:01:30: " in told
    assert "expected main to show '13', but it shows '12'" in told
    assert all(line in told for line in run("show", "12").stdout.splitlines())
    assert "file 'level': nothing has come from it yet" in told


@pytest.mark.parametrize(
    "check, cause",
    [
        ({"assert": "room > 30"}, "but it is false; room is '21.5'"),
        ({"assert": "room / 0"}, "none: it divides by zero"),
        ({"expect": {"main": "1.5"}}, "but it shows '21.5'"),
        ({"problems": 1}, "expected 1 problem, but found 0"),
        ({"asleep": True}, "but it is on"),
        ({"did": "run"}, "there was none"),
        ({"did_not": "beep"}, "the service did: beep 50"),
    ],
)
def test_each_kind_of_check_can_fail(tmp_path, check, cause):
    steps = [{"give": {"room": 21.5}}, {"request": {"op": "set", "beep": 50}}, check]
    assert cause in simulate(tmp_path, ROOM, steps, status=1).stderr


def test_a_deed_is_found_only_once(tmp_path):
    beep = {"request": {"op": "set", "beep": "50,60"}}
    simulate(tmp_path, {}, [beep, {"did": "beep"}, {"did_not": "beep"}])
    simulate(tmp_path, {}, [beep, {"did_not": "run"}, {"did": "beep"}])
    simulate(tmp_path, {}, [beep, {"did_not": "run"}, {"wait": 1}, {"did": "beep"}], status=1)


def test_one_failing_scenario_fails_the_run_and_the_others_still_run(tmp_path):
    failing = write(tmp_path, {}, [{"problems": 1}])
    printed = run("simulate", failing, WEEK, "--json", "--quiet", status=1).stdout
    assert [json.loads(line)["ok"] for line in printed.splitlines()] == [False, True]


@pytest.mark.parametrize(
    "step, column, cause",
    [
        ("wiat: 5", 5, "did you mean 'wait'"),
        ("wait: soon", 11, "length of time"),
        ("wait: '6:45'", 11, "length of time"),
        ("wait: -1m", 11, "from zero"),
        ("wait: 3660d", 11, "at most ten years"),
        ("wait:", 5, "needs a value"),
        ("{wait: 1, press: left}", 15, "one key"),
        ("until: 2027-01-04 11:00", 12, "has passed"),
        ("until: '25:00'", 12, "0:00 to 23:59"),
        ("until: mo 6:45", 12, "did you mean 'mon'"),
        ("press: lfet", 12, "did you mean 'left'"),
        ("give: {rom: 1}", 12, "did you mean 'room'"),
        ("give: {twice: 1}", 12, "worked out"),
        ("give: {auto: 1}", 12, "'humidity auto'"),
        ("give_file: {room: absent}", 23, "No such file"),
        ("fail: room", 11, "cannot fail"),
        ("expect: {mian: 1}", 14, "did you mean 'main'"),
        ("assert: room > rom", 20, "did you mean 'room'"),
        ("assert: alarms.wrok.ringing", 13, "did you mean 'work'"),
        ("request: {op: sett}", 14, "did you mean 'set'"),
        ("power_cut: {for: 1h, clock: stael}", 33, "did you mean 'stale'"),
        ("step_clock: -30000d", 17, "between 1970 and 2199"),
        ("reload: absent.yaml", 13, "No such file"),
    ],
)
def test_a_bad_step_is_refused_before_anything_runs(tmp_path, step, column, cause):
    (tmp_path / "c.yaml").write_text(
        """format: 1
sources: {room: {client: room}, twice: {expr: 2 * room}, t: {sensor: auto}, h: {humidity: auto}}
alarms: [{name: work, at: "6:45"}]
buttons: {left: {press: next}}"""
    )
    (tmp_path / "s.yaml").write_text(
        f"format: 1\nconfig: c.yaml\nstart: 2027-01-04 12:00\nsteps:\n  - wait: 1h\n  - {step}\n"
    )
    for command in "simulate", "check":
        done = run(command, tmp_path / "s.yaml", status=2)
        assert f"s.yaml:6:{column}: " in done.stderr
        assert cause in done.stderr
        assert done.stdout == ""


def test_check_describes_a_scenario():
    assert "is a valid scenario" in run("check", WEEK).stdout
    assert report("check", WEEK)["seconds"] == 7 * 86400


def test_a_bad_configuration_in_a_reload_is_a_problem_and_the_old_one_stays(tmp_path):
    steps = [
        {"reload": {"format": 1, "show": {"mian": 2}}},
        {"problems": 1},
        {"expect": {"main": 1}},
    ]
    assert "did you mean 'main'" in simulate(tmp_path, {"show": {"main": 1}}, steps).stderr


def test_a_feed_goes_by_its_source_or_as_the_configuration_spells_it(tmp_path):
    sources = {
        "a": {"file": "sub/reading"},
        "b": {"http": "http://nowhere.invalid/x?key=1"},
        "c": {"command": ["echo", "1"], "keep": "max"},
        "d": {"mqtt": "tele/+/t"},
        "e": {"system": "cpu"},
        "f": {"humidity": "auto"},
        "g": {"sensor": "/absent/28-01"},
    }
    spelt = [
        "sub/reading",
        sources["b"]["http"],
        "echo 1",
        "tele/x/t",
        "cpu",
        "auto",
        "/absent/28-01",
    ]
    steps = []
    for value, names in [(1, sources), (2, spelt)]:
        steps.append({"give": dict.fromkeys(names, value)})
        steps += [{"assert": f"{name} == {value}"} for name in sources]
    simulate(tmp_path, {"mqtt": {"host": "broker"}, "sources": sources}, steps)


def test_a_mapping_is_sent_as_json_with_its_digits_and_its_strings(tmp_path):
    (tmp_path / "s.yaml").write_text(
        r"""format: 1
config: {format: 1, sources: {j: {file: f, path: 'a[0]'}, text: {command: [x], word: 1}}}
start: 2027-01-04 12:00
steps:
  - give: {j: {a: [21.50]}, text: [1.0, "2", true, "true", null, 007, 'é"']}
  - request: {op: get}"""
    )
    [item] = timeline(tmp_path / "s.yaml", "reply")
    readings = [source["reading"] for source in item["reply"]["sources"]]
    assert readings == ["21.50", r'[1.0,"2",true,"true",null,"007","\u00e9\""]']


def test_a_polled_feed_repeats_its_answer_and_a_topic_does_not(tmp_path):
    sources = {"f": {"file": "f"}, "t": {"mqtt": "t", "stale": "1m"}}
    steps = [
        {"give": {"f": 1, "t": 1}},
        {"wait": "1h"},
        {"assert": "f == 1 and not known(t)"},
        {"power_cut": "1h"},
        {"assert": "f == 1"},
        {"fail": "f"},
        {"assert": "f == 1"},
        {"wait": "11s"},  # That is three intervals and the time-out.
        {"assert": "not known(f)"},
    ]
    simulate(tmp_path, {"mqtt": {"host": "broker"}, "sources": sources}, steps)


def test_a_rule_that_sets_itself_off_through_the_broker_is_cut_short(tmp_path):
    flip = [{"publish": {"topic": "t", "payload": word}} for word in ("off", "on")]
    config = {
        "mqtt": {"host": "b"},
        "sources": {"t": {"mqtt": "t"}},
        "rules": [{"when": "t", "do": flip}],
    }
    done = simulate(tmp_path, config, [{"give": {"t": "on"}}, {"problems": 1}])
    assert "triggers itself" in done.stdout


def test_an_alarm_that_is_missed_by_hours_is_told_of_once(tmp_path):
    steps = [{"restart": "3h"}, {"wait": "1h"}, {"did_not": "beep"}]
    done = simulate(tmp_path, {"alarms": [{"name": "nap", "at": "12:30"}]}, steps)
    assert done.stdout.count("the alarm 'nap' of 12:30 was missed") == 1


def test_a_variable_that_grows_without_end_is_a_problem(tmp_path):
    config = {
        "sources": {"all": {"client": "all", "initial": 0, "remember": True}},
        "rules": [{"every": 1, "do": {"set": {"all": "[all, all]"}}}],
    }
    done = simulate(
        tmp_path,
        config,
        [{"wait": "1m"}, {"problems": 1}, {"restart": 1}, {"assert": "length(all) == 2"}],
    )
    assert "a variable holds at most" in done.stdout


def test_it_opens_nothing_runs_nothing_and_leaves_the_state_file_alone(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as server:
        port = server.getsockname()[1]
        touch = ["touch", str(tmp_path / "ran")]
        os.mkfifo(tmp_path / "pipe")
        (tmp_path / "state").write_text("mine")
        config = {
            "bus": "gpio:absent,cs=1,wr=2,data=3",
            "backlight": "led:absent",
            "buzzer": "gpio:absent,4",
            "state": "state",
            "socket": "socket",
            "http": {"listen": f"0.0.0.0:{port}", "token_file": "absent"},
            "mqtt": {
                "host": "127.0.0.1",
                "port": port,
                "username": "u",
                "password_file": "absent",
                "ca_file": "absent",
            },
            "sources": {
                "a": {"http": f"http://127.0.0.1:{port}/", "token_file": "pipe"},
                "b": {"command": touch},
                "c": {"client": "c", "remember": True},
            },
            "pages": [{"mirror": {"image": "pipe"}}],
            "buttons": {
                "b": {
                    "gpio": "absent,5",
                    "press": [{"command": touch}, {"beep": 9}, {"publish": {"topic": "t"}}],
                }
            },
        }
        checks = [{"did": text} for text in ("run touch", "beep 9", "publish t")]
        steps = [
            {"press": "b"},
            *checks,
            {"give": {"c": 1}},
            {"restart": "1m"},
            {"wait": "1h"},
            {"assert": "c == 1"},
            {"problems": 0},
        ]
        simulate(tmp_path, config, steps)
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()
    assert {path.name for path in tmp_path.iterdir()} == {"pipe", "state", "scenario.yaml"}
    assert (tmp_path / "state").read_text() == "mine"


def test_the_output_is_the_same_in_any_folder_zone_and_locale(tmp_path):
    outputs = set()
    for name, zone, locale in [
        ("a", "Asia/Kolkata", "C"),
        ("b/c", "America/Denver", "de_DE.UTF-8"),
    ]:
        folder = tmp_path / name
        folder.mkdir(parents=True)
        config = {
            **CLOCK,
            "sources": {"f": {"file": "absent"}},
            "rules": [{"every": "1h", "do": {"command": ["./x"]}}],
        }
        write(folder, config, [{"wait": "3h"}, {"problems": 0}])
        env = {**os.environ, "TZ": zone, "LC_ALL": locale}
        done = [
            run("simulate", "scenario.yaml", *words, status=1, cwd=folder, env=env)
            for words in (["--json"], ["--animation", "a.svg"])
        ]
        outputs.add((*[one.stdout + one.stderr for one in done], (folder / "a.svg").read_text()))
    assert len(outputs) == 1


def test_a_short_run_has_every_change_and_a_long_one_is_folded(tmp_path):
    (tmp_path / "c.yaml").write_text(json.dumps({"format": 1, **CLOCK}))

    def lines(span):
        words = ["--config", tmp_path / "c.yaml", "--at", "2027-01-04 06:40", "--for", span]
        return [
            line.split()[-1] if "main" in line else line.strip()
            for line in run("simulate", *words).stdout.splitlines()
        ]

    assert lines("10m") == [f"main=06:{minute}" for minute in range(40, 51)]
    assert lines("1h")[2:5] == ["main=06:42", "... 56 more changes of the glass", "main=07:39"]


def test_the_frames_have_been_over_the_wire(tmp_path):
    path = write(tmp_path, ROOM, [{"give": {"room": "12.345"}}])
    assert timeline(path, "glass")[-1]["ram"] == ram("12.345")


def test_the_picture_is_of_the_last_frame(tmp_path):
    simulate(tmp_path, ROOM, [{"give": {"room": "12.345"}}], "--png", tmp_path / "last.png")
    run("show", "12.345", "--png", tmp_path / "shown.png")
    assert (tmp_path / "last.png").read_bytes() == (tmp_path / "shown.png").read_bytes()


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_user_s_text_stays_text_in_the_timeline_and_the_animation(tmp_path, layout):
    hostile = "</text><script>&\x1b[2J"
    config = {"layout": layout, "sources": {"s": {"client": "s"}}}
    done = simulate(tmp_path, config, [{"give": {"s": hostile}}], "--animation", tmp_path / "a.svg")
    assert "\x1b" not in done.stdout
    texts = [
        "".join(text.itertext())
        for text in ElementTree.parse(tmp_path / "a.svg").iter(SVG + "text")
    ]
    assert any("</text><script>&" in text for text in texts)


def test_an_animation_that_is_too_long_ends_early_and_says_so(tmp_path):
    steps = [step for value in range(600) for step in ({"give": {"room": value}}, {"wait": 1})]
    done = simulate(tmp_path, ROOM, steps, "--quiet", "--animation", tmp_path / "a.svg")
    assert "ends at Mon 4 Jan 2027  12:08:19, as it holds at most 500 pictures" in done.stderr


@pytest.mark.skipif(not shutil.which("tmux"), reason="tmux is absent")
def test_a_long_run_shows_its_progress_on_a_terminal(tmp_path):
    write(tmp_path, {"show": {"main": {"time": "%S"}}}, [{"wait": "3650d"}])
    with Terminal(tmp_path, "segbridge simulate -q scenario.yaml") as terminal:
        terminal.wait_for("%")


def test_through_a_year_with_steps_the_clock_shows_the_time_in_berlin(tmp_path):
    chance, berlin = random.Random(7), zoneinfo.ZoneInfo("Europe/Berlin")
    now, steps = datetime.datetime(2027, 1, 4, 11, tzinfo=datetime.timezone.utc), []
    while now.year == 2027:
        # The clock is off for most of the year, as each minute that it runs takes time to test.
        name = chance.choice(["wait", "restart", "power_cut", "step_clock"])
        seconds = chance.randrange(
            *{"wait": [3600], "step_clock": [-7200, 7200]}.get(name, [86400])
        )
        now += datetime.timedelta(seconds=seconds)
        steps += [{name: seconds}, {"expect": {"main": f"{now.astimezone(berlin):%H:%M}"}}]
    simulate(tmp_path, CLOCK, steps, "--quiet", timezone="Europe/Berlin")


def test_through_a_year_the_thermometer_is_right_or_dashed(tmp_path):
    words = ["--layout", "sonoff-elite", "--sensor", "28-01", "--every", "5m", "--print-config"]
    (tmp_path / "c.yaml").write_text(run("thermometer", *words).stdout)
    chance, steps = random.Random(7), []
    for _ in range(365):
        tenths = chance.randrange(100, 400)
        shown = {"expect": {"top": f"{tenths / 10:.1f}"}}
        steps += [{"give": {"28-01": tenths / 10 + 0.049}}, {"wait": "23h"}, shown]
        steps += [
            {"fail": "28-01"},
            {"wait": "5m"},
            shown,
            {"wait": "55m"},
            {"expect": {"top": "----"}},
        ]
    simulate(tmp_path, "c.yaml", steps, "--quiet")
