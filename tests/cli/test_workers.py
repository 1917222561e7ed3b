"""Threads that hang, and threads that cannot start."""
import json
import os
import signal
import subprocess
from pathlib import Path

import pytest
from PIL import Image
from product import until
from service import Broker, Service

# pthread_create() fails for as long as the file $NO_THREADS exists.
SHIM = """
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <stdlib.h>
#include <unistd.h>
int pthread_create(void* thread, void* attributes, void* start, void* argument) {
  if (access(getenv("NO_THREADS"), F_OK) == 0) return EAGAIN;
  int (*real)(void*, void*, void*, void*) = dlsym(RTLD_NEXT, "pthread_create");
  return real(thread, attributes, start, argument);
}"""


def open_pipes(service):
    """How many descriptors the service has on named pipes."""
    count = 0
    for link in Path(f"/proc/{service.process.pid}/fd").iterdir():
        try:
            count += ".fifo" in os.readlink(link)
        except FileNotFoundError:
            pass
    return count


def test_a_reload_ends_the_threads_that_wait_on_fifos(tmp_path):
    def config(every):
        sources = {f"s{n}": {"file": f"{tmp_path}/{n}.fifo", "every": every} for n in range(128)}
        return json.dumps({"format": 1, "sources": sources, "show": {"main": {"expr": "s0"}}})

    for number in range(128):
        os.mkfifo(tmp_path / f"{number}.fifo")
    with Service(config=config(1)) as service:
        for every in range(2, 5):
            until(lambda: open_pipes(service) == 128)
            service.reload(config(every))
        until(lambda: open_pipes(service) == 128 and service.status("Threads") < 128 + 8)
        (tmp_path / "0.fifo").write_text("21.5")
        until(lambda: service.shows() == "21.5")
        service.reload("format: 1")
        until(lambda: open_pipes(service) == 0 and service.status("Threads") < 8)


def test_a_reload_ends_a_mirror_s_and_a_sensor_s_wait_too(tmp_path):
    (tmp_path / "probe.fifo").mkdir()
    for name in "image.fifo", "probe.fifo/w1_slave":
        os.mkfifo(tmp_path / name)
    mirror = {"format": 1, "pages": [{"mirror": {"image": f"{tmp_path}/image.fifo"}}]}
    sensor = {"sources": {"t": {"sensor": f"{tmp_path}/probe.fifo/w1_slave"}}}
    with Service(config=json.dumps({**mirror, **sensor})) as service:
        until(lambda: open_pipes(service) == 2)
        service.reload("format: 1")
        until(lambda: open_pipes(service) == 0)
        service.reload(json.dumps(mirror))
        Image.new("L", (60, 20), 255).save(tmp_path / "white.png")
        (tmp_path / "image.fifo").write_bytes((tmp_path / "white.png").read_bytes())
        until(lambda: service.get()["ram"][:12] == [15] * 12)


@pytest.fixture
def starved(tmp_path):
    """The environment of a service that gets no thread until `no-threads` is removed."""
    (tmp_path / "shim.c").write_text(SHIM)
    subprocess.run(
        ["cc", "-shared", "-fPIC", "-w", "-o", "shim.so", "shim.c"], cwd=tmp_path, check=True
    )
    (tmp_path / "no-threads").touch()
    return {
        **os.environ,
        "LD_PRELOAD": str(tmp_path / "shim.so"),
        "NO_THREADS": str(tmp_path / "no-threads"),
        "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0",
    }


def lack_threads(service):
    problems = service.get()["problems"]
    return {one["what"].split()[0] for one in problems if "cannot start a thread" in one["why"]}


def test_each_thread_that_cannot_start_is_a_problem_and_sigterm_still_works(tmp_path, starved):
    config = """format: 1
mqtt: {host: 127.0.0.1, port: %d}
sources: {mode: {client: mode, remember: true}}
show: {main: {system: memory}}
buttons: {top: {press: {command: ["true"]}}}"""
    with Broker(tmp_path) as broker, Service(
        "--state", tmp_path / "state", config=config % broker.port, env=starved
    ) as service:
        service.set(mode=1)
        service.client.ask({"op": "press", "button": "top"})
        service.process.send_signal(signal.SIGHUP)
        until(
            lambda: lack_threads(service)
            == {"system", "broker", "state", "button", "configuration"}
        )
        service.stop()
        assert "cannot start a thread" in service.log()
    assert json.loads((tmp_path / "state").read_text())["variables"] == {"mode": "1"}


def test_feeds_and_the_broker_start_once_there_are_threads_again(tmp_path, starved):
    config = "format: 1\nmqtt: {host: localhost, port: %d}\nshow: {main: {system: memory}}"
    with Broker(tmp_path) as broker, Service(config=config % broker.port, env=starved) as service:
        until(lambda: lack_threads(service) == {"system", "broker"})
        (tmp_path / "no-threads").unlink()
        until(lambda: service.get()["problems"] == [])
