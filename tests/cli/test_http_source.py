"""The `http` source, against servers that the tests run."""
import gzip
import json
import time
from pathlib import Path

import pytest
from product import run, until
from service import Service
from web_server import WebServer, fetching, why


def test_one_request_serves_all_and_the_library_is_loaded_only_for_it():
    with Service(config="format: 1\nshow: {main: {system: uptime}}") as service:
        assert "libcurl" not in Path(f"/proc/{service.process.pid}/maps").read_text()
    packed = (200, {"Content-Encoding": "gzip"}, gzip.compress(b'\xef\xbb\xbf{"a": 1.5, "b": 2}'))
    with WebServer({"/": packed}) as web, Service(
        config=f"""format: 1
sources: {{all: {{http: '{web.url}/'}}}}
show: {{main: {{http: '{web.url}/', path: a}}, battery: {{expr: all.b}}}}"""
    ) as service:
        until(lambda: service.get()["shows"] == {"main": "    1.5", "battery": "2"})
        assert len(web.requests) == 1


def test_tls_needs_a_certificate_that_is_trusted(tmp_path):
    with WebServer({"/": "7"}, tmp_path) as web:
        with fetching(web.url) as service:
            assert "certificate" in why(service)
        with fetching(web.url, f", ca_file: {web.certificate}") as service:
            until(lambda: service.shows() == "7")


def test_a_failed_read_is_tried_again_after_ever_longer_pauses():
    answers = iter([(503, {}, ""), (502, {}, "<html>busy</html>"), '{"a": 5}'])
    with WebServer({"/": lambda _: next(answers)}) as web, fetching(
        web.url, ", path: a"
    ) as service:
        assert "503" in why(service)
        until(lambda: service.shows() == "5")
        first, second, third = (at for _, _, at in web.requests)
        assert second - first >= 1
        assert third - second >= 2
        assert service.get()["problems"] == []


@pytest.mark.parametrize(
    "answer, cause",
    [
        ((302, {"Location": "/"}, ""), "more than 5 times"),
        ((302, {"Location": "ftp://127.0.0.1:1/"}, ""), "less safe"),
        ("1" * 2_000_000, "1 MiB"),
        ((200, {"Content-Encoding": "gzip"}, gzip.compress(b"1" * 9_000_000)), "1 MiB"),
        (lambda _: time.sleep(3) or "1", "timed out"),
    ],
    ids=["loop", "scheme", "long", "packed", "slow"],
)
def test_limits(answer, cause):
    with WebServer({"/": answer}) as web, fetching(web.url, ", timeout: 2") as service:
        assert cause in why(service)
        assert service.shows() == "------"


def test_secrets_reach_only_their_own_server(tmp_path):
    (tmp_path / "token").write_text("sesame-token\n")
    keys = f", token_file: {tmp_path}/token, headers: {{X-Api-Key: sesame-key}}"
    with WebServer({"/": "1"}) as other, WebServer(
        {
            "/": (302, {"Location": "/near"}, ""),
            "/near": (307, {"Location": other.url}, ""),
            "/echo": lambda request: (
                f"{request.headers['Authorization']} {request.headers['X-Api-Key']}"
            ),
        }
    ) as web:
        with fetching(web.url, keys) as service:
            until(lambda: service.shows() == "1")
        assert [headers["Authorization"] for _, headers, _ in web.requests] == [
            "Bearer sesame-token"
        ] * 2
        assert "sesame" not in str(other.requests[0][1])
        with fetching(
            web.url.replace("//", "//me:sesame@") + "/echo?key=sesame", keys + ", decimals: 0"
        ) as service:
            assert "Bearer" in why(service)
            until(service.log)
            assert "sesame" not in json.dumps(service.get()) + service.log()


@pytest.mark.parametrize(
    "keys, cause",
    [
        ("http: example.org/?key=sesame", "http:// or https://"),
        ('http: "http://a/", headers: {A: "sesame\\nB: 1"}', "one line"),
    ],
)
def test_check_refuses_without_repeating_a_secret(keys, cause, tmp_path):
    (tmp_path / "c.yaml").write_text(
        "format: 1\nshow:\n  main:\n    " + keys.replace(", h", "\n    h")
    )
    error = run("check", tmp_path / "c.yaml", status=2).stderr
    assert cause in error
    assert "sesame" not in error
