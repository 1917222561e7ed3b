"""luma.lcd on pins that do nothing. With a count, it prints the CPU nanoseconds of one update:
for a bare number, for one with a unit, and for a bare number at the datasheet's pulse widths."""
import sys
import time

from luma.core.virtual import sevensegment
from luma.lcd.device import ht1621


class IdlePins:
    OUT, LOW, HIGH = 0, 0, 1

    def setup(self, pin: int, mode: int) -> None:
        pass

    def output(self, pin: int, level: int) -> None:
        pass

    def cleanup(self, *pins: object) -> None:
        pass


class PacedPins(IdlePins):
    """Spins so that WR stays low, and high, for as long as the HT1621 needs at 3 V."""

    WR, HALF_CLOCK_NS = 11, 3340
    due = 0

    def output(self, pin: int, level: int) -> None:
        if pin == self.WR:
            while (now := time.monotonic_ns()) < self.due:
                pass
            self.due = now + self.HALF_CLOCK_NS


def display_on(pins: IdlePins) -> sevensegment:
    device = ht1621(gpio=pins, WR=PacedPins.WR)
    device.persist = True
    display = sevensegment(device)
    display.text = "12.345"
    return display


def nanoseconds_per_update(display: sevensegment, texts: list[str]) -> float:
    start = time.process_time_ns()
    for text in texts:
        display.text = text
    return (time.process_time_ns() - start) / len(texts)


def main() -> None:
    display = display_on(IdlePins())
    if len(sys.argv) > 1:
        times = [f"{s // 3600:02}{s // 60 % 60:02}{s % 60:02}" for s in range(int(sys.argv[1]))]
        readings = [f"{s // 10 % 100}.{s % 10}°C" for s in range(len(times))]
        print(nanoseconds_per_update(display, times))
        print(nanoseconds_per_update(display, readings))
        print(nanoseconds_per_update(display_on(PacedPins()), times[:1000]))


if __name__ == "__main__":
    main()
