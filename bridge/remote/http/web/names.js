// The remote's control for each name on the glass: a text box, a switch or a slider.
/* global byId, add, write, order, addButton, ignoreSecondTap */
/* exported nameControl */

/**
 * The page's messages have these owners, so that it can take them back and leave all others. A timed
 * message covers a lasting one, so it has an owner of its own by which a newer lasting one ends it.
 */
const OWNERS = {lasting: "page", timed: "page-timed"};

/** @param {Message} message */
function isOwn({owner = ""}) {
  return Object.values(OWNERS).includes(owner);
}

/** @param {string[]} [names] The default is all of them. */
function stepsToClear(names) {
  return Object.values(OWNERS).map((owner) => ({op: "clear", names, owner}));
}

/**
 * @param {string} name
 * @param {string | boolean} value
 */
function stepsToShow(name, value) {
  const set = {op: "set", values: {[name]: value}};
  const seconds = byId("for").value;
  if (seconds) return [{...set, for: seconds, owner: OWNERS.timed}];
  return [{...set, owner: OWNERS.lasting}, {op: "clear", names: [name], owner: OWNERS.timed}];
}

/**
 * What a slider shows of a value, which does not change while the value blinks.
 * @param {string} value
 * @param {Named} element
 */
function levelOf(value, {sort, size}) {
  if (sort === "light" && /^(|on|true|yes|1)$/i.test(value)) return size;
  return Math.round((parseFloat(value) || 0) * (value.endsWith("%") ? size / 100 : 1));
}

/**
 * @param {Named} element
 * @returns {Control}
 */
function nameControl(element) {
  const {name, sort, size} = element;
  const box = add(byId(sort === "light" ? "bar" : sort), "form", {class: "name"});
  const label = add(box, "label");
  add(label, "span", {}, name);
  const type = {field: "text", icon: "checkbox"}[sort] || "range";
  const input = add(label, "input", {type, name, min: 0, max: size, autocomplete: "off", autocapitalize: "off"});
  if (sort === "icon") input.setAttribute("role", "switch");
  if (sort === "field") add(box, "button", {class: "main", "aria-label": `Show in ${name}`}, "Show");
  const back = addButton(box, "Clear", () => order(`Clear ${name}`, ...stepsToClear([name])),
    {class: "back", "aria-label": `Clear ${name}`, disabled: ""});
  const note = add(box, "p", {class: "reason"});
  // A refusal holds until the text is edited, and a warning for as long as the page's message does.
  let refusal = "";
  let warning = "";
  let isDragged = false;

  // The line is short, and stands beside the name and the value with which the service's reason starts.
  const briefly = (/** @type {string} */ reason) => reason.replace(`${name}: `, "").replace(/^'.*': /, "");
  const show = async (/** @type {string | boolean} */ value) => {
    const outcome = await order(`Show ${name}`, ...stepsToShow(name, value));
    if (outcome.ok) warning = briefly(outcome.reason);
    return outcome;
  };
  box.addEventListener("submit", (event) => {
    event.preventDefault();
    const typed = input.value;
    // The box is empty after Show, so a second tap must not blank the field.
    if (sort !== "field" || typed === "") return;
    input.value = refusal = "";
    show(typed).then(({ok, reason}) => {
      if (ok || input.value !== "") return;
      // A text that was not taken comes back, to be mended.
      input.value = typed;
      refusal = briefly(reason);
    });
  });
  input.addEventListener("input", () => {
    refusal = "";
    isDragged = input.type === "range";
  });
  // A slider that is let go where it started sends no `change`.
  for (const end of ["change", "pointerup", "pointercancel", "blur"]) input.addEventListener(end, () => { isDragged = false; });
  if (sort === "icon") ignoreSecondTap(input);
  if (sort !== "field") input.addEventListener("change", () => show(sort === "icon" ? input.checked : input.value + (sort === "light" ? "%" : "")));

  return {box, update: ({values, messages, covered}) => {
    const top = messages.find((message) => message.name === name);
    const isCovered = top && !isOwn(top) && covered.some((under) => under.name === name && isOwn(under));
    back.disabled = !isCovered && !(top && isOwn(top));
    if (back.disabled) warning = "";
    write(note, refusal || (isCovered ? `Covered by ${top.priority ? `priority ${top.priority}` : "another message"}` : warning));
    const value = values[name] ?? "";
    // The live value is only the box's placeholder, so that typing starts afresh.
    if (sort === "field") input.placeholder = value;
    else if (sort === "icon") input.checked = /^(on|true|yes|1)$/i.test(value);
    else if (!isDragged) input.value = String(levelOf(value, element));
  }};
}

byId("clear").addEventListener("click", () => order("Back to the pages", ...stepsToClear()));
