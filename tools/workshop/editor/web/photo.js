// The photograph behind the drawing. The editor learns only where it lies, so that undo covers it.
/* global byId, add, say, write */
import {findPhoto, keepPhoto} from "./album.js";
import {arrowStep} from "./gestures.js";
import {addView, chosen, redraw, send, state} from "./link.js";
import {aspectOf, isConvex, newCanvas, straightened} from "./straighten.js";
import {fit, pixels, setContent} from "./view.js";

/**
 * `box` is where the straightened glass lies in the drawing. It is missing until it is straightened.
 * `isMoved` says that a corner has changed since then.
 * @typedef {{id: number, corners: number[][], box?: number[], isMoved?: boolean}} Placing
 */

/** @type {Map<number, {url: string, data: ImageData} | undefined>} */
const photos = new Map();
/** @type {string | undefined} The placing of an earlier visit, for a layout with no unfinished work. */
let remembered;
let isMovingCorners = false;
/** The corner that a drag or the arrows move, and the one that the next tap sets. */
let corner = 0;
let nextCorner = 0;
let shown = "";

/** @returns {Placing | null} */
function placing() {
  remembered = remembered ?? localStorage.getItem(`photo ${state.file}`) ?? "null";
  return JSON.parse(state.photo || remembered);
}

/** @param {(old: Placing) => Placing | null} change */
function place(change) {
  return send(() => ({do: "photo", photo: JSON.stringify(change(/** @type {Placing} */ (placing())))}));
}

export function hasPhoto() {
  return placing() !== null;
}

export function showsCorners() {
  const now = placing();
  return chosen.tab === "photo" && Boolean(now && photos.get(now.id) && (isMovingCorners || !now.box));
}

/** @param {string} url */
async function decode(url) {
  const image = Object.assign(new Image(), {src: url});
  await image.decode();
  const scale = Math.min(1, 2400 / Math.max(image.width, image.height));
  const [width, height] = [Math.ceil(image.width * scale), Math.ceil(image.height * scale)];
  const context = newCanvas(width, height);
  context.drawImage(image, 0, 0, width, height);
  return {url: scale < 1 ? context.canvas.toDataURL("image/jpeg", 0.92) : url, data: context.getImageData(0, 0, width, height)};
}

/** @param {File} file */
async function choose(file) {
  const reader = new FileReader();
  await new Promise((resolve) => {
    reader.onloadend = resolve;
    reader.readAsDataURL(file);
  });
  const photo = await decode(String(reader.result)).catch(() => undefined);
  if (!photo) return say(`This browser cannot read ${file.name} as a picture. Save it as JPEG or PNG.`);
  const id = Date.now();
  photos.set(id, photo);
  corner = nextCorner = 0;
  const corners = [[0.2, 0.3], [0.8, 0.3], [0.8, 0.7], [0.2, 0.7]].map(
    ([x, y]) => [Math.round(x * photo.data.width), Math.round(y * photo.data.height)]);
  await place(() => ({id, corners}));
  await keepPhoto(id, photo.url).catch(() => say("This browser will not keep the photograph, so choose it again next time."));
}

/**
 * The glass covers the drawing that there is. In an empty one it gets a size at which its parts fit a layout's limits.
 * @param {number[][]} corners
 */
function firstBox(corners) {
  const aspect = aspectOf(corners);
  const {size, origin} = state.canvas;
  const width = size[0] || Math.min(1000, 440 * aspect);
  return [-origin[0], -origin[1], width, width / aspect].map(Math.round);
}

/**
 * New corners give new proportions. The glass keeps its place and its width.
 * @param {Placing} old
 */
function straightBox({box, corners, isMoved}) {
  if (!box) return firstBox(corners);
  return isMoved ? [...box.slice(0, 3), Math.round(box[2] / aspectOf(corners))] : box;
}

/** @param {number[][]} corners */
export function drawCorners(corners = placing()?.corners ?? []) {
  const marks = byId("marks");
  marks.replaceChildren();
  add(marks, "polygon", {points: corners.join(" ")});
  corners.forEach(([cx, cy], index) => {
    add(marks, "circle", {cx, cy, r: pixels(index === nextCorner ? 8 : 5)});
    add(marks, "text", {x: cx + pixels(9), y: cy - pixels(9), "font-size": pixels(16)}, String(index + 1));
  });
}

/**
 * @param {Placing} old
 * @param {number[]} point
 */
