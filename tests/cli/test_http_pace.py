"""How often the `http` source asks: Retry-After, early tries, and conditional requests."""
import datetime
import email.utils
import json
import re
import time

import pytest
from product import until
from scenario import simulate, timeline, write
from service import Service
from web_server import WebServer, fetching, why

# RFC 9110, section 5.6.7, has this date in each of the three forms.
DATE = "Sun, 06 Nov 1994 08:49:37 GMT"
AN_HOUR_BEFORE = "Sun, 06 Nov 1994 07:49:37 GMT"


def reading_each(web, keys):
    """A configuration with a source for each of the server's paths."""
    sources = {path[1:]: {"http": web.url + path, **keys} for path in web.answers}
    return json.dumps({"format": 1, "timezone": "UTC", "sources": sources})


def next_try(cause):
    found = re.search("the next try is at (.*)", cause)
    return found and datetime.datetime.fromisoformat(found[1] + "+00:00").timestamp()


def test_only_a_failure_that_may_pass_is_tried_again_early():
    patient = {
        "/limited": (429, {}, ""),
        "/limited_briefly": (429, {"Retry-After": "1"}, ""),
        "/unauthorised": (401, {}, ""),
        "/missing": (404, {}, ""),
        "/null": '{"a": null}',
        "/no_path": '{"b": 1}',
        "/empty": "",
        "/unsafe": (302, {"Location": "ftp://127.0.0.1:1/"}, ""),
        "/busy_for_long": (503, {"Retry-After": "3600"}, ""),
    }
    eager = {"/broken": (500, {}, ""), "/cut": (200, {"Content-Length": 9}, "1")}
    with WebServer({**patient, **eager, "/busy": (503, {"Retry-After": "2"}, "")}) as web:
        with Service(config=reading_each(web, {"every": "1h", "path": "a"})):
            until(lambda: len(web.asked("/busy")) == 2)
        first, second = (at for path, _, at in web.requests if path == "/busy")
        assert second - first >= 2
        assert [path for path in patient if len(web.asked(path)) != 1] == []
        assert [path for path in eager if len(web.asked(path)) < 2] == []


def test_retry_after_in_each_form_sets_the_next_try():
    in_an_hour = email.utils.formatdate(time.time() + 3600, usegmt=True)
    cases = {
        "seconds": ({"Retry-After": "120"}, 120),
        "date": ({"Retry-After": DATE, "Date": AN_HOUR_BEFORE}, 3600),
        "rfc850": ({"Retry-After": "Sunday, 06-Nov-94 08:49:37 GMT", "Date": AN_HOUR_BEFORE}, 3600),
        "asctime": ({"Retry-After": "Sun Nov  6 08:49:37 1994", "Date": AN_HOUR_BEFORE}, 3600),
        "undated": ({"Retry-After": in_an_hour, "Date": None}, 3600),
        "under_every": ({"Retry-After": "5"}, 60),
        "a_year": ({"Retry-After": "31536000"}, 86400),
        "endless": ({"Retry-After": "9" * 30}, 86400),
        "far": ({"Retry-After": "Fri, 01 Jan 2037 00:00:00 GMT", "Date": DATE}, 86400),
        "past": ({"Retry-After": DATE}, None),
        "negative": ({"Retry-After": "-5"}, None),
        "nonsense": ({"Retry-After": "soon"}, None),
    }
    answers = {f"/{name}": (429, headers, "") for name, (headers, _) in cases.items()}
    with WebServer(answers) as web, Service(config=reading_each(web, {"every": "1m"})) as service:
        until(lambda: len(service.get()["problems"]) == len(cases))
        tries = {
            problem["what"].split("'")[1]: next_try(problem["why"])
            for problem in service.get()["problems"]
        }
        pauses = {name: at and at - time.time() for name, at in tries.items()}
    assert pauses == pytest.approx({name: pause for name, (_, pause) in cases.items()}, abs=15)


def test_neither_a_short_every_nor_a_reload_ends_the_pause():
    answers = iter([(429, {"Retry-After": "1"}, "")])
    with WebServer({"/": lambda _: next(answers, "5")}) as web:
        with fetching(web.url, ", every: 10ms") as service:
            assert "429" in why(service)
            service.reload(service.config.read_text().replace("10ms", "20ms"))
            until(lambda: service.shows() == "5")
        assert web.requests[1][2] - web.requests[0][2] >= 1


WEB = {"sources": {"w": {"http": "http://127.0.0.1:1/", "every": "1h"}}}


