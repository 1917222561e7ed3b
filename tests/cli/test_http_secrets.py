"""Passwords and keys of the `http` source: where they go, and where they must not show."""
import base64
import hashlib
import json
import os
import urllib.request

import pytest
from product import run, until
from service import Broker, Service
from web_server import WebServer, fetching, why

BASIC = "Basic " + base64.b64encode(b"admin:open sesame").decode()
LOGIN = ", username: admin, password: open sesame"


def with_login(url):
    return url.replace("//", "//admin:open%20sesame@")


def digest_guard(algorithm):
    """Checks a request as RFC 7616, section 3.4.1, says."""

    def hashed(*parts):
        name = algorithm.replace("-", "").lower()
        return hashlib.new(name, ":".join(parts).encode()).hexdigest()

    def answer(request):
        scheme, _, rest = request.headers.get("Authorization", "").partition(" ")
        if scheme == "Digest":
            given = urllib.request.parse_keqv_list(urllib.request.parse_http_list(rest))
            user, target = hashed("admin", "shelly", "open sesame"), hashed("GET", request.path)
            right = hashed(user, "n0", given["nc"], given["cnonce"], "auth", target)
            if given["response"] == right:
                return "7"
        challenge = f'Digest qop="auth", realm="shelly", nonce="n0", algorithm={algorithm}'
        return 401, {"WWW-Authenticate": challenge}, "401"

    return answer


def schemes(web):
    return [headers.get("Authorization", "").partition(" ")[0] for headers in web.asked()]


@pytest.mark.parametrize("algorithm", ["SHA-256", "MD5"])
def test_digest_with_a_password_from_a_file_never_sends_it(algorithm, tmp_path):
    (tmp_path / "password").write_text("open sesame\n")
    keys = f", username: admin, password_file: {tmp_path}/password"
    with WebServer({"/": digest_guard(algorithm)}) as web:
        with fetching(web.url + "/?id=0", keys) as service:
            until(lambda: service.shows() == "7")
        assert schemes(web) == ["", "Digest"]


def test_a_wrong_password_is_a_401():
    with WebServer({"/": digest_guard("SHA-256")}) as web:
        with fetching(web.url, ", username: admin, password: barley") as service:
            assert "status 401" in why(service)


def test_a_login_in_the_address_turns_to_digest_for_good():
    with WebServer({"/": digest_guard("SHA-256")}) as web:
        with fetching(with_login(web.url), ", every: 10ms") as service:
            until(lambda: service.shows() == "7" and len(web.requests) >= 5)
        assert schemes(web)[:5] == ["Basic", "", "Digest", "", "Digest"]


def test_basic_goes_unasked_from_the_address_and_over_tls(tmp_path):
    with WebServer({"/": "7"}) as web, fetching(with_login(web.url)):
        assert until(web.asked)[0]["Authorization"] == BASIC
    with WebServer({"/": "7"}, tmp_path) as web:
        with fetching(web.url, f"{LOGIN}, ca_file: {web.certificate}"):
            assert until(web.asked)[0]["Authorization"] == BASIC


def test_basic_goes_to_its_own_server_when_asked_and_to_no_other():
    challenge = (401, {"WWW-Authenticate": 'Basic realm="x"'}, "")

    def answer(request):
        is_known = request.headers["Authorization"] == BASIC
        return (302, {"Location": other.url}, "") if is_known else challenge

    with WebServer({"/": challenge}) as other, WebServer({"/": answer}) as web:
        with fetching(web.url, LOGIN) as service:
            assert "status 401" in why(service)
        assert schemes(other) == [""]


@pytest.mark.parametrize(
    "keys, cause",
    [
        ({"password": "sesame"}, "username"),
        ({"username": "admin"}, "give 'password' or 'password_file'"),
        ({"username": "a", "password": "sesame", "http": "http://b:sesame@a/"}, "only one of"),
    ],
)
def test_check_refuses_half_a_login_and_two(keys, cause, tmp_path):
    config = {"format": 1, "show": {"main": {"http": "http://a/", **keys}}}
    (tmp_path / "c.yaml").write_text(json.dumps(config))
    error = run("check", tmp_path / "c.yaml", status=2).stderr
    assert cause in error
    assert "sesame" not in error


def test_a_proxy_gets_no_secret_in_the_clear(tmp_path):
    (tmp_path / "token").write_text("sesame")
    token = {"token_file": str(tmp_path / "token")}
    with WebServer({}) as proxy, WebServer({}) as web:
        sources = {
            "open": {"http": web.url + "/open", "headers": {"Accept": "text/plain"}},
            "tunnel": {"http": web.url.replace("http", "https") + "/?key=sesame", **token},
            "token": {"http": web.url + "/token", **token},
            "header": {"http": web.url + "/header", "headers": {"X-Api-Key": "sesame"}},
            "query": {"http": web.url + "/query?appid=sesame"},
            "login": {"http": with_login(web.url) + "/login"},
            "password": {"http": web.url + "/password", "username": "a", "password": "sesame"},
        }
        machine = {name: text for name, text in os.environ.items() if "proxy" not in name.lower()}
        machine.update(http_proxy=proxy.url, https_proxy=proxy.url)
        with Service(config=json.dumps({"format": 1, "sources": sources}), env=machine) as service:
            until(lambda: len(service.get()["problems"]) == len(sources))
    assert {path for path, _, _ in proxy.requests} == {
        web.url + "/open",
        web.url.removeprefix("http://"),
    }
    assert "sesame" not in "".join(str(headers) for _, headers, _ in proxy.requests)
    assert len(web.requests) == 5


