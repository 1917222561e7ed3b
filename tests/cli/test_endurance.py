"""Nothing that comes from outside ends the service or holds up its loop, and what fails is told."""
import fcntl
import json
import os
import signal
import socket
import time
import urllib.request

import pytest
from PIL import Image
from product import ram, run, start, until
from service import Client, Service, accepts


def page_of(**values):
    return json.dumps({"format": 1, "pages": [{"show": values}]})


@pytest.mark.parametrize("shared_pipe", [False, True])
def test_a_log_that_nobody_reads_stops_neither_clients_nor_sigterm(tmp_path, shared_pipe):
    reader, writer = os.pipe()
    os.write(writer, b"x" * fcntl.fcntl(writer, fcntl.F_SETPIPE_SZ, 4096))
    path = tmp_path / "s"
    process = start(
        "serve",
        "--socket",
        path,
        "--json",
        stderr=writer,
        **({"stdout": writer} if shared_pipe else {}),
    )
    try:
        until(lambda: accepts(socket.AF_UNIX, str(path)))
        client = Client(path)
        for number in range(100):
            assert client.ask({"op": "set", "value": 10**7 + number})["warnings"]
            assert client.ask({"op": "set", "value": number})["ok"]
            process.send_signal(signal.SIGHUP)
        assert client.ask({"op": "get"})["ram"] == ram("99")
        process.terminate()
        assert process.wait(timeout=20) == 0
        assert shared_pipe or json.loads(process.stdout.read())["ram"] == ram("99")
    finally:
        process.kill()
        os.close(reader), os.close(writer)


def test_a_repeated_line_is_counted_and_a_flood_cut_off():
    with Service() as service:
        for value in ["1234567", "1"] * 10 + [
            text for number in range(100) for text in (f"77777{number:02}", "1")
        ]:
            service.set(main=value)
            service.get()
        service.stop()
        lines = service.log().splitlines()
    assert len(lines) == 52
    assert sum("1234567" in line for line in lines[:50]) == 3
    assert lines[50].startswith("segbridge: 7 more of: ") and "1234567" in lines[50]
    assert lines[51].endswith("53 further lines")


def test_an_image_that_is_a_pipe_is_waited_for_beside_the_loop(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    config = json.dumps({"format": 1, "pages": [{"mirror": {"image": str(tmp_path / "pipe")}}]})
    with Service(config=config) as service:
        time.sleep(0.3)
        assert service.get()["ram"] == [0] * 32
    with Service(config=config) as service:
        Image.new("L", (60, 20), 255).save(tmp_path / "white.png")
        (tmp_path / "pipe").write_bytes((tmp_path / "white.png").read_bytes())
        until(lambda: service.get()["ram"][:12] == [15] * 12)


def test_a_configuration_that_never_arrives_holds_up_only_its_reload():
    with Service(config=page_of(main="1")) as service:
        service.config.unlink()
        os.mkfifo(service.config)
        service.process.send_signal(signal.SIGHUP)
        time.sleep(0.3)
        assert service.shows() == "1"
        service.config.unlink()
        service.reload(page_of(main="2"))
        assert service.shows() == "2"


@pytest.fixture
def reading(tmp_path):
    (tmp_path / "reading").write_text("21.5")
    return tmp_path / "reading"


@pytest.fixture
def meter(reading):
    """A service that shows the file `reading`, and has read it."""
    config = page_of(main={"file": str(reading), "every": "50ms"})
    with Service("--http", "127.0.0.1:0", config=config) as service:
        until(lambda: service.shows() == "21.5")
        yield service


@pytest.fixture
def problem(meter, reading):
    """Removes the meter's file, and returns the one problem that a subscriber is then sent."""
    listener = Client(meter.path)
    listener.ask({"op": "subscribe"})
    reading.unlink()
    [sent] = listener.receive()["problems"]
    return sent


def metrics(service):
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    return opener.open(service.url() + "metrics").read().decode().splitlines()


def test_a_working_source_is_no_problem(meter):
    assert meter.get()["problems"] == []
    assert "segbridge_problems 0" in metrics(meter)


def test_a_subscriber_is_told_which_source_fails_and_why(problem):
    assert "reading" in problem["what"]
    assert "No such file" in problem["why"]


def test_a_failing_source_keeps_its_last_reading_and_tells_its_age(meter, problem):
    [source] = meter.get()["sources"]
    assert source["what"] == problem["what"]
    assert source["reading"].strip() == "21.5"
    assert source["age"] > 0


def test_get_prints_a_failing_source_s_problem_beside_its_last_value(meter, problem):
    printed = run("get", "--socket", meter.path)
    assert "No such file" in printed.stderr
    assert printed.stdout.startswith("main=21.5\n")


def test_the_metrics_count_and_name_a_failing_source(meter, problem):
    lines = metrics(meter)
    assert "segbridge_problems 1" in lines
    assert any("reading" in line for line in lines if line.startswith("segbridge_problem{"))


def test_a_problem_ends_when_its_source_works_again(meter, reading, problem):
    reading.write_text("22")
    until(lambda: meter.get()["problems"] == [])


def test_get_says_which_page_and_messages_show():
    pages = [{"show": {"main": "1"}, "for": "1h"}, {"show": {"main": "2"}}]
    with Service(config=json.dumps({"format": 1, "pages": pages})) as service:
        service.set({"for": 100, "priority": -3}, main="door")
        state = service.get()
        [message] = state["messages"]
        assert 50 < message.pop("left") <= 100
        assert (state["page"], state["pages"], message) == (
            1,
            2,
            {"name": "main", "value": "door", "priority": -3},
        )


def test_clearing_no_names_clears_nothing():
    with Service() as service:
        service.set(main="5")
        assert service.client.ask({"op": "clear", "names": []})["ok"]
        assert service.shows() == "5"
        run("set", "--clear", "--socket", service.path)
        assert service.shows() == ""


def test_the_token_may_come_from_the_command_line_and_the_address_from_the_file(tmp_path):
    (tmp_path / "token").write_text("sesame")
    (tmp_path / "c.yaml").write_text("{format: 1, http: '0.0.0.0:0'}")
    assert "needs a token" in run("serve", "--config", tmp_path / "c.yaml", status=2).stderr
    with Service(
        "--token-file", tmp_path / "token", config=(tmp_path / "c.yaml").read_text()
    ) as service:
        service.reload((tmp_path / "c.yaml").read_text())
        assert "reloaded" in service.log() and "restart" not in service.log()
        url = service.url().replace("0.0.0.0", "127.0.0.1") + "api/get"
        with pytest.raises(urllib.error.HTTPError, match="401"):
            urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url)


