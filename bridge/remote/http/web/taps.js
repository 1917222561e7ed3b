// Drops the taps that the user cannot have meant: the second of a double tap, and one that was aimed
// before the page changed.
/* global add */
/* exported ignoreTaps, ignoreSecondTap, addButton */

/** Taps that follow each other within this time count as one. */
const DOUBLE_TAP_MS = 700;

/** @type {WeakMap<EventTarget, number>} When each element last began to ignore taps. */
const ignoredSince = new WeakMap();

/**
 * For a moment, taps on the element and on all in it do nothing.
 * @param {EventTarget} element
 * @param {number} time In the clock of an event's `timeStamp`.
 */
function ignoreTaps(element, time) {
  ignoredSince.set(element, time);
}

/**
 * Makes a double tap count once, for a control whose second tap would undo the first.
 * @param {Element} control
 */
function ignoreSecondTap(control) {
  control.addEventListener("click", (event) => ignoreTaps(control, event.timeStamp));
}

/**
 * @param {Element} parent
 * @param {string} label
 * @param {(event: Event) => void} tapped
 * @param {Record<string, string>} [attributes]
 */
function addButton(parent, label, tapped, attributes = {}) {
  const button = add(parent, "button", {type: "button", ...attributes}, label);
  button.addEventListener("click", tapped);
  return button;
}

document.addEventListener("click", (event) => {
  // Enter in a text box clicks its form's button, and that is no tap.
  if (event.detail === 0 && event.target instanceof HTMLButtonElement && event.target.type === "submit") return;
  const deaf = event.composedPath().find((element) => event.timeStamp - (ignoredSince.get(element) ?? -Infinity) < DOUBLE_TAP_MS);
  if (!deaf) return;
  // A thumb that goes on drumming is ignored until it pauses.
  ignoreTaps(deaf, event.timeStamp);
  event.preventDefault();
  event.stopPropagation();
}, {capture: true});
