"""Text on a real virtual console reaches a 16-segment glass."""
import json

import pytest
from product import ram

HELPERS = r"""
    serve() {
      echo "$1" >/run/c.yaml
      "${@:2}" segbridge serve -q --config /run/c.yaml --socket /run/s --refresh off &
      wait_for test -S /run/s
    }
    ask() { sleep 0.5; step $1 segbridge get --socket /run/s --json; }
    look() { step $1 segbridge mirror --once --json --layout dm8ba10 --console "${@:2}"; }
    as_stranger="setpriv --securebits +noroot --bounding-set -all --inh-caps -all"
"""


@pytest.fixture(scope="module")
def guest(host_guest):
    return host_guest


def state(step):
    assert step.status == 0, step.err
    return json.loads(step.out)


def glass_with(text):
    return ram("--layout", "dm8ba10", text.ljust(10))


@pytest.mark.parametrize(
    "name, text",
    [
        ("unused", ""),
        ("hello", "hello"),
        ("scrolled", "line 99"),
        ("cleared", ""),
        ("prompt", "pi login:"),
        ("resized", "Привет"),
        ("wide", "end"),
    ],
)
@pytest.mark.guest(
    HELPERS
    + r"""
    serve '{format: 1, layout: dm8ba10, pages: [{mirror: {console: 5}}]}'
    ask unused
    echo hello >/dev/tty5; ask hello
    seq -f 'line %g' 99 >/dev/tty5; ask scrolled
    printf '\033[H\033[2J' >/dev/tty5; ask cleared
    printf 'A long banner\nraspberry-2500 pi login: ' >/dev/tty5; ask prompt
    stty -F /dev/tty5 rows 5 cols 20; printf '\nПривет\n' >/dev/tty5; ask resized
    stty -F /dev/tty5 rows 8 cols 300; echo end >/dev/tty5; ask wide
    wakes() { grep ^voluntary /proc/$!/status; }
    sleep 1; step wakes_before wakes; sleep 10; step wakes_after wakes
    kill $!; wait"""
)
def test_the_glass_follows_the_console(steps, name, text):
    assert state(steps[name])["ram"] == glass_with(text)


def test_a_still_console_wakes_nothing(steps):
    assert steps["wakes_before"].out == steps["wakes_after"].out


@pytest.mark.guest(
    HELPERS
    + r"""
    serve '{format: 1, layout: dm8ba10, pages: [{mirror: {console: 9}}]}'
    stty -F /dev/tty9 rows 64 cols 160; sleep 0.5
    calls=$tracing/events/syscalls/sys_enter_pread64
    echo "common_pid == $!" >$calls/filter; echo 1 >$calls/enable
    update() { for count in 1 2 3 4 5; do printf '\r%s' $count >/dev/tty9; sleep 0.3; done; }
    step updates update
    step reads grep -c sys_pread64 updates.trace
    ask large
    kill $!; wait"""
)
def test_a_large_console_is_read_in_one_call(steps):
    """Each read takes back the kernel's report, so an update between two of them would be lost."""
    assert int(steps["reads"].out) == 5 * 2  # Each update reads the text once, and the cursor.
    assert state(steps["large"])["ram"] == glass_with("5")


@pytest.mark.guest(
    HELPERS
    + r"""
    printf 'CPU 48 C\nsecond\n' >/dev/tty6
    look fixed 6 --row 1 --columns 1-3
    echo front >/dev/tty0; look front"""
)
def test_a_window_and_the_console_in_front(steps):
    assert state(steps["fixed"])["ram"] == glass_with("CPU")
    assert state(steps["front"])["ram"] == glass_with("front")


@pytest.mark.guest(
    HELPERS
    + r"""
    printf 'CPU 48 C\n' >/dev/tty7
    serve '{format: 1, show: {main: {console: 7, row: 1, columns: 5-6, scale: 2}}}'
    ask source; printf '\033[1;5H51' >/dev/tty7; ask rewritten
    kill $!; wait"""
)
def test_a_source_reads_a_number_from_its_columns(steps):
    assert state(steps["source"])["shows"]["main"].strip() == "96"
    assert state(steps["rewritten"])["shows"]["main"].strip() == "102"


@pytest.mark.guest(
    HELPERS
    + r"""
    echo secret >/dev/tty8; chmod 0 /dev/vcsu8
    step denied $as_stranger segbridge mirror --console 8 --once
    serve '{format: 1, layout: dm8ba10, show: {main: {console: 8}}}' $as_stranger
    ask locked; chmod 600 /dev/vcsu8; sleep 1; ask opened
    kill $!; wait"""
)
def test_a_console_that_cannot_be_read_names_the_group(steps):
    assert steps["denied"].status == 1
    assert "needs the group tty" in steps["denied"].err
    assert "needs the group tty" in state(steps["locked"])["problems"][0]["why"]
    assert state(steps["opened"])["problems"] == []
    assert state(steps["opened"])["ram"] == glass_with("secret")