def test_tcp_asks_a_silent_subscriber_whether_it_is_still_there():
    with Service("--http", "127.0.0.1:0") as service:
        port = int(service.url().rsplit(":", 1)[1].strip("/"))
        with socket.create_connection(("127.0.0.1", port)) as subscriber:
            subscriber.sendall(b"GET /api/subscribe HTTP/1.1\r\nHost: localhost\r\n\r\n")
            subscriber.recv(65536)

            def timer():
                """In the kernel's table, state 01 is established, and timer 02 is keep-alive."""
                rows = [line.split() for line in open("/proc/net/tcp")]
                return [
                    row[5][:2] for row in rows if row[1].endswith(f":{port:04X}") and row[3] == "01"
                ]

            until(lambda: timer() == ["02"])


LAYOUT = "{format: 1, name: mine, chip: ht1621, bias: %s, commons: 4, icons: {%s}}"


def test_a_reload_takes_up_a_changed_layout_and_keeps_the_messages_that_still_fit(tmp_path):
    layout = tmp_path / "mine.yaml"
    layout.write_text(LAYOUT % ("1/3", "p: [0, 0], q: [1, 0]"))
    config = json.dumps({"format": 1, "layout": str(layout)})
    with Service(config=config) as service:
        service.set(p="on", q="on")
        for bias, icons, nibbles in [
            ("1/3", "r: [0, 0], q: [2, 1]", [0, 0, 2]),
            ("1/2", "q: [1, 3]", [0, 8, 0]),
        ]:
            layout.write_text(LAYOUT % (bias, icons))
            service.reload(config)
            assert service.get()["ram"][:3] == nibbles
        service.reload("{format: 1, layout: dm8ba10, pages: [{show: {main: HELLO}}]}")
        assert service.get()["ram"] == ram("--layout", "dm8ba10", "HELLO")
        assert service.stop()["layout"] == "dm8ba10"


def test_a_reload_that_fails_at_its_last_step_changes_nothing(tmp_path):
    config = "{format: 1, timezone: %s, layout: %s, pages: [{show: {%s: {time: '%%z', scale: 1}}}]}"
    with Service(
        "--messages", tmp_path / "sent", config=config % ("Asia/Kolkata", "t1-t2-clock", "t1")
    ) as service:
        before = service.get()
        assert before["values"]["t1"] == "530"
        # Only when its bus is opened does a three-wire chip refuse --messages.
        service.reload(config % ("Asia/Tokyo", "six-digit", "main"))
        assert "--messages" in service.log() and "stays" in service.log()
        # The time of day moves on meanwhile, so only its zone can be compared.
        aside = {"changed": [], "problems": [], "time": ""}
        until(lambda: {**service.get(), **aside} == {**before, **aside})
        assert service.get()["time"].endswith("+05:30")
        assert "--messages" in service.get()["problems"][0]["why"]
        service.reload(config % ("Asia/Tokyo", "t1-t2-clock", "t1"))
        assert service.get()["values"]["t1"] == "900"


def test_commands_and_seconds_since_1970_follow_the_zone():
    show = {"top": {"command": ["date", "+%z"]}, "bottom": {"time": "%s"}}
    config = {
        "format": 1,
        "layout": "sonoff-elite",
        "timezone": "Asia/Kolkata",
        "pages": [{"show": show}],
    }
    with Service(config=json.dumps(config)) as service:
        until(lambda: service.get()["values"]["top"] == "+0530")
        assert abs(int(service.get()["values"]["bottom"]) - time.time()) < 60


def test_an_alarm_on_a_package_without_a_buzzer_still_opens():
    with Service(config="{format: 1, layout: tm1621d-3digit, alarms: [{at: '7:00'}]}") as service:
        until(lambda: "no buzzer" in service.log())
