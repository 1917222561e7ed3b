"""What the unit's sandbox stops, and the remedies as docs/reference/sandbox.md has them.

The tests run in order, and the last one shuts the machine down."""
import json
import re
import time

import pytest
from product import ROOT

MANUAL = (ROOT / "docs/reference/sandbox.md").read_text()
DROP_IN = "/etc/systemd/system/segbridge.service.d/override.conf"


def from_manual(heading, language):
    """The first block in that language after the heading."""
    return re.search(rf"^#+ {heading}\n.*?^```{language}\n(.*?)^```$", MANUAL, re.M | re.S)[1]


def note(limit):
    return f"; the service's sandbox {limit} (see docs/reference/sandbox.md)"


def command(*words):
    return {"command": words, "timeout": 100}


PING = command("sh", "-c", re.search("'(ping .*)'", from_manual("The sandbox", "yaml"))[1])
SOURCES = {
    "ping": PING,
    "node": command("node", "-p", "6 * 7"),
    "jitless": command("node", "--jitless", "-p", "6 * 7"),
    "vcgencmd": command("vcgencmd", "get_throttled"),
    "sudo": command("sudo", "true"),
    "write": command("touch", "/etc/segbridge/mine"),
    "program": command("/home/pi/media/program"),
    "script": command("sh", "/home/pi/media/program"),
    "exit_1": command("false"),
    "absent": command("cat", "/srv/absent"),
    "secret": command("cat", "/etc/shadow"),
    "home": {"system": "disk", "of": "/home"},
    "media": {"system": "disk", "of": "/home/pi/media"},
    "link": {"system": "disk", "of": "/srv/media"},
    "root": {"system": "disk", "of": "/root"},
    "user": {"system": "disk", "of": "/run/user"},
    "tmp": {"system": "disk", "of": "/tmp"},
    "in_tmp": {"system": "disk", "of": "/tmp/folder"},
    "home_file": {"file": "/home/pi/media/value"},
    "other_file": {"file": "/home/pi/value"},
    "no_file": {"file": "/home/pi/media/absent"},
    "tmp_file": {"file": "/tmp/value"},
    "device": {"file": "/dev/vcio"},
}
BUTTONS = {
    "ping": PING["command"],
    "aplay": ["aplay", "/dev/zero"],
    "poweroff": ["systemctl", "poweroff"],
    "reboot": ["systemctl", "reboot"],
    "radio": ["sh", "-c", "sleep 1001 & setsid sleep 1001 & exec sleep 1001"],
}

# /home and /tmp become file systems of their own, each filled to a level that no other has.
# The guest has no Pi's firmware, so a script and the device of uleds stand in for vcgencmd's.
PREPARE = r"""
dpkg -i /run/host-files/new.deb
systemctl unmask systemd-logind
mount -t tmpfs -o size=10M,mode=755 home /home; mount -t tmpfs -o size=10M tmp /tmp
mkdir -p /home/pi/media /tmp/folder; ln -s /home/pi/media /srv/media
head -c 2M /dev/zero >/home/pi/filler; head -c 7M /dev/zero >/tmp/filler
echo 5 | tee /home/pi/value /home/pi/media/value /tmp/value
install /bin/true /home/pi/media/program
mknod -m 660 /dev/vcio c $(stat -c '%Hr %Lr' /dev/uleds); chgrp video /dev/vcio
install /dev/stdin /usr/local/bin/vcgencmd <<'END'
#!/bin/sh
true 2>/dev/null </dev/vcio && echo 50005 && exit
echo "Can't open device file: /dev/vcio"; exit 255
END
"""


def state(pi):
    return json.loads(pi.run("segbridge get --json").out)


def serve(pi, *names, drop_in=""):
    """Restarts the service with those sources, and returns the reading or the problem of each."""
    config = {
        "format": 1,
        "sources": {name: {**SOURCES[name], "every": "1h"} for name in names},
        "buttons": {name: {"press": {"command": words}} for name, words in BUTTONS.items()},
    }
    (pi.files / "config").write_text(json.dumps(config))
    (pi.files / "drop-in").write_text(drop_in)
    pi.run(
        f"""cat /run/host-files/config >/etc/segbridge/config.yaml
            install -D -m 644 /run/host-files/drop-in {DROP_IN}
            systemctl daemon-reload; systemctl restart segbridge"""
    )
    results = {}

    def all_are_read():
        now = state(pi)
        problems = {problem["what"]: problem["why"] for problem in now["problems"]}
        for source in now["sources"]:
            results[source["name"]] = source.get("reading") or problems.get(source["what"])
        return all(map(results.get, names))

    pi.until(all_are_read)
    return results


def failure_of(pi, button):
    """Presses the button, and returns the problem that is new after that."""
    before = state(pi)["problems"]
    pi.run(f"segbridge press {button}")

    def new():
        return [problem["why"] for problem in state(pi)["problems"] if problem not in before]

    pi.until(new)
    return new()[0]


def df(pi, folder):
    return pi.run(f"df --output=pcent {folder}").out.split()[1].rstrip("%")


