"""When a command's problem blames the unit's sandbox. tests/systemd has the real sandbox."""
import json
import os

import pytest
from product import until
from service import Service

NOTE = "; the service's sandbox is the likely cause (see docs/reference/sandbox.md)"
REFUSED = "echo x: Operation not permitted >&2"
IN_UNIT = {**os.environ, "SEGBRIDGE_SANDBOX": "1"}


def problem_of(source, env=IN_UNIT):
    with Service(config=json.dumps({"format": 1, "show": {"main": source}}), env=env) as service:
        return until(lambda: service.get()["problems"])[0]["why"]


def shell(script, timeout=60):
    return {"command": ["sh", "-c", script], "timeout": timeout}


@pytest.mark.parametrize("status", [0, 1])
def test_a_refusal_is_blamed_on_the_sandbox_in_the_unit(status):
    assert problem_of(shell(f"{REFUSED}; exit {status}")).endswith("not permitted" + NOTE)


def test_a_refusal_is_not_blamed_on_the_sandbox_outside_the_unit():
    problem = problem_of(shell(f"{REFUSED}; exit 1"), env=os.environ)
    assert problem == "it ended with status 1: x: Operation not permitted"


@pytest.mark.parametrize(
    "source",
    [
        shell(f"{REFUSED}; echo no route to host >&2; exit 1"),
        shell(f"{REFUSED}; sleep 100", timeout=0.5),
        shell("echo 'pi@nas: Permission denied (publickey).' >&2; exit 255"),
        shell("echo 'Check failed: 12 == errno' >&2; exit 1"),
        {"command": ["no-such-program"]},
    ],
    ids=["warning", "time-out", "login", "lifted-limit", "no-program"],
)
def test_another_failure_in_the_unit_is_not_blamed_on_the_sandbox(source):
    assert "sandbox" not in problem_of(source)


def test_a_loop_of_links_is_an_ordinary_failure(tmp_path):
    (tmp_path / "loop").symlink_to("loop")
    problem = problem_of({"system": "disk", "of": str(tmp_path / "loop")})
    assert problem == "cannot read it: Too many levels of symbolic links"
