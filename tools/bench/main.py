"""Prints the benchmark as a Markdown table. Exit status 1 means that a target was missed."""
import sys

import beside_luma
import bringing
import building
import clocks
import dashboards
import editing
import entities
import exporting
import half_clock
import lists
import matrix
import mirroring
import readers
import serving
import simulating
import tapping
from table import HEAD

PARTS = {
    "luma": beside_luma.rows,
    "clocks": clocks.rows,
    "leds": clocks.led_rows,
    "matrix": matrix.rows,
    "i2c": clocks.i2c_rows,
    "pulses": half_clock.rows,
    "service": serving.rows,
    "wakes": serving.wake_rows,
    "dashboard": dashboards.rows,
    "entities": entities.rows,
    "lists": lists.rows,
    "simulate": simulating.rows,
    "mirror": mirroring.rows,
    "map": bringing.map_rows,
    "edit": editing.rows,
    "capture": bringing.capture_rows,
    "tap": tapping.rows,
    "readers": readers.rows,
    "export": exporting.rows,
    "build": building.rows,
    "small": building.small_rows,
}


def main() -> int:
    chosen = sys.argv[1:] or list(PARTS)
    if not set(chosen) <= set(PARTS):
        print("The parts are:", ", ".join(PARTS), file=sys.stderr)
        return 2
    print(HEAD)
    missed = False
    for part in chosen:
        for row in PARTS[part]():
            print(row, flush=True)
            missed = missed or not row.met()
    return int(missed)


sys.exit(main())
