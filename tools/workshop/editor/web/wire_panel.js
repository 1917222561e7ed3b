// Wires the drawing: by answers to what is lit, or by hand.
/* global byId, add, say, write, drawGlass */
import {segmentAt} from "./canvas.js";
import {choices} from "./draw_panel.js";
import {controlsIn, fill, offer, onSubmit, rebuild} from "./forms.js";
import {addView, chosen, isBusy, redraw, send, sentence, state} from "./link.js";
import {fit} from "./view.js";

/** A new question takes no answer at once, so that the second half of a double click is none. */
const settleMilliseconds = 450;
let settling = 0;
let shownQuestion = "";

function wholeDrawing() {
  const {size, origin} = state.canvas;
  return size[0] ? [-origin[0], -origin[1], ...size] : undefined;
}

function isAsked() {
  return Boolean(state.asking && state.question);
}

/** @param {{text: string} | {segments: number[]}} reply */
async function answer(reply) {
  if (isBusy() || settling) return;
  if (await send({do: "answer", ...reply})) byId("name").value = "";
}

/** @param {number} segment */
function chooseSegment(segment) {
  chosen.segments = segment < 0 ? [] : [segment];
  redraw();
  const bits = state.canvas.bits[segment];
  if (bits) send({do: "light", bits});
}

/**
 * @param {number[]} point
 * @param {number} reach
 * @returns {import("./gestures.js").Gesture}
 */
export function pressWiring(point, reach) {
  return {tap: () => {
    const segment = segmentAt(point, reach);
    if (!isAsked()) return chooseSegment(segment);
    if (!state.naming) return say("This question takes Yes or No.");
    if (segment < 0) return undefined;
    if (!byId("several").checked) return answer({segments: [segment]});
    const others = chosen.segments.filter((other) => other !== segment);
    chosen.segments = others.length < chosen.segments.length ? others : [...others, segment];
    return redraw();
  }};
}

/** On a phone the drawing stays at the top of the screen, and the panel scrolls away beneath it. */
function bringQuestionIntoView() {
  const [view, asked] = [byId("view").getBoundingClientRect(), byId("asked").getBoundingClientRect()];
  if (asked.height === 0) return;
  if (asked.left < view.right) scrollBy(0, asked.top - view.height - 8);
  else byId("question").scrollIntoView({block: "nearest"});
}

function showQuestion() {
  const question = JSON.stringify([state.run, isAsked() && state.answers, isAsked() && state.question]);
  if (question !== shownQuestion) {
    shownQuestion = question;
    byId("several").checked = false;
    if (isAsked() || state.asking) chosen.segments = [];
    clearTimeout(settling);
    settling = setTimeout(() => {
      settling = 0;
      byId("asked").setAttribute("aria-busy", "false");
    }, settleMilliseconds);
    byId("asked").setAttribute("aria-busy", "true");
    if (isAsked()) requestAnimationFrame(bringQuestionIntoView);
  }
  const isNaming = isAsked() && state.naming;
  byId("asked").hidden = !isAsked();
  write(byId("question"), isAsked() ? `${state.answers + 1}. ${state.question}` : "");
  write(byId("no"), isNaming ? "Nothing is lit" : "No");
  write(byId("help"), isNaming ? "Tap it in the drawing. If it is missing there, add it under Draw." :
    state.comparing ? "Compare the glass with what is dark in the drawing." : "");
  byId("yes").hidden = isNaming;
  byId("several-label").hidden = byId("named").hidden = !isNaming;
  byId("these").hidden = !isNaming || chosen.segments.length === 0;
  byId("stage").classList.toggle("comparing", isAsked() && state.comparing);
}

