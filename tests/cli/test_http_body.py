"""The body of a reply: its compression and its charset."""
import gzip
import json
import zlib

from product import until
from service import Service
from web_server import WebServer, fetching

VALUE = b"12345.6"
STREAMS = {
    "gzip": ("gzip", gzip.compress(VALUE)),
    "members": ("gzip", gzip.compress(b"123") + gzip.compress(b"45.6")),
    "zlib": ("deflate", zlib.compress(VALUE)),
    "bare": ("deflate", zlib.compress(VALUE)[2:-4]),
    "twice": ("deflate, GZIP", gzip.compress(zlib.compress(VALUE))),
}


def outcomes(answers):
    """For each answer, what a source reads from it, or else its problem."""

    def all_known():
        state = service.get()
        known = {one["what"].split("'")[1]: one["why"] for one in state["problems"]}
        known.update({one["name"]: one["reading"] for one in state["sources"] if one["known"]})
        return len(known) == len(answers) and known

    with WebServer({f"/{name}": answer for name, answer in answers.items()}) as web:
        sources = {name: {"http": f"{web.url}/{name}"} for name in answers}
        with Service(config=json.dumps({"format": 1, "sources": sources})) as service:
            return until(all_known)


def packed(coding, body, **headers):
    return 200, {"Content-Encoding": coding, **headers}, body


def test_a_whole_stream_is_unpacked():
    answers = {name: packed(*stream) for name, stream in STREAMS.items()}
    answers["plain"] = packed("identity", VALUE)
    assert outcomes(answers) == dict.fromkeys(answers, "12345.6")


def test_a_cut_stream_is_refused_whatever_its_length_says():
    answers = {
        f"{name}_{cut}_{said}": packed(coding, body[:-cut], **length)
        for name, (coding, body) in STREAMS.items()
        for cut in (1, len(body) // 2 - 1)
        for said, length in {"matching": {}, "none": {"Content-Length": None}}.items()
    }
    assert outcomes(answers) == dict.fromkeys(answers, "the compressed body is cut off")


def test_a_wrong_checksum_and_an_unknown_coding_are_refused():
    body = STREAMS["gzip"][1]
    answers = {"crc": packed("gzip", body[:-8] + bytes(4) + body[-4:]), "br": packed("br", VALUE)}
    assert outcomes(answers) == {
        "crc": "the compressed body is damaged",
        "br": "the body is packed as 'br', not as gzip or deflate",
    }


def test_only_codings_that_can_be_checked_are_asked_for():
    with WebServer({"/": "1"}) as web:
        with fetching(web.url, ", headers: {Accept-Encoding: 'gzip, br, zstd'}"):
            assert until(web.asked)[0].get_all("Accept-Encoding") == ["gzip, deflate"]


def test_a_declared_charset_is_taken_unless_the_bytes_contradict_it():
    cases = {
        "koi8": ("да", "koi8-r", "charset=KOI8-R"),
        "quoted": ("Łódź", "iso-8859-2", 'format=flowed; Charset="iso-8859-2"'),
        "latin9": ("a€", "iso-8859-15", "charset=iso-8859-15"),
        "wide": ("晴れ", "utf-16-be", "charset=utf-16be"),
        "japanese": ("晴", "shift_jis", "charset=Shift_JIS"),
        "windows": ("a€", "cp1252", "charset=iso-8859-1"),
        "really_utf8": ("März", "utf-8", "charset=iso-8859-1"),
        "really_latin1": ("März", "latin-1", "charset=utf-8"),
        "marked": ("März", "utf-8-sig", "charset=koi8-r"),
        "unknown": ("März", "utf-8", "charset=klingon"),
    }
    answers = {
        name: (200, {"Content-Type": f"text/plain; {declared}"}, text.encode(codec))
        for name, (text, codec, declared) in cases.items()
    }
    assert outcomes(answers) == {name: text for name, (text, _, _) in cases.items()}