@pytest.fixture(scope="module", autouse=True)
def plain(pi):
    """The result of each source under the unit as it is packaged."""
    pi.run(PREPARE)
    return serve(pi, *SOURCES)


@pytest.mark.parametrize(
    "source, limit",
    [
        ("ping", "allows no raw sockets"),
        ("node", "allows no just-in-time compiler"),
        ("vcgencmd", "bars the firmware's device"),
        ("sudo", "allows no sudo"),
        ("write", "makes most folders read-only"),
        ("program", "hides /home"),
        ("script", "hides /home"),
        ("home", "hides /home"),
        ("media", "hides /home"),
        ("link", "hides /home"),
        ("root", "hides /root"),
        ("user", "hides /run/user"),
        ("in_tmp", "has its own /tmp"),
        ("home_file", "hides /home"),
        ("tmp_file", "has its own /tmp"),
        ("device", "bars most devices"),
    ],
)
def test_a_problem_names_the_limit_that_caused_it(plain, source, limit):
    assert plain[source].endswith(note(limit))


@pytest.mark.parametrize(
    "source, ending",
    [("exit_1", "status 1"), ("absent", "No such file or directory"), ("secret", "denied")],
)
def test_an_ordinary_failure_is_not_blamed_on_the_sandbox(plain, source, ending):
    assert plain[source].endswith(ending)


def test_the_private_tmp_is_measured_as_df_measures_the_real_one(pi, plain):
    assert plain["tmp"] == df(pi, "/tmp")


def test_node_runs_without_its_compiler(plain):
    assert plain["jitless"] == "42"


def test_aplay_without_a_sound_card_is_an_ordinary_failure(pi):
    assert failure_of(pi, "aplay").endswith("audio open error: No such file or directory")


def test_aplay_with_a_sound_card_is_stopped_by_the_sandbox(pi):
    pi.run("mkdir /dev/snd; mknod -m 660 /dev/snd/controlC0 c 116 0; chgrp audio /dev/snd/*")
    assert failure_of(pi, "aplay").endswith(note("bars the sound cards"))


def test_an_action_s_jobs_end_when_the_unit_stops(pi):
    pi.run("segbridge press radio")
    pi.until(lambda: pi.run("pgrep -cfx 'sleep 1001'", status=None).out == "3\n")
    pi.run("systemctl stop segbridge")
    assert pi.run("pgrep -u segbridge", status=None).out == ""
    assert pi.unit("Result") == "success"


def test_ping_works_with_its_drop_in(pi):
    assert serve(pi, "ping", drop_in=from_manual("ping", "ini")) == {"ping": "1"}


def test_a_host_that_does_not_answer_is_an_ordinary_failure(pi):
    pi.run("sysctl net.ipv4.icmp_echo_ignore_all=1")
    failure = failure_of(pi, "ping")
    pi.run("sysctl net.ipv4.icmp_echo_ignore_all=0")
    assert failure == "it ended with status 1"


@pytest.fixture(scope="module")
def lifted(pi):
    """The results after the other remedies, which share a restart. Ping's drop-in is gone."""
    pi.run(from_manual("ping", "sh"))
    drop_in = "".join(from_manual(name, "ini") for name in ("node", "vcgencmd", "Home folders"))
    home = "media", "link", "home_file", "no_file", "home", "other_file"
    return serve(pi, "ping", "node", "vcgencmd", *home, drop_in=drop_in)


@pytest.mark.parametrize(
    "source, reading", [("ping", "1"), ("node", "42"), ("vcgencmd", "50005"), ("home_file", "5")]
)
def test_a_source_works_after_its_remedy(lifted, source, reading):
    assert lifted[source] == reading


@pytest.mark.parametrize("source", ["media", "link"])
def test_a_folder_that_is_let_through_measures_the_home_partition(pi, lifted, source):
    assert lifted[source] == df(pi, "/home")


def test_a_missing_file_in_that_folder_is_an_ordinary_failure(lifted):
    assert lifted["no_file"] == "cannot read it: No such file or directory"


@pytest.mark.parametrize("source", ["home", "other_file"])
def test_the_rest_of_home_stays_hidden(lifted, source):
    assert lifted[source].endswith(note("hides /home"))


def test_a_shutdown_is_refused_without_its_rule(pi):
    assert failure_of(pi, "poweroff").endswith(note("needs a polkit rule for this"))


def test_the_rule_allows_a_shutdown_and_no_reboot(pi):
    (pi.files / "rule").write_text(from_manual("Shutdown", "js"))
    pi.run("install -m 644 /run/host-files/rule /etc/polkit-1/rules.d/60-segbridge.rules")
    check = f"pkcheck --process {pi.unit('MainPID')} --action-id org.freedesktop.login1.power-off"
    pi.until(lambda: pi.run(check, status=None).status == 0)
    assert "Reboot failed" in failure_of(pi, "reboot")
    pi.send("segbridge press poweroff")
    # The guest's kernel has no ACPI to cut the power with.
    deadline = time.monotonic() + 300
    while "reboot: System halted" not in (console := pi.console.read_text(errors="replace")):
        assert time.monotonic() < deadline, console
        time.sleep(0.5)
