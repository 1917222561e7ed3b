// The editor's page: its tabs and keys, and which tool a press on the stage goes to.
/* global byId, write */
import {drawCanvas} from "./canvas.js";
import {disarm, drawMarks, keyForDrawing, pressDrawing} from "./drawing.js";
import {isUnsent} from "./forms.js";
import {takeGestures} from "./gestures.js";
import {addView, chosen, follow, redraw, send, state, tell} from "./link.js";
import {drawCorners, hasPhoto, keyForCorner, pressCorner, showsCorners} from "./photo.js";
import "./try_panel.js";
import {fit, fitUnlessChosen, whenZoomed} from "./view.js";
import {pressWiring, showEmulated} from "./wire_panel.js";

const tabs = ["photo", "draw", "wire", "try"];
let isFirst = true;

function drawOverlay() {
  if (showsCorners()) drawCorners();
  else drawMarks();
}

addView(() => {
  if (isFirst) {
    isFirst = false;
    if (state.asking) chosen.tab = "wire";
    else if (state.pieces.length === 0 && !hasPhoto()) {
      chosen.tab = "photo";
      tell("Choose a photograph of the glass to draw over, or go on to Draw without one.");
    }
    fit();
    return redraw();
  }
  document.title = `${state.file} - segbridge edit`;
  write(byId("file"), state.file.split("/").pop());
  write(byId("saved"), state.pieces.length === 0 ? "" : state.saved ? "all is saved" : "not saved");
  for (const verb of ["undo", "redo"]) byId(verb).title = state[verb];
  byId("undo").disabled = state.over || (!state.undo && state.answers === 0);
  byId("redo").disabled = state.over || !state.redo;
  byId("save").disabled = state.over;
  for (const tab of tabs) {
    byId(tab).hidden = tab !== chosen.tab;
    byId(`tab-${tab}`).setAttribute("aria-pressed", String(tab === chosen.tab));
    byId("stage").classList.toggle(tab, tab === chosen.tab);
  }
  drawCanvas();
  showEmulated();
  return drawOverlay();
});

for (const tab of tabs) {
  byId(`tab-${tab}`).addEventListener("click", () => {
    chosen.tab = tab;
    disarm();
    redraw();
    if (tab === "wire" || tab === "try") fitUnlessChosen();
    if (tab === "try") send({do: "show"});
  });
}

/** @param {string} verb */
async function act(verb) {
  const isDone = await send({do: verb});
  // A drawing becomes a layout only with its bits, so a save before that leads to the wiring.
  if (!isDone && verb === "save" && state.pieces.length > 0 && !state.canvas.bits.some(Boolean)) byId("tab-wire").click();
}

for (const verb of ["undo", "redo", "save", "merge"]) byId(verb).addEventListener("click", () => act(verb));

takeGestures((point, reach) => {
  if (showsCorners()) return pressCorner(point);
  if (chosen.tab === "draw") return pressDrawing(point, reach);
  return chosen.tab === "wire" ? pressWiring(point, reach) : {};
});

document.addEventListener("keydown", (event) => {
  if (!state) return;
  const target = /** @type {HTMLElement} */ (event.target);
  // Once a key's value has been sent, only the editor can take it back with all that it changed.
  const isSent = target.matches("#keys *, #box *, #chip *") && !isUnsent(target);
  const isTyping = target.matches("input[type=text], input[type=number], input[type=password]") && !isSent;
  if (event.ctrlKey || event.metaKey) {
    /** @type {Record<string, string | undefined>} */
    const verbs = isTyping ? {s: "save"} : {s: "save", y: "redo", z: event.shiftKey ? "redo" : "undo"};
    const verb = verbs[event.key.toLowerCase()];
    if (!verb) return;
    if (isTyping) target.blur();
    act(verb);
  } else if (event.key === "Escape") {
    disarm();
  } else if (target.matches("input, select") || !(showsCorners() ? keyForCorner(event) : chosen.tab === "draw" && keyForDrawing(event))) {
    return;
  }
  event.preventDefault();
});

whenZoomed(() => state && drawOverlay());
follow();
