"""The glasses, values and captures that were recorded from other drivers."""
import csv
import json

import pytest
from product import SHARED, needs_shared, ram, report, shared, wirecheck


def words(values):
    return [f"{name}={str(value).lower() if isinstance(value, bool) else value}"
            for name, value in values.items()]


@pytest.mark.parametrize("path", shared("glasses/*.json"))
def test_each_vector_gives_its_ram(path, tmp_path):
    glass = json.loads(path.read_text())
    trace = tmp_path / "pins.vcd"
    for vector in glass["vectors"]:
        assert ram("--layout", path.stem, "--vcd", trace, *words(vector["set"])) == vector["ram"], vector
    decoded = wirecheck(trace, "--nibbles", str(len(vector["ram"])))
    assert (decoded["ram"], decoded["violations"]) == (vector["ram"], [])


@needs_shared
def test_values_that_other_drivers_show_wrongly():
    digits = "abcdef bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg".split()
    with open(SHARED / "values.tsv") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    assert rows
    for row in rows:
        glass = json.loads((SHARED / f"glasses/{row['glass']}.json").read_text())
        shapes = {" ": "", "-": "g", **glass.get("digit_glyphs", dict(zip("0123456789", digits)))}
        cells = iter(glass["fields"][row["field"]]["cells"])
        expected = [0] * (8 * glass["commons"])
        for character in row["shows"]:
            if character != ".":
                cell = next(cells)
            for stroke in ["dp"] if character == "." else shapes[character]:
                if stroke in cell:
                    seg, com = cell[stroke]
                    expected[seg * glass["commons"] // 4 + com // 4] |= 1 << com % 4
        assert ram("--layout", row["glass"], f"{row['field']}={row['value']}") == expected, row


@pytest.mark.parametrize("path", shared("captures/*.vcd"))
def test_each_capture_decodes(path):
    expected = json.loads(path.with_suffix(".json").read_text())
    decoded = report("decode", path, "--chip", expected["chip"])
    assert (decoded["ram"], decoded["commands"]) == (expected["ram"], expected["commands"])
