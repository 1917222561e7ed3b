"""A thumb on the remote, a ruler for its controls, and the bedside clock that they are tried on."""
import contextlib
import json
import signal
import time

from browser import find, texts
from product import until
from service import Service

CONTROLS = "#remote :is(button, input, select, summary, a)"

# At each frame, it notes the controls that are not where they were, or have come or gone.
WATCH_PLACES = """
const places = () => new Map([...document.querySelectorAll(arguments[0])].map((control) => {
  const {x, y, width, height} = control.getBoundingClientRect();
  const scrolled = height && !control.closest("#silence") ? scrollY : 0;
  const top = control.closest("#dock") ? control.offsetTop : y + scrolled;
  return [control, [x, top, width, height].map(Math.round).join()];
}));
const first = places();
window.moved = new Set();
(function watch() {
  const now = places();
  for (const control of [...first.keys(), ...now.keys()])
    if (first.get(control) !== now.get(control)) moved.add(control.outerHTML);
  requestAnimationFrame(watch);
})();"""

# The centre of an element, if a finger there would touch it.
CENTRE = """
const {x, y, width, height} = arguments[0].getBoundingClientRect();
const centre = [x + width / 2, y + height / 2];
return arguments[0].contains(document.elementFromPoint(...centre)) ? centre : null;"""


def noon_offset():
    """The hours ahead of UTC at which it is now between noon and one."""
    return 12 - time.gmtime().tm_hour


def zone(offset):
    return f"Etc/GMT{-offset:+}"


def bedside(ringing=False, snooze="9m", **keys):
    """A clock whose time is just after noon. An alarm rings if the service starts in its minute."""
    if ringing:
        until(lambda: time.gmtime().tm_sec < 55)
    at = time.strftime("12:%M", time.gmtime()) if ringing else "6:45"
    left = {
        "press": {"alarm": {"name": "work", "shift": "5m"}},
        "hold": {"alarm": {"name": "work", "enabled": "toggle"}},
        "double": {"alarm": {"name": "work", "skip": "toggle"}},
    }
    config = {
        "format": 1,
        "layout": "sonoff-elite",
        "backlight": "sim",
        "timezone": zone(noon_offset()),
        "trust_clock": True,
        "alarms": [{"name": "work", "at": at, "snooze": snooze}],
        "buttons": {"left": left},
        "pages": [{"for": "off", "show": {"top": number}} for number in (1, 2, 3)],
    }
    return Service("--http", "127.0.0.1:0", config=json.dumps(config | keys))


def alarm(service):
    return service.get()["alarms"][0]


@contextlib.contextmanager
def frozen(service):
    service.process.send_signal(signal.SIGSTOP)
    try:
        yield
    finally:
        service.process.send_signal(signal.SIGCONT)


class RemotePage:
    def __init__(self, driver, service):
        self.driver = driver
        # Taps carry their own times, so that a loaded machine cannot stretch a double tap.
        self.clock = 0
        driver.get(service.url())
        until(self.is_live)
        driver.execute_script(WATCH_PLACES, CONTROLS)

    def text(self, selector):
        return "".join(texts(self.driver, selector))

    def has(self, selector):
        return bool(texts(self.driver, selector))

    def is_live(self):
        return self.has("#remote:not(.lost)")

    def moved(self):
        """The controls that have moved since the page was opened."""
        return self.driver.execute_async_script(
            "requestAnimationFrame(() => arguments[0]([...moved]))"
        )

    def place(self, selector):
        """Where it is on the screen, or None if it is out of sight or covered."""
        return self.driver.execute_script(CENTRE, find(self.driver, selector))

    def reach(self, control):
        control = find(self.driver, control) if isinstance(control, str) else control
        self.driver.execute_script("arguments[0].scrollIntoView({block: 'nearest'})", control)
        return until(lambda: self.driver.execute_script(CENTRE, control))

    def touch(self, place, pause=1):
        """Taps there, `pause` seconds after the last tap."""
        self.clock = self.clock + pause if pause < 1 else max(self.clock + pause, time.time())
        x, y = place
        for kind in "mousePressed", "mouseReleased":
            event = {"type": kind, "x": x, "y": y, "button": "left", "clickCount": 1}
            self.driver.execute_cdp_cmd(
                "Input.dispatchMouseEvent", event | {"timestamp": self.clock}
            )

    def tap(self, control):
        self.touch(self.reach(control))

    def tap_twice(self, control):
        """The second tap hits the same spot, once the page shows what the first has done."""
        place = self.reach(control)
        self.touch(place)
        self.settle()
        self.touch(place, pause=0.3)
        self.settle()

    def settle(self):
        """Waits until each order is answered, and the page has asked for the state since."""
        until(lambda: self.driver.execute_script("return orders.open === 0"))
        self.driver.execute_async_script("refresh().then(arguments[0])")

    def type(self, name, text):
        self.reach(f"[name={name}]")
        find(self.driver, f"[name={name}]").send_keys(text)
