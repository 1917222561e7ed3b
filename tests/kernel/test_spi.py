import json
import random

from guest import apply_write
from product import needs_shared, wirecheck

INSERT = "busybox insmod spi-module/test_spi.ko\n"


@needs_shared
def test_every_start_and_length_leaves_the_right_ram(guest, tmp_path):
    icons = ", ".join(f"s{seg}c{com}: [{seg}, {com}]" for seg in range(32) for com in range(4))
    (guest.folder / "all.yaml").write_text(
        f"{{format: 1, chip: ht1621, bias: 1/3, commons: 4, icons: {{{icons}}}}}"
    )
    runs = [(0, 32)] + [(start, count) for start in range(32) for count in range(1, 33 - start)]
    chance, frames, lines = random.Random(5), [[0] * 32], ""
    for start, count in runs:
        frames.append(
            [
                n ^ chance.randint(1, 15) if start <= a < start + count else n
                for a, n in enumerate(frames[-1])
            ]
        )
        lines += (
            json.dumps(
                {
                    f"s{seg}c{com}": frames[-1][seg] >> com & 1
                    for seg in range(start, start + count)
                    for com in range(4)
                }
            )
            + "\n"
        )
    (guest.folder / "lines").write_text(lines)
    guest.build_module("spi-module")
    step = guest.run(
        INSERT
        + """
        trace_system_calls
        step spi segbridge stream --layout all.yaml --bus spi:/dev/spidev0.0 \\
          --refresh off --json <lines
        """
    )["spi"]
    assert step.status == 0, step.err

    # The simulated controller ignores the speed, so only the bits are judged.
    decoded = wirecheck(step.vcd(tmp_path / "t.vcd"))
    assert decoded["ram"] == frames[-1]
    assert not [text for text in decoded["violations"] if "past the end" in text or "TEST" in text]

    level = {"WR": 1}
    for event in step.levels():
        level[event.line] = event.level
        assert (event.line, event.level) != ("CS", 0) or level[
            "WR"
        ] == 0, "in mode 0 the clock rests low"

    calls = [i for i, event in enumerate(step.events) if event.kind == "call"] + [len(step.events)]
    events, ram, seen = step.events, [0] * 32, []
    everything = iter(step.transactions())
    for first, end in zip(calls, calls[1:]):
        selects = [e.level for e in events[first:end] if (e.kind, e.line) == ("set", "CS")].count(0)
        for bits in (next(everything) for _ in range(selects)):
            apply_write(ram, bits)
        if selects:
            seen.append(list(ram))
    assert seen == frames[1:], "each frame is one ioctl, and harms no neighbour"


@needs_shared
def test_addresses_of_seven_and_eight_bits(host_guest, tmp_path):
    sizes = {"ht1625": 128, "ht1627": 256}
    script, lit = INSERT, {}
    for chip, size in sizes.items():
        per_seg = size // 64
        icons = {f"s{at}": [at // per_seg, at % per_seg * 4] for at in range(size)}
        layout = json.dumps(dict(format=1, chip=chip, icons=icons))
        (host_guest.folder / f"{chip}.yaml").write_text(layout)
        runs = [[], [0], [63, 64], [70, 71, 72], [size - 2, size - 1]]
        lit[chip] = sum(runs, [])
        (host_guest.folder / f"{chip}.lines").write_text(
            "".join(json.dumps({f"s{n}": 1 for n in run}) + "\n" for run in runs)
        )
        script += f"""
            step {chip} segbridge stream --layout {chip}.yaml --bus spi:/dev/spidev0.0 \\
              --refresh off --json <{chip}.lines
            """
    host_guest.build_module("spi-module")
    steps = host_guest.run(script)
    for chip, size in sizes.items():
        assert steps[chip].status == 0, steps[chip].err
        decoded = wirecheck(steps[chip].vcd(tmp_path / "t.vcd"), "--nibbles", str(size))
        assert decoded["ram"] == [int(address in lit[chip]) for address in range(size)]
        assert not [text for text in decoded["violations"] if "past the end" in text]
