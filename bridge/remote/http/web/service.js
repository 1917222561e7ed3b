// The service's page, which is its remote. This file follows the service, and keeps the glass and the
// controls in step with it.
// It asks for the state again and again. That is also its heartbeat, and unlike a stream of events it
// holds none of the six connections that a browser allows all its tabs.
/* global byId, ask, drawGlass, ignoreTaps, orders, announce, showConnection, showStatus */
/* global nameControl, buttonControl, pageControl, alarmControl, showSilenceBar */

/**
 * @typedef {{name: string, sort: string, size: number}} Named
 * @typedef {{name: string, value: string, priority: number, left?: number, owner?: string}} Message
 * @typedef {{name: string, at: string, days: string[], enabled: boolean, ringing: boolean, snoozed: boolean,
 *   skipped: boolean, once: boolean, next: string | null}} Alarm
 * @typedef {{name: string, hold: boolean, double: boolean}} Button
 * @typedef {{values: Record<string, string>, shows: Record<string, string>, ram: number[], changed: number[],
 *   lit: number[], run: string, reloads: number, time: string, page: number, pages: number, asleep: boolean,
 *   problems: {what: string, why: string}[], messages: Message[], covered: Message[],
 *   sources: {what: string, name?: string, reading?: string, age?: number}[],
 *   alarms: Alarm[], buttons: Button[]}} State
 * @typedef {Outlines & {name: string, run: string, reloads: number, sleeps: boolean, elements: Named[]}} Layout
 * @typedef {{box: HTMLElement, update?: (state: State) => void}} Control
 */

/** @type {Map<string, Control>} By a key that says all that the control was made from. */
const controls = new Map();
/** @type {Layout & {shapes: Element[]} | undefined} */
let glass;
/** How often the tab has been hidden or shown. */
let tabChanges = 0;
/** Ends the pause between two requests for the state. */
let askNow = () => {};

/**
 * A control that is still wanted stays as it is, with its focus and what has been typed into it.
 * @param {Named[]} elements
 * @param {State} state
 */
function arrangeControls(elements, {buttons, alarms, pages}) {
  /** @type {Map<string, () => Control>} */
  const wanted = new Map();
  for (const element of elements) wanted.set(JSON.stringify(element.sort === "field" ? [element.name] : element), () => nameControl(element));
  for (const button of buttons) wanted.set(JSON.stringify(button), () => buttonControl(button));
  for (const {name} of alarms) wanted.set(`alarm ${name}`, () => alarmControl(name));
  if (pages > 1) wanted.set("pages", pageControl);
  for (const [key, {box}] of controls) {
    if (!wanted.has(key) && controls.delete(key)) box.remove();
  }
  for (const [key, make] of wanted) {
    if (!controls.has(key)) controls.set(key, make());
  }
  for (const id of ["alarms", "buttons"]) byId(id).closest("section")?.toggleAttribute("hidden", !byId(id).firstChild);
  byId("controls").hidden = false;
}

/** Gives a text that changes whenever a control comes, goes or moves on the page. */
function placesOfControls() {
  return [...controls].map(([key, {box}]) => `${key} ${box.offsetTop}`).join();
}

/**
 * @param {Layout} layout
 * @param {State} state
 */
function showLayout(layout, state) {
  if (glass) announce(layout.run === glass.run ? "The configuration was reloaded." : "The service has restarted.");
  const before = placesOfControls();
  document.title = byId("name").textContent = layout.name;
  byId("wake").hidden = !layout.sleeps;
  byId("glass").style.setProperty("--shape", layout.size.join(" / "));
  glass = {...layout, shapes: drawGlass(byId("glass"), layout)};
  arrangeControls(layout.elements, state);
  // Only another configuration moves the controls. A finger that is already on its way must not hit a new one.
  if (before && before !== placesOfControls()) ignoreTaps(byId("controls"), performance.now());
  return glass;
}

/**
 * @param {Layout & {shapes: Element[]}} drawn
 * @param {State} state
 */
function lightGlass({shapes, elements}, {lit, shows, values}) {
  const isLit = new Set(lit);
  shapes.forEach((shape, segment) => shape.classList.toggle("lit", isLit.has(segment)));
  const light = elements.some(({sort}) => sort === "light") ? shows.backlight : "off";
  byId("glass").style.setProperty("--glow", String(light === "on" ? 1 : (parseInt(light, 10) || 0) / 100));
  byId("glass").setAttribute("aria-label", Object.values(values).join(" "));
}

/** @returns {Promise<Connection>} */
async function refresh() {
  const ended = orders.ended;
  /** @type {State & {error?: string}} */
  const state = await ask("api/state");
  if (state.error) return "away";
  byId("remote").hidden = false;
  const belongs = (/** @type {Layout} */ layout) => layout.run === state.run && layout.reloads === state.reloads;
  let drawn = glass;
  if (!drawn || !belongs(drawn)) {
    const layout = await ask("api/layout");
    if (layout.error) return "away";
    if (!belongs(layout)) return "unsure";
    drawn = showLayout(layout, state);
  }
  lightGlass(drawn, state);
  showSilenceBar(state);
  // A state from before the user's last change would flip the control back for a moment.
  if (orders.open === 0 && orders.ended === ended) controls.forEach(({update}) => update?.(state));
  showStatus(state);
  return "live";
}

async function keepWatching() {
  for (;;) {
    const before = tabChanges;
    const found = document.hidden ? "unsure" : await refresh().catch(() => /** @type {const} */ ("away"));
    // A reply that was asked for before the tab was hidden may be hours old.
    if (tabChanges !== before) continue;
    showConnection(found);
    await new Promise((resolve) => {
      askNow = () => resolve(undefined);
      if (!document.hidden) setTimeout(askNow, found === "away" ? 1000 : 200);
    });
  }
}

document.addEventListener("visibilitychange", () => {
  ++tabChanges;
  showConnection("unsure");
  askNow();
});
keepWatching();
