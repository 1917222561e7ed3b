"""An action's command, and the jobs that it leaves running."""
import ctypes
import json
import os
import subprocess
from pathlib import Path

import pytest
from product import until
from service import Service

# It puts the clock of every thread but the loop's 11 minutes ahead, once the file `later` exists.
SHIM = r"""
#define _GNU_SOURCE
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>
int clock_gettime(clockid_t clock, struct timespec *time) {
  int result = syscall(SYS_clock_gettime, clock, time);
  if (gettid() != getpid() && access("later", F_OK) == 0) time->tv_sec += 660;
  return result;
}
"""
RADIO = "sleep 100 & echo $! >>jobs"


def adopt_orphans():
    """Makes the service inherit its jobs, as the first process of a container does."""
    set_child_subreaper = 36
    ctypes.CDLL(None).prctl(set_child_subreaper, 1, 0, 0, 0)


class Shell(Service):
    """A service with a button that runs the script in `folder`."""

    def __init__(self, folder, script, **options):
        self.folder = folder
        buttons = {
            "run": {"press": {"command": ["sh", "-c", script]}},
            "fail": {"press": {"command": ["false"]}},
        }
        config = json.dumps({"format": 1, "buttons": buttons})
        super().__init__(config=config, cwd=folder, preexec_fn=adopt_orphans, **options)

    def press(self, button="run"):
        self.client.ask({"op": "press", "button": button})

    def problems(self):
        return [problem["why"] for problem in self.get()["problems"]]

    def jobs(self):
        """The ids that the script has written to the file `jobs`."""
        path = self.folder / "jobs"
        return path.read_text().split() if path.exists() else []

    def start_job(self):
        before = len(self.jobs())
        self.press()
        return until(lambda: self.jobs()[before:])[0]

    def runs_a_further_command(self):
        self.press("fail")
        return "it ended with status 1" in self.problems()

    def pipes(self):
        """Counts the open pipes. Each command or job that is followed has one."""
        listing = subprocess.run(
            ["ls", "-l", f"/proc/{self.process.pid}/fd"], capture_output=True, text=True
        )
        return listing.stdout.count("pipe:")


def exists(pid):
    """Whether the process exists, be it as a zombie."""
    return Path(f"/proc/{pid}").exists()


def runs(pid):
    try:
        return ") Z " not in Path(f"/proc/{pid}/stat").read_text()
    except OSError:
        return False


def test_a_command_may_print_any_amount_and_its_last_complaint_is_told(tmp_path):
    script = "seq 300000; seq 300000 >&2; echo jammed >&2; exit 3"
    with Shell(tmp_path, script) as service:
        service.press()
        assert until(service.problems) == ["it ended with status 3: jammed"]


def test_a_failure_is_told_while_the_commands_job_goes_on(tmp_path):
    with Shell(tmp_path, RADIO + "; echo no volume >&2; exit 1") as service:
        job = service.start_job()
        assert until(service.problems) == ["it ended with status 1: no volume"]
        assert runs(job)


@pytest.mark.parametrize("launcher", ["", "setsid"])
def test_a_job_may_print_after_its_command_has_ended(tmp_path, launcher):
    os.mkfifo(tmp_path / "go")
    job = "read line <go; seq 100000 && seq 100000 >&2 && touch printed"
    with Shell(tmp_path, f"{launcher} sh -c '{job}' & exit 1") as service:
        service.press()
        until(service.problems)
        (tmp_path / "go").write_text("\n")
        until((tmp_path / "printed").exists)


def test_a_job_that_ends_leaves_no_zombie_and_no_pipe(tmp_path):
    with Shell(tmp_path, "sleep 0.1 & echo $$ $! >>jobs") as service:
        before = service.pipes()
        service.start_job()
        until(lambda: not any(map(exists, service.jobs())))
        until(lambda: service.pipes() == before)


@pytest.mark.parametrize(
    "script",
    [
        RADIO,
        "sleep 100 >/dev/null 2>&1 & echo $! >jobs",
        "trap '' TERM; " + RADIO,
        "echo $$ >jobs; exec sleep 100",
    ],
    ids=["job", "silent", "stubborn", "foreground"],
)
def test_a_radio_outlasts_a_reload_and_ends_with_the_service(tmp_path, script):
    with Shell(tmp_path, script) as service:
        job = service.start_job()
        service.reload("format: 1")
        assert runs(job)
    until(lambda: not runs(job))


def test_jobs_do_not_count_as_commands_but_have_a_limit_of_their_own(tmp_path):
    with Shell(tmp_path, "sleep 100 & echo $! >>jobs; echo $! >&2; exit 1") as service:
        for _ in range(32):
            job = service.start_job()
            until(lambda: service.problems() == [f"it ended with status 1: {job}"])
        extra = service.start_job()
        until(lambda: "32 jobs run already" in service.problems()[0])
        until(lambda: not exists(extra))
        assert all(map(runs, service.jobs()[:32]))


def test_a_command_becomes_a_job_after_ten_minutes(tmp_path):
    (tmp_path / "shim.c").write_text(SHIM)
    subprocess.run(["cc", "-shared", "-fPIC", "-o", "shim.so", "shim.c"], cwd=tmp_path, check=True)
    env = {
        **os.environ,
        "LD_PRELOAD": str(tmp_path / "shim.so"),
        "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0",
    }
    with Shell(tmp_path, "echo $$ >>jobs; exec sleep 100", env=env) as service:
        radios = [service.start_job() for _ in range(8)]
        service.press()
        assert service.problems() == ["8 commands are still running"]
        (tmp_path / "later").touch()
        until(service.runs_a_further_command)
        assert all(map(runs, radios))