def simulated_tries(folder, steps, config=WEB):
    problems = timeline(write(folder, config, steps), "problem")
    return [item["text"].rpartition(" ")[2] for item in problems]


def test_a_simulated_429_is_asked_once_an_hour(tmp_path):
    steps = [{"fail": {"w": {"status": 429, "retry_after": "1h"}}}, {"wait": "150m"}]
    assert simulated_tries(tmp_path, steps) == ["13:00:00", "14:00:00", "15:00:00"]


def test_a_simulated_503_gets_the_longer_of_its_pause_and_the_doubling_one(tmp_path):
    steps = [{"fail": {"w": {"status": 503, "retry_after": "3s"}}}, {"wait": "11s"}]
    assert simulated_tries(tmp_path, steps) == ["12:00:03", "12:00:06", "12:00:10", "12:00:18"]


def test_a_simulated_reload_keeps_the_pause(tmp_path):
    faster = {"format": 1, "sources": {"w": {**WEB["sources"]["w"], "every": "1m"}}}
    steps = [
        {"fail": {"w": {"status": 429, "retry_after": "2h"}}},
        {"wait": "10m"},
        {"reload": faster},
        {"wait": "2h"},
    ]
    assert simulated_tries(tmp_path, steps) == ["14:00:00", "16:00:00"]


@pytest.mark.parametrize(
    "feed, age",
    [({"http": "http://127.0.0.1:1/"}, "age(b) == 8s"), ({"file": "f"}, "age(b) == 1s")],
)
def test_a_simulated_null_is_read_again_early_only_from_this_machine(feed, age, tmp_path):
    """The early tries come after 1, 3 and 7 seconds."""
    sources = {name: {**feed, "every": "1h", "path": name} for name in "ab"}
    steps = [{"give": {"a": {"a": None, "b": 1}}}, {"wait": "8s"}, {"assert": age}]
    simulate(tmp_path, {"sources": sources}, steps)


def test_only_an_address_can_be_given_a_status(tmp_path):
    steps = [{"fail": {"f": {"status": 429}}}]
    told = simulate(tmp_path, {"sources": {"f": {"file": "f"}}}, steps, status=2).stderr
    assert "only an address answers with a status" in told


@pytest.mark.parametrize(
    "validator, condition, marks",
    [
        ("ETag", "If-None-Match", ['W/"one"', '"two"']),
        ("Last-Modified", "If-Modified-Since", [AN_HOUR_BEFORE, DATE]),
    ],
)
def test_an_unchanged_body_is_a_fresh_read_and_is_not_sent_again(validator, condition, marks):
    current, sent = [marks[0], "1"], []

    def answer(request):
        mark, body = current
        if request.headers[condition] == mark:
            return 304, {"Content-Length": None}, ""
        sent.append(body)
        return 200, {validator: mark}, body

    with WebServer({"/": (302, {"Location": "/now"}, ""), "/now": answer}) as web:
        with fetching(web.url, ", every: 20ms") as service:
            until(lambda: sent)
            first = time.monotonic()
            until(lambda: len(web.asked("/now")) > 10)
            passed = time.monotonic() - first
            assert service.get()["sources"][0]["age"] < passed
            assert service.get()["problems"] == []
            current[:] = marks[1], "2"
            until(lambda: service.shows() == "2")
        assert sent == ["1", "2"]
        assert [headers[condition] for headers in web.asked("/") if headers[condition]] == []


@pytest.mark.parametrize(
    "headers",
    [{"ETag": '"a"', "Cache-Control": "no-store"}, {"Last-Modified": DATE, "Date": DATE}],
    ids=["no-store", "same second"],
)
def test_a_body_that_may_not_be_kept_is_asked_for_in_full(headers):
    with WebServer({"/": (200, headers, "1")}) as web, fetching(web.url, ", every: 10ms"):
        until(lambda: len(web.requests) > 1)
    assert [name for name in web.asked()[1] if name.startswith("If-")] == []


def test_a_304_that_was_not_asked_for_is_a_failed_read():
    with WebServer({"/": (304, {}, "")}) as web, fetching(web.url) as service:
        assert "status 304" in why(service)


def test_headers_replace_the_user_agent():
    agent = "hall-display/1 me@example.org"
    with WebServer({"/": "1"}) as web, fetching(web.url, f", headers: {{User-Agent: {agent}}}"):
        assert until(web.asked)[0].get_all("User-Agent") == [agent]
