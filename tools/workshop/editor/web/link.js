// The page's link to the editor: its latest state, and the requests that change it.
/* global ask, byId, say, write, add */

/**
 * @typedef {object} Piece
 * @property {string} name
 * @property {"field" | "icon" | "bar"} sort
 * @property {number[]} box
 * @property {boolean} sizable
 * @property {string} value
 * @property {string} [slant]
 * @property {{unit: string, icons: string[]}[]} [units]
 *
 * @typedef {Outlines & {origin: number[], owners: string[], bits: string[], lit: number[]}} Canvas
 * @typedef {{pieces: Piece[], canvas: Canvas, [key: string]: any}} State
 */

/** @type {State} */
export let state;

/** What this page has chosen. The editor does not know of it. */
export const chosen = {
  tab: "draw",
  piece: "",
  /** @type {number[]} */
  segments: [],
};

/** @type {(() => void)[]} */
const views = [];
let queue = Promise.resolve(true);
let waiting = 0;
let isLost = false;

/** @param {() => void} view Draws a part of the page from `state` and `chosen`. */
export function addView(view) {
  views.push(view);
}

export function redraw() {
  for (const view of views) view();
}

export function isBusy() {
  return waiting > 0;
}

export function chosenPiece() {
  return state.pieces.find(({name}) => name === chosen.piece);
}

/** @param {string} text */
export function tell(text) {
  write(byId("said"), text);
}

/**
 * Gives a message a capital, unless it starts with a name.
 * @param {string} text
 */
export function sentence(text) {
  const word = /^[a-z]+(?=[ ,:])/.exec(text)?.[0];
  const isName = !word || word === state.file || state.pieces.some(({name}) => name === word);
  return isName ? text : text.charAt(0).toUpperCase() + text.slice(1);
}

/** @param {any} pulse */
function showProblems(pulse) {
  /** @type {string[]} */
  const problems = [...pulse.problems, ...state.notes].map(sentence);
  if (pulse.changed_outside) problems.unshift(`Another program has changed ${state.file}, so it cannot be saved yet.`);
  byId("merge").hidden = !pulse.changed_outside;
  if (byId("problems").textContent === problems.join("")) return;
  byId("problems").replaceChildren();
  for (const problem of problems) add(byId("problems"), "li", {}, problem);
}

/** @param {any} reply */
function take(reply) {
  state = reply;
  byId("editor").hidden = false;
  tell(state.said);
  showProblems(state);
  redraw();
}

/**
 * Sends the requests in turn, and resolves to whether this one was done. A request that depends on
 * the state is given as a function, which is called when its turn has come.
 * @param {object | (() => object | undefined)} request
 */
export function send(request) {
  ++waiting;
  byId("editor").setAttribute("aria-busy", "true");
  queue = queue.then(async () => {
    const body = typeof request === "function" ? request() : request;
    const reply = body ? await ask("api/edit", {...body, run: state.run, turn: state.turn}, 30) : state;
    say(reply.error ? sentence(reply.error) : "");
    if (reply.error) redraw();
    else take(reply);
    return !reply.error;
  }).catch((error) => {
    say(String(error));
    return false;
  }).finally(() => byId("editor").setAttribute("aria-busy", String(--waiting > 0)));
  return queue;
}

/** Follows what other tabs and programs do, for as long as the editor runs. */
export async function follow() {
  const pulse = await ask("api/pulse");
  if (pulse.error) say("The editor does not answer. Your work is kept: start it again, and this page goes on.");
  else if (isLost) say("");
  isLost = Boolean(pulse.error);
  byId("editor").classList.toggle("lost", isLost);
  if (!isLost && !isBusy()) {
    const before = state;
    if (state?.run === pulse.run && state.turn === pulse.turn && state.gone === pulse.gone) {
      byId("editor").hidden = false;
      showProblems(pulse);
    } else {
      const reply = await ask("api/question", undefined, 30);
      if (!reply.error && !isBusy() && state === before) take(reply);
    }
  }
  setTimeout(() => state?.over || follow(), 1500);
}
