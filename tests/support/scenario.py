"""Writes a scenario, and runs it."""
import json

from product import report, run

START = "2027-01-04 12:00"  # A Monday.


def write(folder, config, steps, **keys):
    """A `config` that is a mapping goes into the scenario, and gets its `format`."""
    if isinstance(config, dict):
        config = {"format": 1, **config}
    path = folder / "scenario.yaml"
    path.write_text(
        json.dumps(
            {"format": 1, "config": config, "start": START, **keys, "steps": steps},
            ensure_ascii=False,
        )
    )
    return path


def simulate(folder, config, steps, *words, status=0, **keys):
    return run("simulate", write(folder, config, steps, **keys), *words, status=status)


def timeline(path, kind):
    return [item for item in report("simulate", path)["timeline"] if item["kind"] == kind]
