// The remote's copies of the display's buttons, and those that turn its pages and wake it.
/* global byId, add, order, addButton, ignoreTaps, ignoreSecondTap */
/* exported buttonControl, pageControl */

/**
 * @param {Button} button
 * @returns {Control}
 */
function buttonControl({name, hold, double}) {
  const box = add(byId("buttons"), "div", {class: "keys"});
  /** @type {Alarm[]} */
  let alarms = [];
  const push = (/** @type {string} */ what, /** @type {{hold?: true, double?: true}} */ how) => (/** @type {Event} */ event) => {
    // This push silences the alarm. A second one would run the button's own actions, which may change the alarm.
    if (alarms.some(({ringing, snoozed}) => ringing || (snoozed && how.hold))) ignoreTaps(byId("buttons"), event.timeStamp);
    order(what, {op: "press", button: name, ...how});
  };
  addButton(box, name, push(name, {}), {"data-press": name});
  if (hold) ignoreSecondTap(addButton(box, "Hold", push(`Hold ${name}`, {hold: true}), {"data-hold": name, "aria-label": `Hold ${name}`}));
  if (double) ignoreSecondTap(addButton(box, "Double", push(`Double ${name}`, {double: true}), {"data-double": name, "aria-label": `Double press of ${name}`}));
  return {box, update: (state) => { alarms = state.alarms; }};
}

/** @returns {Control} */
function pageControl() {
  const box = add(byId("buttons"), "div", {class: "keys"});
  for (const [label, action] of [["Previous page", "previous"], ["Next page", "next"]]) {
    addButton(box, label, () => order(label, {op: "do", action}), {"data-do": action});
  }
  return {box};
}

byId("wake").addEventListener("click", () => order("Wake", {op: "do", action: "wake"}));
