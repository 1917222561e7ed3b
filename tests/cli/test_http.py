import http.client
import json
import socket
import urllib.parse

import pytest
from product import RAM_12_345, run
from service import Service


@pytest.fixture
def service():
    with Service("--http", "127.0.0.1:0") as running:
        yield running


def connect(service):
    return http.client.HTTPConnection(urllib.parse.urlsplit(service.url()).netloc, timeout=20)


def fetch(service, path, body=None, **headers):
    connection = connect(service)
    connection.request("GET" if body is None else "POST", path, body, headers)
    response = connection.getresponse()
    return response.status, response.read().decode()


def test_set_get_and_the_metrics(service):
    for value in "0", "8":
        assert fetch(service, "/api/set", json.dumps({"values": {"main": value}}))[0] == 200
        service.get()
    counts = dict(
        line.split() for line in fetch(service, "/metrics")[1].splitlines() if line[0] != "#"
    )
    # Two nibbles and then one, where each rewrite of the RAM would take 137 clocks.
    assert [
        counts[f"segbridge_{name}_total"]
        for name in ("frames", "clocks_sent", "clocks_saved", "errors")
    ] == ["3", "30", "244", "0"]
    fetch(service, "/api/set", '{"value": 12.345}')
    assert json.loads(fetch(service, "/api/get")[1])["ram"] == RAM_12_345


@pytest.mark.parametrize(
    "path, body, headers, status",
    [
        ("/api/set", '{"value": 1}', {"Host": "example.org"}, 403),
        ("/api/set", '{"value": 1}', {"Host": "127.0.0.1.example.org:80"}, 403),
        ("/api/set", '{"value": 1}', {"Origin": "http://example.org"}, 403),
        ("/api/set", '{"value": 1}', {"Origin": "null"}, 403),
        ("/api/set", '{"value": 1}', {"Origin": "http://127.0.0.1:1"}, 403),
        ("/api/set", '{"values": {"main": 1, "x": 1}}', {}, 400),
        ("/api/set", None, {}, 405),
        ("/api/st", "{}", {}, 404),
        pytest.param("/api/set", '{"value": 1}' + " " * 65536, {}, 413, id="long"),
        pytest.param("/api/set", [b" " * 50000] * 2, {}, 413, id="chunked"),
    ],
)
def test_a_refused_request_changes_nothing(service, path, body, headers, status):
    got, reply = fetch(service, path, body, **headers)
    assert got == status and json.loads(reply)["error"]
    assert service.shows() == ""


def test_garbage_and_a_stalled_client_delay_no_one(service):
    address = ("127.0.0.1", urllib.parse.urlsplit(service.url()).port)
    with socket.create_connection(address, 20) as stalled, socket.create_connection(
        address, 20
    ) as garbled:
        stalled.sendall(b"GET / HT")
        garbled.sendall(b"\x16\x03\x01 hello\r\n\r\n")
        assert garbled.recv(12) == b"HTTP/1.1 400"
        assert fetch(service, "/")[0] == 200


def test_events_follow_changes(service):
    connection = connect(service)
    connection.request("GET", "/api/subscribe")
    events = (json.loads(line[6:]) for line in connection.getresponse() if line.strip())
    assert next(events)["lit"] == []
    service.set(main="1")
    assert len(next(events)["lit"]) == 2


def test_a_token_is_needed_beyond_loopback_and_is_checked(tmp_path):
    assert (
        "token"
        in run("serve", "--socket", tmp_path / "s", "--http", "192.0.2.1:0", status=2).stderr
    )
    (tmp_path / "token").write_text("sesame\r\n")
    with Service("--http", "127.0.0.1:0", "--token-file", tmp_path / "token") as service:
        for given, status in [
            ("", 401),
            ("Bearer sesam", 401),
            ("Bearer sesamesesame", 401),
            ("Bearer sesame", 200),
        ]:
            assert {
                fetch(service, path, Authorization=given)[0]
                for path in ("/", "/metrics", "/api/get")
            } == {status}


@pytest.mark.parametrize(
    "op, body, key", [("picture", "", "png"), ("eval", '{"expr": "6 * 7"}', "value")]
)
def test_an_operation_that_only_asks_has_its_route_too(service, op, body, key):
    status, reply = fetch(service, f"/api/{op}", body)
    assert status == 200
    assert json.loads(reply)[key] == service.client.ask({"op": op, **json.loads(body or "{}")})[key]
