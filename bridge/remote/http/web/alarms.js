// The remote's card for each alarm, and the bar that snoozes and stops them.
/* global byId, add, write, order, ignoreSecondTap */
/* exported alarmControl, showSilenceBar */

const WEEK = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

/**
 * Gives "today at 06:45" and the like. Both times are the display's own, wherever the phone is.
 * @param {string} time
 * @param {string} now
 */
function dayAndTime(time, now) {
  const date = new Date(time.slice(0, 10));
  const days = (date.getTime() - Date.parse(now.slice(0, 10))) / 86400000;
  const weekday = WEEK[(date.getUTCDay() + 6) % 7];
  const month = date.toLocaleDateString("en", {month: "short", timeZone: "UTC"});
  const day = ["today", "tomorrow"][days] ?? (days < 7 ? `on ${weekday}` : `on ${weekday.slice(0, 3)} ${date.getUTCDate()} ${month}`);
  return `${day} at ${time.slice(11, 16)}`;
}

/**
 * @param {Alarm} alarm
 * @param {string} now
 */
function statusOf({ringing, snoozed, enabled, skipped, next}, now) {
  if (ringing) return "Ringing.";
  if (snoozed && next) return `Snoozed until ${next.slice(11, 16)}.`;
  if (!enabled) return "Off.";
  if (!next) return "No ring is planned.";
  return `${skipped ? "Skips one. " : ""}Rings ${dayAndTime(next, now)}.`;
}

/**
 * @param {Element} parent
 * @param {string} text
 * @param {Record<string, string>} attributes
 */
function addToggle(parent, text, attributes) {
  const label = add(parent, "label");
  const input = add(label, "input", {type: "checkbox", ...attributes});
  add(label, "span", {}, text);
  ignoreSecondTap(input);
  return input;
}

/**
 * Each part of the card saves as soon as it is changed.
 * @param {string} name
 * @returns {Control}
 */
function alarmControl(name) {
  const box = add(byId("alarms"), "div", {class: "alarm card", "data-alarm": name, role: "group", "aria-label": `Alarm ${name}`});
  const head = add(box, "div", {class: "head"});
  const time = add(head, "input", {type: "time", name: "at", required: "", "aria-label": `Time of ${name}`});
  const enabled = addToggle(head, name, {name: "enabled", role: "switch"});
  const status = add(box, "p", {role: "status"});
  const week = add(box, "div", {class: "chips week"});
  const days = WEEK.map((day) => addToggle(week, day.slice(0, 2), {name: day.slice(0, 3).toLowerCase(), "aria-label": day}));
  const options = add(box, "div", {class: "chips"});
  const skip = addToggle(options, "Skip next ring", {name: "skip"});
  const once = addToggle(options, "Only once", {name: "once"});

  const send = (/** @type {object} */ change) => order(`Change ${name}`, {op: "alarm", name, ...change});
  for (const toggle of [enabled, skip, once]) toggle.addEventListener("change", () => send({[toggle.name]: toggle.checked}));
  week.addEventListener("change", () => send({days: days.filter((day) => day.checked).map((day) => day.name)}));
  time.addEventListener("change", () => time.value && send({at: time.value}));

  return {box, update: (state) => {
    const alarm = state.alarms.find((one) => one.name === name);
    if (!alarm) return;
    enabled.checked = alarm.enabled;
    skip.checked = alarm.skipped;
    skip.disabled = !alarm.skipped && !alarm.next;
    once.checked = alarm.once;
    for (const day of days) day.checked = alarm.days.includes(day.name);
    const at = alarm.at.padStart(5, "0");
    const isHalfTyped = time.value === "" && document.activeElement === time;
    if (time.value !== at && !isHalfTyped) time.value = at;
    write(status, statusOf(alarm, state.time));
    box.classList.toggle("ringing", alarm.ringing);
    box.classList.toggle("off", !alarm.enabled);
  }};
}

/**
 * Snooze and Stop keep their places at all times, and are off while they have nothing to do.
 * @param {State} state
 */
function showSilenceBar({alarms, time}) {
  const ringing = alarms.find((alarm) => alarm.ringing);
  const snoozed = alarms.find((alarm) => alarm.snoozed);
  const [soonest] = alarms.flatMap(({next}) => next ?? []).sort();
  const due = ringing ?? snoozed;
  byId("silence").hidden = alarms.length === 0;
  byId("silence").classList.toggle("ringing", Boolean(ringing));
  byId("snooze").disabled = !ringing;
  byId("stop").disabled = !due;
  if (due) write(byId("due"), `${statusOf(due, time).slice(0, -1)} · ${due.name}`);
  else write(byId("due"), soonest ? `Next alarm ${dayAndTime(soonest, time)}` : "No alarm will ring");
}

for (const action of ["snooze", "stop"]) {
  const button = byId(action);
  ignoreSecondTap(button);
  button.addEventListener("click", () => order(button.textContent ?? "", {op: "do", action}));
}
