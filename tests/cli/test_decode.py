import itertools
import re

import pytest
from product import RAM_12_345, ram, report, run
from terminal import Terminal


def capture(transactions, order=("CS", "WR", "DATA"), names=None, cut=0):
    """A logic analyser's file, with an unrelated clock on a fourth channel."""
    samples = [dict(CS=1, WR=1, DATA=1)]
    for bits in transactions:
        samples.append({**samples[-1], "CS": 0})
        for bit in bits.replace(" ", ""):
            samples += [dict(CS=0, WR=0, DATA=int(bit)), dict(CS=0, WR=1, DATA=int(bit))]
        samples.append({**samples[-1], "CS": 1})
    head = "".join(f"$var wire 1 {code} {name} $end\n"
                   for code, name in zip("abcd", names or ["D0", "D1", "D2", "D3"]))
    body = "".join(f"#{5 * i} {s[order[0]]}a {s[order[1]]}b {s[order[2]]}c {i // 3 % 2}d\n"
                   for i, s in enumerate(samples[cut:]))
    return f"$timescale 1 us $end\n{head}$enddefinitions $end\n{body}"


TRAFFIC = ["100 001010000", "101 000010 1000 0110", "101 001000 1111"]


@pytest.mark.parametrize("order", list(itertools.permutations(["CS", "WR", "DATA"])))
def test_unnamed_channels_are_told_apart(order):
    result = report("decode", "-", stdin=capture(TRAFFIC, order))
    assert result["channels"] == {pin.lower(): f"D{order.index(pin)}" for pin in order}
    assert (result["bias"], result["commons"], result["addresses"]) == ("1/2", 4, [2, 3, 8])
    assert [t["name"] for t in result["transactions"]][1:] == ["WRITE 2: 1 6", "WRITE 8: F"]


def test_flags_override_names():
    text = capture(TRAFFIC, names=["WR", "CS", "my data", "x"])
    result = report("decode", "-", "--cs", "WR", "--wr", "CS", "--data", "my data", stdin=text)
    assert result["commands"] == [0x28]


def test_a_transaction_whose_start_is_missing_is_left_out():
    # What remains of the first one would read as a write to address 0.
    text = capture(["101 000000 101 000000 1111 1"] + TRAFFIC, cut=19)
    assert report("decode", "-", stdin=text)["addresses"] == [2, 3, 8]
    assert "starts inside" in run("decode", "-", stdin=text).stderr


def test_a_trace_round_trips_and_is_drawn(tmp_path):
    ram("12.345", "--vcd", tmp_path / "t.vcd")
    result = report("decode", tmp_path / "t.vcd", "--chip", "ht1621")
    assert (result["ram"], result["violations"]) == (RAM_12_345, [])
    assert run("show", "12.345").stdout in run("decode", tmp_path / "t.vcd", "--layout", "six-digit").stdout


def test_a_trace_for_5_volts_breaks_the_3_volt_timing(tmp_path):
    ram("1", "--volts", 5, "--vcd", tmp_path / "t.vcd")
    assert report("decode", tmp_path / "t.vcd", "--volts", 5)["violations"] == []
    assert "under the minimum" in report("decode", tmp_path / "t.vcd")["violations"][0]


@pytest.mark.parametrize("text, message", [
    ("time,CS\n0,1\n", "not a VCD"), (capture([]), "--cs, --wr and --data"),
    (capture(TRAFFIC) + "#1 0a\n", "backwards")])
def test_a_bad_capture_is_explained(text, message):
    assert message in run("decode", "-", stdin=text, status=2).stderr


def test_a_large_capture_shows_progress_on_a_terminal(tmp_path):
    run("stream", "-q", "--vcd", tmp_path / "t.vcd", stdin="".join(f"{n}\n" for n in range(60000)))
    with Terminal(tmp_path, "script -qec 'segbridge decode t.vcd -q' log") as terminal:
        terminal.wait_for("exit 0")
    assert re.search(r"\[#* *\] +\d+%", (tmp_path / "log").read_text())
