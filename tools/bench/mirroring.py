"""The cost of sampling a frame, which should not grow with its size."""
from collections.abc import Iterator
from statistics import median

from table import Row, probe


def rows() -> Iterator[Row]:
    times = probe("mirror")
    small, large, copy = (median(times[key]) for key in ("small_us", "large_us", "copy_us"))
    yield Row("Sampling a 3840×2160 frame", large, small, "µs", "a 640×480 one", 2)
    yield Row("Sampling a 3840×2160 frame", large, copy, "µs", "copying it", 1 / 20)
