"""Keys and knobs on uinput: dropped events, devices that come and go, and grabs."""
import json
import shutil
from pathlib import Path

import pytest


@pytest.fixture(scope="module")
def seen(host_guest):
    """What each scene of input_scenes.py saw. No GPIO is used, so one libgpiod will do."""
    shutil.copy(Path(__file__).with_name("input_scenes.py"), host_guest.folder)
    step = host_guest.run("step scenes /usr/bin/python3 input_scenes.py")["scenes"]
    assert step.status == 0, step.err
    return json.loads(step.out)


def test_each_step_of_a_knob_turns_a_page(seen):
    assert seen["knob"] == {"one right": 1, "three right": 4, "two left": 2, "another axis": 2}


def test_a_huge_turn_is_bounded(seen):
    assert seen["huge_turn"] == {"right": "32 press", "left": "32 press, 32 other"}


def test_a_press_whose_release_was_dropped_is_no_hold(seen):
    assert seen["dropped_release"] == {"dropped": True, "ran": "1 press"}


def test_two_presses_around_dropped_events_are_no_hold(seen):
    assert seen["dropped_release_and_press"] == {"dropped": True, "ran": "", "next": "1 press"}


def test_a_press_that_was_dropped_counts_if_the_key_is_still_down(seen):
    assert seen["dropped_press"] == {"dropped": True, "ran": "1 press"}


def test_unplugging_a_device_calls_off_its_press(seen):
    assert seen["unplugged_while_down"] == {"ran": "", "problems": [], "next": "1 press"}


def test_a_key_on_two_devices_is_down_while_either_is(seen):
    assert seen["two_devices"] == {"one released": "", "both released": "1 press"}


def test_a_key_that_is_found_down_is_no_press(seen):
    assert seen["found_down"] == {"ran": "", "next": "1 press, 1 other"}


def test_all_buttons_of_a_grabbed_device_work_and_others_hear_nothing(seen):
    both = "1 press, 1 other"
    assert seen["grab"] == {
        "none grabs": {"ran": both, "others hear": True},
        "one grabs": {"ran": both, "others hear": False},
        "both grab": {"ran": both, "others hear": False},
        "the other grabs": {"ran": both, "others hear": False},
        "plugged in again": {"ran": both, "others hear": False},
        "none grabs again": {"ran": both, "others hear": True},
    }


def test_a_device_that_another_program_has_grabbed_is_a_problem_until_it_is_free(seen):
    assert seen["grabbed_by_another"] == {
        "problems": ["cannot grab /dev/input/by-id/pad: another program has grabbed it"],
        "freed": "1 press",
    }
