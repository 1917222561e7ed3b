// What the remote only tells: the lines under the glass, the problems, the messages, the sources and the RAM.
/* global byId, add, write, announce, ignoreTaps */
/* exported showStatus */

/** @param {number} seconds */
function duration(seconds) {
  const [size, unit] = seconds < 120 ? [1, "s"] : seconds < 7200 ? [60, "min"] : seconds < 172800 ? [3600, "h"] : [86400, "days"];
  return `${Math.round(seconds / size)} ${unit}`;
}

/**
 * Fills the element afresh only when its items have changed, so that a selection in it stays, and a
 * screen reader does not speak it again. Returns whether they have.
 * @template Item
 * @param {HTMLElement} parent
 * @param {Item[]} items
 * @param {(parent: Element, item: Item, index: number) => void} addItem
 */
function refill(parent, items, addItem) {
  if (parent.dataset.shown === JSON.stringify(items)) return false;
  parent.dataset.shown = JSON.stringify(items);
  parent.replaceChildren();
  items.forEach((item, index) => addItem(parent, item, index));
  return true;
}

/** @param {State["problems"]} problems */
function showProblems(problems) {
  if (!refill(byId("problems"), problems, (list, {what, why}) => add(add(list, "li"), "strong", {}, what).after(`: ${why}`))) return;
  if (problems.some(({what}) => what === "configuration")) announce("The new configuration was refused; see the problems.", true);
  const count = problems.length === 1 ? "1 problem" : `${problems.length} problems`;
  write(byId("trouble"), problems.length > 0 ? `${count}: ${problems.map(({what}) => what).join(", ")}` : "");
  const link = byId("to-details");
  write(link, problems.length > 0 ? "!" : "i");
  link.setAttribute("aria-label", problems.length > 0 ? count : "Details");
  link.classList.toggle("bad", problems.length > 0);
}

/** @param {State} state */
function showStatus({problems, sources, messages, page, pages, asleep, ram, changed}) {
  showProblems(problems);
  const over = messages.map(({name, value, priority, left}) =>
    `${name} = “${value}”${priority ? `, priority ${priority}` : ""}${left === undefined ? "" : `, for ${duration(left)} more`}`);
  write(byId("showing"), [
    asleep ? "Asleep." : "",
    page ? `Page ${page} of ${pages}.` : "",
    over.length ? `${over.length === 1 ? "Message" : "Messages"}: ${over.join("; ")}.` : "",
  ].filter(Boolean).join(" ") || "Live.");
  refill(byId("messages"), over, (list, text) => add(list, "li", {}, text));
  const rows = sources.map(({what, name, reading, age}) => [name ?? what, reading ?? "none yet", age === undefined ? "" : duration(age)]);
  refill(byId("sources"), rows, (table, cells) => {
    const row = add(table, "tr");
    for (const text of cells) add(row, "td", {}, text);
  });
  refill(byId("ram"), ram.map((nibble, address) => ({nibble, isNew: changed.includes(address)})), (grid, {nibble, isNew}, address) => {
    const box = add(grid, "div", {class: isNew ? "changed" : ""});
    add(box, "small", {}, String(address));
    add(box, "span", {}, nibble.toString(16).toUpperCase());
  });
  for (const id of ["problems", "messages", "sources"]) byId(id).closest("section")?.toggleAttribute("hidden", !byId(id).firstChild);
}

// The link scrolls the page, which may bring a control under the second tap of a double tap.
byId("to-details").addEventListener("click", (event) => ignoreTaps(byId("controls"), event.timeStamp));

// The end of the page never shrinks. If it did while scrolled to, the browser would slide the controls down.
new ResizeObserver(() => {
  byId("tail").style.minHeight = `${byId("tail").getBoundingClientRect().height}px`;
}).observe(byId("tail"));
