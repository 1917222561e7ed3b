// What the panels share: filling controls without disturbing someone who types in them.
/* global add */

/** @typedef {HTMLInputElement} Control An input or a select, which are used alike. */

/** @type {WeakSet<EventTarget>} The controls whose text is typed, but not yet sent. */
const typedIn = new WeakSet();
document.addEventListener("input", ({target}) => target && typedIn.add(target), true);
for (const type of ["change", "focusout"]) document.addEventListener(type, ({target}) => target && typedIn.delete(target), true);

/** @param {EventTarget} control */
export function isUnsent(control) {
  return typedIn.has(control);
}

/**
 * @param {Control} control
 * @param {string | number} value
 */
export function fill(control, value) {
  if (!typedIn.has(control) && control.value !== String(value)) control.value = String(value);
}

/** @param {Element} parent */
export function controlsIn(parent) {
  return /** @type {Control[]} */ ([...parent.querySelectorAll("input, select")]);
}

/** @type {WeakMap<Element, string>} */
const builtFrom = new WeakMap();

/**
 * Builds an element's children anew, but only if the items have changed.
 * @template Item
 * @param {Element} parent
 * @param {Item[]} items
 * @param {(item: Item, index: number) => void} build
 */
export function rebuild(parent, items, build) {
  if (builtFrom.get(parent) === JSON.stringify(items)) return;
  builtFrom.set(parent, JSON.stringify(items));
  parent.replaceChildren();
  items.forEach(build);
}

/**
 * @param {Element} select
 * @param {string[]} names
 * @param {string} [none] The words for a first choice, whose value is empty.
 */
export function offer(select, names, none) {
  rebuild(select, none ? ["", ...names] : names, (name) => add(select, "option", {value: name}, name || none));
}

/**
 * @param {Element} form
 * @param {() => void} action
 */
export function onSubmit(form, action) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    action();
  });
}