function progress() {
  const {bits} = state.canvas;
  const missing = bits.filter((bit) => !bit).length;
  if (state.failure) return `The wiring failed: ${state.failure}.`;
  if (state.over) return `The glass is mapped. To draw it as it looks, run: segbridge edit ${state.file}`;
  const count = `${bits.length - missing} of ${bits.length} segments have a bit.${missing ? " The others are orange." : ""}`;
  if (!state.has_glass) return `${count} To light a glass, start the editor with --bus.`;
  return state.done ? `No question is left. ${count}` : count;
}

function showByHand() {
  const {segments, bits} = state.canvas;
  chosen.segments = chosen.segments.filter((segment) => segment < segments.length);
  const [segment = -1] = chosen.segments;
  byId("by-hand").hidden = isAsked() || state.over;
  rebuild(byId("segments"), ["nothing", ...segments.map(({name}, index) => (bits[index] ? name : `${name} (no bit)`))],
    (name, index) => add(byId("segments"), "option", {value: index - 1}, name));
  fill(byId("segments"), segment);
  if (segment >= 0) fill(byId("bits"), bits[segment]);
  byId("drop").hidden = !state.pieces.some(({name, sort}) => sort === "field" && name === state.canvas.owners[segment]);
  for (const control of controlsIn(byId("chip"))) {
    if (control.name === "chip") offer(control, choices.chips);
    fill(control, state[control.name]);
    control.disabled = control.name === "bias" && !state.bias;
  }
}

/** Call it while the chosen tab is shown, as words are fitted by their size on the screen. */
export function showEmulated() {
  const {emulated} = state;
  byId("stand-in").hidden = !emulated;
  if (!emulated) return;
  write(byId("caption"), `The emulated glass${emulated.faint ? ", which is faint and uneven" : ""}`);
  // It stands where the eye goes between it and the question.
  if (chosen.tab === "wire") byId(isAsked() ? "answers" : "wired").after(byId("stand-in"));
  else byId(chosen.tab).append(byId("stand-in"));
  const shapes = drawGlass(byId("emulated"), emulated);
  for (const segment of emulated.lit) shapes[segment].classList.add("lit");
}

addView(() => {
  showQuestion();
  showByHand();
  write(byId("wired"), sentence(progress()));
  byId("wired").classList.toggle("reason", Boolean(state.failure));
  const isOpen = state.has_glass && !state.over;
  byId("ask").hidden = !isOpen || isAsked() || (state.done && state.canvas.bits.every(Boolean));
  write(byId("ask"), state.done ? "Ask about what has no bit" : "Ask me what is lit");
  byId("pause").hidden = !isAsked();
  byId("afresh").hidden = !isOpen || isAsked() || (state.answers === 0 && !state.canvas.bits.some(Boolean));
  byId("tidy").hidden = isAsked() || state.over || state.canvas.bits.every(Boolean) || !state.canvas.bits.some(Boolean);
});

for (const text of ["yes", "no"]) byId(text).addEventListener("click", () => answer({text}));
// Any segment may be the one that lights, so the questions start with the whole glass in view.
for (const verb of ["ask", "afresh"]) byId(verb).addEventListener("click", () => send({do: verb}).then(() => fit(wholeDrawing())));
byId("tidy").addEventListener("click", () => send({do: "tidy"}));
byId("pause").addEventListener("click", () => send({do: "show"}));
byId("these").addEventListener("click", () => answer({segments: chosen.segments}));
onSubmit(byId("named"), () => answer({text: byId("name").value}));
byId("segments").addEventListener("change", () => chooseSegment(Number(byId("segments").value)));
byId("light").addEventListener("click", () => send({do: "light", bits: byId("bits").value}));
onSubmit(byId("give"), () => {
  if (chosen.segments.length === 0) say("Choose a segment first.");
  else send({do: "wire", segment: chosen.segments[0], bits: byId("bits").value});
});
byId("drop").addEventListener("click", () => send({do: "drop", segment: chosen.segments.pop()}));
for (const control of controlsIn(byId("chip"))) {
  control.addEventListener("change", () => send({do: "chip", key: control.name, value: control.value}));
}
