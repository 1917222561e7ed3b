"""Home Assistant: how soon a change reaches the bus, and what a hundred entities take."""
from collections.abc import Iterator
from statistics import quantiles

from home_assistant import TOKEN, HomeAssistant
from product import until
from service import Service
from table import Row, probe


def rows() -> Iterator[Row]:
    times = probe("entity")
    edge, trip = (quantiles(times[key], n=100)[98] for key in ("edge_us", "trip_us"))
    what = "Pushed change to first WR edge, 99th percentile"
    yield Row(what, edge, trip, "µs", "a bare round trip", 3)

    def config(head: str, source: str) -> str:
        sources = ", ".join(f"n{n}: {{{source}{n}}}" for n in range(100))
        return f"format: 1\n{head}\nsources: {{{sources}}}\nshow: {{main: {{expr: n99}}}}"

    with HomeAssistant() as home:
        for n in range(100):
            home.set(f"sensor.n{n}", str(n))
        head = f"homeassistant: {{url: '{home.url}', token: {TOKEN}}}"
        with Service(config=config(head, "entity: sensor.n")) as service, Service(
            config=config("", "text: ")
        ) as plain:
            until(lambda: service.shows() == plain.shows() == "99")
            threads = service.status("Threads") - plain.status("Threads")
            yield Row("Connections for 100 entities", len(home.connected_at), 1, "", "one", 1)
            yield Row("Further threads for 100 entities", threads, 1, "", "one", 1)