function withCorner(old, point, moved = corner) {
  return {...old, isMoved: true, corners: old.corners.map((own, index) => (index === moved ? point.map(Math.round) : own))};
}

/**
 * A tap sets the next corner in turn, and a drag moves the one that it starts on.
 * @param {number[]} start
 * @returns {import("./gestures.js").Gesture}
 */
export function pressCorner(start) {
  const now = /** @type {Placing} */ (placing());
  const distances = now.corners.map(([x, y]) => Math.hypot(x - start[0], y - start[1]));
  corner = distances.indexOf(Math.min(...distances));
  const drop = (/** @type {number[]} */ point) => place((old) => withCorner(old, point));
  const drag = (/** @type {number[]} */ point) => drawCorners(withCorner(now, point).corners);
  const tap = () => {
    const tapped = corner = nextCorner;
    nextCorner = (tapped + 1) % 4;
    place((old) => withCorner(old, start, tapped));
  };
  return {tap, cancel: redraw, ...(distances[corner] < pixels(30) && {drag, drop})};
}

/**
 * Returns whether it took the key.
 * @param {KeyboardEvent} event
 */
export function keyForCorner(event) {
  const step = arrowStep(event);
  if (step) place((old) => withCorner(old, old.corners[corner].map((value, axis) => value + step[axis])));
  else if (/^[1-4]$/.test(event.key)) corner = nextCorner = Number(event.key) - 1;
  else return false;
  if (!step) redraw();
  return true;
}

addView(() => {
  const now = placing();
  localStorage.setItem(`photo ${state.file}`, JSON.stringify(now));
  if (now && !photos.has(now.id)) {
    photos.set(now.id, undefined);
    findPhoto(now.id).then(async (url) => photos.set(now.id, url ? await decode(url) : undefined)).then(redraw, redraw);
  }
  const photo = now && photos.get(now.id);
  const isRaw = showsCorners();
  const box = !now || !photo ? undefined : isRaw ? [0, 0, photo.data.width, photo.data.height] : now.box;
  const wanted = box ? JSON.stringify([now?.id, isRaw || now?.corners]) : "";
  const isNew = wanted !== shown;
  if (isNew && now && photo && box) byId("picture").setAttribute("href", isRaw ? photo.url : straightened(photo.data, now.corners));
  shown = wanted;
  ["x", "y", "width", "height"].forEach((name, index) => byId("picture").setAttribute(name, String(box?.[index] ?? 0)));
  byId("stage").classList.toggle("corners", isRaw);
  byId("stage").classList.toggle("over-photo", Boolean(box));
  byId("photo-corners").hidden = !isRaw;
  write(byId("next-corner"), `${nextCorner + 1}, at its ${["top left", "top right", "bottom right", "bottom left"][nextCorner]}`);
  byId("photo-laid").hidden = isRaw || !box;
  [byId("photo-width").value, byId("photo-height").value] = (box ?? [0, 0, 0, 0]).slice(2).map(String);

  const {size, origin} = state.canvas;
  setContent(box ?? (size[0] ? [-origin[0], -origin[1], ...size] : [0, 0, 600, 260]));
  if (isNew) fit();
});

byId("photo-file").addEventListener("change", () => {
  const file = byId("photo-file").files?.[0];
  if (file) choose(file).finally(() => (byId("photo-file").value = ""));
});
byId("straighten").addEventListener("click", async () => {
  if (!isConvex(placing()?.corners ?? [])) return say("The corners cross. Set them in turn around the glass.");
  await place((old) => ({...old, box: straightBox(old), isMoved: undefined}));
  isMovingCorners = false;
  byId("tab-draw").click();
});
byId("recorner").addEventListener("click", () => {
  isMovingCorners = true;
  corner = nextCorner = 0;
  redraw();
});
byId("photo-remove").addEventListener("click", () => place(() => null));
byId("photo-strength").addEventListener("input", () => byId("picture").setAttribute("opacity", byId("photo-strength").value));
for (const id of ["photo-width", "photo-height"]) {
  byId(id).addEventListener("change", () => {
    const size = [byId("photo-width").valueAsNumber, byId("photo-height").valueAsNumber];
    if (byId(id).reportValidity() && size.every(Boolean)) place((old) => ({...old, box: [...(old.box ?? [0, 0]).slice(0, 2), ...size]}));
  });
}
