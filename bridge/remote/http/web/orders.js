// Sends the user's changes one after another, and tells what became of them in the note under the glass.
// A request cannot be called back: a frozen service carries it out when it runs again. So only one is sent
// ahead, and the page goes on waiting for its reply.
/* global byId, say, ask */
/* exported orders, order, announce, showConnection */

/** `open` counts the orders that wait or are on their way, and `ended` those that no longer do. */
const orders = {open: 0, ended: 0};

/** Resolves when the next order has its turn, to whether the one before was answered in time. */
let turn = Promise.resolve(true);
/** @type {Set<{what: string}>} The orders that were sent, and whose replies are late. */
const overdue = new Set();
/** How many orders were dropped behind those. */
let dropped = 0;
let announcement = {text: "", isBad: false, until: 0};
/** @typedef {"live" | "unsure" | "away"} Connection */
/** @type {Connection} */
let connection = "unsure";

function droppedText() {
  return dropped === 0 ? "" : ` ${dropped} later ${dropped === 1 ? "tap was" : "taps were"} not sent.`;
}

function showNote() {
  const isNews = performance.now() < announcement.until;
  const parts = [
    {live: "", unsure: "Asking the service…", away: "The service does not answer, so this is old."}[connection],
    ...[...overdue].map(({what}) => `“${what}” is sent, and may still happen.`),
    overdue.size > 0 ? droppedText().trim() : "",
    isNews ? announcement.text : "",
  ];
  say(parts.filter(Boolean).join(" "));
  byId("note").classList.toggle("bad", connection === "away" || overdue.size > 0 || (isNews && announcement.isBad));
}

/**
 * Shows a text for long enough to read it, or until the next order.
 * @param {string} text
 * @param {boolean} [isBad]
 */
function announce(text, isBad = false) {
  announcement = {text, isBad, until: performance.now() + Math.max(6000, 80 * text.length)};
  showNote();
}

/**
 * Unless the connection is live, the glass is dimmed and the controls are off.
 * @param {Connection} now
 */
function showConnection(now) {
  connection = now;
  byId("remote").classList.toggle("lost", now !== "live");
  document.querySelectorAll("fieldset").forEach((group) => { group.disabled = now !== "live"; });
  showNote();
}

/** @typedef {{op: string} & Record<string, unknown>} Step A request as on the socket. */
/** @typedef {{ok: boolean, reason: string}} Outcome The `reason` is the service's error or its warnings. */

/**
 * @param {string} what
 * @param {Step[]} steps
 * @param {() => void} onLate
 * @returns {Promise<Outcome>}
 */
async function carryOut(what, steps, onLate) {
  const entry = {what};
  const timer = setTimeout(() => {
    overdue.add(entry);
    onLate();
  }, 3000);
  /** @type {{error?: string, unanswered?: boolean, warnings?: string[]}} */
  let reply = {};
  const warnings = [];
  for (const step of steps) {
    reply = await ask(`api/${step.op}`, step, 600);
    if (reply.error) break;
    warnings.push(...reply.warnings ?? []);
  }
  clearTimeout(timer);
  const wasLate = overdue.delete(entry);
  const unsent = wasLate ? droppedText() : "";
  const reason = reply.unanswered ? "" : reply.error ?? warnings.join("; ");
  if (reply.unanswered) announce(`“${what}” got no reply. Check whether it happened.${unsent}`, true);
  else if (reason) announce(reason + unsent, true);
  else if (wasLate) announce(`“${what}” happened late.${unsent}`);
  return {ok: !reply.error, reason};
}

/**
 * Sends the steps in turn, up to the first that fails.
 * @param {string} what The control's name, for the note.
 * @param {Step[]} steps
 * @returns {Promise<Outcome>}
 */
async function order(what, ...steps) {
  if (orders.open++ === 0) turn = Promise.resolve(true);
  if (overdue.size === 0) dropped = 0;
  announce("");
  const before = turn;
  /** @type {(wasInTime: boolean) => void} */
  let pass = () => {};
  turn = new Promise((resolve) => { pass = resolve; });
  turn.then(() => {
    --orders.open;
    ++orders.ended;
    showNote();
  });
  if (!await before) {
    ++dropped;
    pass(false);
    return {ok: false, reason: ""};
  }
  const outcome = await carryOut(what, steps, () => pass(false));
  pass(true);
  return outcome;
}