@pytest.mark.parametrize("reading", ["1234567", "9123456", "123456.5", "0.123456"])
def test_a_number_that_holds_the_digits_of_a_key_is_read_and_reported_as_it_is(reading):
    with WebServer({"/": reading}) as web:
        source = {"http": web.url + "/?key=123456", "headers": {"X-Api-Key": "123456"}}
        config = {
            "format": 1,
            "sources": {"n": source},
            "show": {"main": {"expr": "n"}, "battery": {"expr": f"2 if n == {reading} else 1"}},
        }
        with Service(config=json.dumps(config)) as service:
            until(lambda: service.shows("battery") == "2")
            assert service.get()["values"]["main"] == reading
            assert service.get()["sources"][0]["reading"] == reading
            assert service.client.ask({"op": "eval", "expr": "n"})["value"] == reading
            assert "*" not in service.shows()


def test_a_secret_that_comes_back_is_read_but_given_out_nowhere(tmp_path):
    secrets = {
        "token": "eyJ" + "Zq9x" * 40,  # A message shortens a text of this length.
        "header": "header/Zq9x",
        "cookie": "cookie-Zq9x",
        "query": "query+Zq9x",
        "path": "0a1b2c3d4e5fZq9x",
        "login": "login-Zq9x",
        "digits": "424242",
    }
    (tmp_path / "token").write_text(secrets["token"])
    path = f"/v1/{secrets['path']}/now"
    echo = json.dumps({name: f"bad {text}" for name, text in secrets.items()}).replace("/", "\\/")
    with WebServer({path: echo}) as web, Broker(tmp_path) as broker:
        feed = {
            "http": web.url.replace("//", f"//me:{secrets['login']}@")
            + f"{path}?api_key=query%2BZq9x&pass=424242",
            "token_file": str(tmp_path / "token"),
            "headers": {"X-Api-Key": secrets["header"], "Cookie": f"a={secrets['cookie']}; b=1"},
        }
        config = {
            "format": 1,
            "http": "127.0.0.1:0",
            "mqtt": {"host": "localhost", "port": broker.port, "topic": "lcd"},
            "sources": {
                "all": feed,
                "failing": {**feed, "path": "token", "scale": 2},
                **{f"as_{name}": {**feed, "path": name} for name in secrets},
            },
            "show": {"main": {"expr": "as_header"}},
            "buttons": {
                "b": {"press": {"publish": {"topic": "out", "expr": "as_query", "retain": True}}}
            },
        }
        recording = tmp_path / "day.yaml"
        with Service("--record", recording, config=json.dumps(config)) as service:

            def answer(expression):
                return service.client.ask({"op": "eval", "expr": expression})

            until(lambda: "bad" in service.log())
            assert answer('7 if as_header == "bad header/Zq9x" else 0')["value"] == "7"
            assert answer("as_header")["value"] == "bad ***********"
            assert service.shows() == "******"
            service.set(battery=1)
            until(lambda: broker.retained("lcd/status") == "online")
            service.client.ask({"op": "press", "button": "b"})
            given_out = [
                json.dumps([service.get(), *map(answer, ["all", "failing", "all.token * 2"])]),
                until(lambda: broker.retained("out")),
                until(lambda: "bad" in (text := broker.retained("lcd/main/state")) and text),
                until(lambda: "bad" in (text := broker.retained("lcd/problems")) and text),
            ]
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            for page in ("api/state", "metrics"):
                given_out.append(direct.open(service.url() + page).read().decode())
            given_out.append(service.log())
        given_out.append(recording.read_text())
    assert [text for text in given_out if "Zq9x" in text or "bad 424242" in text] == []


@pytest.mark.parametrize(
    "part, is_key",
    [
        ("123e4567-e89b-12d3-a456-426614174000", True),
        ("kT3-xQp_Wm7zRbNa", True),
        ("ds18b20_temperature", False),
    ],
)
def test_a_part_of_the_path_is_masked_if_it_looks_like_a_key(part, is_key):
    with WebServer({f"/{part}": f"no {part}"}) as web, fetching(f"{web.url}/{part}") as service:
        reading = until(lambda: service.get()["sources"][0].get("reading"))
    assert reading == "no " + ("*" * len(part) if is_key else part)


def test_a_key_that_a_command_complains_of_is_masked_even_if_cut_short():
    command = ["sh", "-c", f'echo "{"-" * 180}$0" >&2', "http://a/?key=" + "Zq9x" * 9]
    config = {"format": 1, "show": {"main": {"command": command}}}
    with Service(config=json.dumps(config)) as service:
        assert why(service).endswith("key=******…")


def test_an_old_key_stays_masked_after_a_reload():
    answers = iter(["bad first-key"])
    with WebServer({"/": lambda _: next(answers, (404, {}, ""))}) as web:
        with fetching(web.url, ", headers: {X-Key: first-key}") as service:
            until(lambda: service.get()["sources"][0]["known"])
            service.reload(service.config.read_text().replace("first", "second"))
            assert service.get()["sources"][0]["reading"] == "bad *********"


def test_addresses_on_one_host_are_told_apart_by_their_place():
    with WebServer({}) as web, Service(
        config=f"""format: 1
show:
  main.1: {{http: '{web.url}/sesame/a'}}
  main.2: {{http: '{web.url}/sesame/b'}}
  main.3: {{http: '{web.url}/sesame/b?c'}}
  main.4: {{http: '{web.url}/sesame/b'}}"""
    ) as service:
        until(lambda: len(web.requests) == 3 and len(service.get()["problems"]) >= 3)
        assert [problem["what"] for problem in service.get()["problems"]] == [
            f"address '{web.url}'",
            f"address '{web.url}' (line 4, column 18)",
            f"address '{web.url}' (line 5, column 18)",
        ]
        service.reload("# This line moves the others.\n" + service.config.read_text())
        until(lambda: "line 6" in service.get()["problems"][2]["what"])
        assert len(web.requests) == 3
