"""Dumps as loggers and sniffers print them, and bits in them that the layout lacks."""
import json

import pytest
from device import Device
from product import run

DEVICE = Device()


@pytest.fixture
def decode(tmp_path):
    layout = DEVICE.save(tmp_path / "l.yaml")

    def decoded(text, *options, status=0, layout=layout):
        done = run(
            "decode",
            "-",
            "--dumps",
            "--layout",
            layout,
            "--readings",
            *options,
            stdin=text,
            status=status,
        )
        return [json.loads(line) for line in done.stdout.splitlines()], done.stderr

    return decoded


def wire_bytes(bits):
    bits += "0" * (-len(bits) % 8)
    return [f"{int(bits[at:at + 8], 2):02X}" for at in range(0, len(bits), 8)]


def bits_of(nibbles):
    return "".join(f"{nibble:04b}"[::-1] for nibble in nibbles)


BYTES = wire_bytes(bits_of(DEVICE.ram("12.34")[:16]))
SPACED = " ".join(BYTES)
FORMS = [
    f"12:34:56.789 -> {SPACED}",
    f"12:34:56 {SPACED}",
    f"12:34:56 {':'.join(BYTES)}",
    f"2027-01-02T10:00:00Z {SPACED}",
    f"2027-01-02 10:00:00,123 INFO dump: {SPACED}",
    f"Jan  2 10:00:00 pi meter[412]: {SPACED}",
    f"[12:34:56][D][uart_debug:114]: <<< {':'.join(BYTES)}",
    f"\x1b[0;36m[D][ht1621:042]: RAM: {'.'.join(BYTES)} (8)\x1b[0m",
    f"I (1234) lcd: {SPACED.lower()}",
    f"[  12.345678] {SPACED}",
    f"[1234] {SPACED}",
    f"123456 {SPACED}",
    f"1234ms {SPACED}",
    f"0.512,{','.join(BYTES)}",
    f"RAM {''.join(BYTES)}",
    f"data={''.join(BYTES)}",
    f"RX:{SPACED}",
    f"spi-1: {SPACED}",
    "-".join(BYTES),
    "\u00a0".join(BYTES),
    ":".join(byte.lstrip("0") or "0" for byte in BYTES),
    "[" + "".join(f"0x{byte}(0x00)" for byte in BYTES) + "]",
]


@pytest.mark.parametrize("line", FORMS)
def test_a_dump_is_found_in_a_logger_s_line(line, decode):
    [reading], told = decode(line, "--bytes", "msb")
    assert (reading["values"], told) == ({"main": "12.34"}, "")


@pytest.mark.parametrize(
    "line",
    [
        f"00 ZZ {SPACED}",
        f"0G {SPACED}",
        f"00 F5 ?? {SPACED}",
        f"{SPACED} oops",
        f">>> {':'.join(BYTES[:4])} : {':'.join(BYTES[4:])}",
        "Log of 2027-01-02",
        "IP: 10.0.0.17",
        "12:34:56",
    ],
)
def test_a_garbled_dump_or_another_line_is_not_read(line, decode):
    readings, told = decode(f"{SPACED}\n{line}\n", "--bytes", "msb", status=2)
    assert len(readings) == 1
    assert ":2: " in told


def write(address, nibbles):
    return wire_bytes(f"101{address:06b}" + bits_of(nibbles))


def test_frames_write_their_own_addresses_and_commands_nothing(decode):
    first, second = DEVICE.ram("1234"), DEVICE.ram("1239")
    frames = [
        wire_bytes("100000000110"),
        write(0, first[:5]),
        write(5, first[5:8]),
        write(6, second[6:9]),
    ]
    readings, told = decode("\n".join(" ".join(frame) for frame in frames), "--frames")
    assert ([one["values"]["main"] for one in readings], told) == (["12??", "1234", "1239"], "")
    pirate = "".join("[" + "".join(f"0x{byte}(0xFF)" for byte in one) + "]" for one in frames)
    assert decode(pirate, "--frames")[0][0]["values"]["main"] == "1239"
    assert "no whole transaction" in decode(SPACED, "--frames", status=2)[1]


def test_bits_that_the_layout_lacks_are_named(decode, tmp_path):
    three = Device([{s: bit for s, bit in cell.items() if s != "dp"} for cell in DEVICE.cells[1:]])
    dumps = "\n".join(DEVICE.dump(text) for text in ["234", "1234", "1235", "-234", "23.4"])
    readings, told = decode(dumps, layout=three.save(tmp_path / "three.yaml"))
    one = [[0, 1], [0, 2]]
    assert [line.get("unknown_bits") for line in readings] == [None, one, one, [[1, 2]], [[5, 3]]]
    assert told.count("bits are set which the layout lacks") == 3
