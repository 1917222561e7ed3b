"""Buttons on gpio-sim and uinput, and a buzzer's line."""
import json

import pytest

# The lines RD and IRQ serve as buttons, and CS1 as the buzzer.
SERVE = r"""
    cat >/run/c.yaml <<'END'
format: 1
buzzer: CS1
sources: {n: {client: n, initial: 0}}
show: {main: {expr: n}}
buttons:
  low: {gpio: RD, press: {set: {n: n + 1}}, hold: {set: {n: n + 100}}}
  high: {gpio: IRQ, active: high, press: {set: {n: n + 10}}}
  key: {key: KEY_ENTER, press: {set: {n: n + 1000}}}
END
    ask() { step $1 segbridge get --socket /run/s --json; }
    # The guest's time races while it waits for the host's files, so they are read beforehand.
    rd=$(pull_file 3); irq=$(pull_file 4)
    [ -p /run/never ] || mkfifo /run/never
    bounce() {
      for level in $2 $3 $2 $3 $2; do echo pull-$level >$1; done
      read -rt $4 <>/run/never
    }
    serve() {
      segbridge serve -q --config /run/c.yaml --socket /run/s --refresh off &
      wait_for test -S /run/s
      awk '$6 ~ "^/" { print $6 }' /proc/$!/maps | sort -u | xargs cat >/dev/null
    }
"""

# The line RD repeats, and IRQ has a double press. A release of RD adds 1000.
GESTURES = (
    SERVE
    + """
    cat >/run/c.yaml <<'END'
format: 1
sources: {n: {client: n, initial: 0}}
show: {main: {expr: n}}
buttons:
  up: {gpio: RD, repeat: true, press: {set: {n: n + 1}}, release: {set: {n: n + 1000}}}
  top: {gpio: IRQ, press: {set: {n: n + 1}}, double: {set: {n: n + 100}}, hold: {set: {n: 9}}}
END
    take() { ask $1; segbridge set --socket /run/s n=0; }
    tap() { bounce $irq down up 0.06; bounce $irq up down $1; }
    serve
    bounce $rd down up 1; bounce $rd up down 1; take repeated
    bounce $rd down up 3.05; bounce $rd up down 1; take repeated_faster
    tap 0.06; tap 1; take double
    tap 1; take single
    bounce $irq down up 0.1; kill -STOP $!; bounce $irq up down 1; kill -CONT $!
    sleep 1; take stalled
    bounce $rd down up 0.2; unplug; sleep 2; ask gone
    kill $!; wait; plug
"""
)


def state(step):
    return json.loads(step.out)


def count(step):
    return int(state(step)["shows"]["main"])


@pytest.mark.guest(
    SERVE
    + """
    serve; ask idle
    bounce $rd down up 0.2; bounce $rd up down 0.2; ask pressed
    bounce $rd down up 1; ask holding
    bounce $rd up down 0.2; ask held
    bounce $irq up down 0.2; bounce $irq down up 0.2; ask high
    bounce $rd up down 0.2; ask glitch
    kill $!; wait"""
)
def test_bouncing_edges_give_one_press_and_a_hold_is_no_press(steps):
    assert [
        count(steps[name]) for name in ("idle", "pressed", "holding", "held", "high", "glitch")
    ] == [0, 1, 101, 101, 111, 111]


@pytest.mark.guest(
    SERVE
    + """
    serve
    plug_and_press() { /usr/bin/python3 -c '
import time, evdev
with evdev.UInput({1: [28, 30]}) as keys:
    for code, value in (30, 1), (30, 0), (28, 1), (28, 2), (28, 0), (30, 0):
        time.sleep(0.3), keys.write(1, code, value), keys.syn()'; }
    ask absent; plug_and_press; ask once; plug_and_press; ask twice
    kill $!; wait"""
)
def test_a_key_works_after_it_is_plugged_in_again(steps):
    assert [count(steps[name]) for name in ("absent", "once", "twice")] == [0, 1000, 2000]
    for name in "absent", "once":
        assert state(steps[name])["problems"] == [
            {"what": "button 'key'", "why": "no input device has KEY_ENTER"}
        ]


@pytest.mark.guest(
    SERVE
    + """
    serve; segbridge set 1 --socket /run/s
    step beep sh -c 'segbridge set --beep 200,100,300 --socket /run/s; sleep 1'
    kill $!; wait"""
)
def test_the_buzzers_line_follows_its_pattern(steps):
    edges = [event for event in steps["beep"].events if (event.kind, event.line) == ("set", "CS1")]
    assert [edge.level for edge in edges] == [1, 0, 1, 0]
    assert [(edge.ns - edges[0].ns) / 1e6 for edge in edges[1:]] == pytest.approx(
        [200, 300, 600], abs=15
    )


@pytest.mark.guest(
    SERVE
    + """
    gpioset --mode=signal lcd 3=1 & holder=$!
    wait_for holds RD gpioset; serve; ask busy
    kill $holder; wait $holder; sleep 31
    bounce $rd down up 0.2; bounce $rd up down 0.2; ask freed
    unplug; plug; rd=$(pull_file 3); sleep 1
    bounce $rd down up 0.2; bounce $rd up down 0.2; ask replugged
    kill $!; wait"""
)
def test_a_busy_line_is_a_problem_until_it_is_free(steps):
    assert "gpioset" in json.dumps(state(steps["busy"])["problems"])
    assert [count(steps[name]) for name in ("busy", "freed")] == [0, 1]
    assert count(steps["replugged"]) % 10 == 2


@pytest.mark.guest(GESTURES)
def test_a_held_line_repeats(steps):
    """It acts at once, and at 0.5, 0.7 and 0.9 s. From 2 s on, it acts every 0.1 s."""
    assert count(steps["repeated"]) == 1000 + 4
    assert count(steps["repeated_faster"]) == 1000 + 19


@pytest.mark.guest(GESTURES)
def test_a_double_press_is_one_event(steps):
    assert [count(steps[name]) for name in ("double", "single")] == [100, 1]


@pytest.mark.guest(GESTURES)
def test_a_short_press_is_no_hold_though_the_service_was_held_up(steps):
    assert count(steps["stalled"]) == 1


@pytest.mark.guest(GESTURES)
def test_a_held_line_stops_repeating_when_its_chip_goes(steps):
    assert count(steps["gone"]) == 1000 + 1
