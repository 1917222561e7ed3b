// What the pages share: calls to the API with the token, and the drawing of a glass.
// Every text from the service goes in through textContent, so that it stays text.
/* exported byId, add, write, say, ask, drawGlass */
"use strict";

/**
 * @typedef {object} Outlines
 * @property {number[]} size
 * @property {boolean} leds
 * @property {string} print
 * @property {{name: string, path: string}[]} segments
 * @property {{text: string, box: number[], segment?: number}[]} letterings
 */

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLInputElement} */ (document.getElementById(id));
}

/**
 * @param {Element} parent
 * @param {string} tag
 * @param {Record<string, string | number>} [attributes]
 * @param {string} [text]
 */
function add(parent, tag, attributes = {}, text = "") {
  const child = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) child.setAttribute(name, String(value));
  child.textContent = text;
  return /** @type {HTMLInputElement} */ (parent.appendChild(child));
}

/**
 * It writes only a change, as a screen reader speaks a status each time that it is written.
 * @param {Element} element
 * @param {string} text
 */
function write(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** @param {string} text */
function say(text) {
  write(byId("note"), text);
}

/** @type {Promise<void> | undefined} All the requests that lack the token wait for one answer. */
let login;

/** @param {boolean} wasWrong */
function askForToken(wasWrong) {
  const form = byId("login");
  write(byId("why-token"), wasWrong ? "That token is wrong. Try again." : "This display needs its token.");
  form.hidden = false;
  document.querySelector("main")?.setAttribute("hidden", "");
  login = login ?? new Promise((resolve) => form.addEventListener("submit", (event) => {
    event.preventDefault();
    localStorage.setItem("token", byId("token").value.trim());
    form.hidden = true;
    login = undefined;
    resolve();
  }, {once: true}));
  return login;
}

/**
 * Returns the reply. If none comes within the time, the result has an `error` and is `unanswered`.
 * @param {string} path
 * @param {object} [body]
 * @param {number} [seconds]
 * @returns {Promise<any>}
 */
async function ask(path, body, seconds = 3) {
  const token = localStorage.getItem("token") ?? "";
  // A header takes bytes, so the token goes as UTF-8. No right one has a control character.
  const bytes = String.fromCharCode(...new TextEncoder().encode(token).map((byte) => Math.max(byte, 32)).slice(0, 4096));
  const patience = new AbortController();
  const timer = setTimeout(() => patience.abort(), seconds * 1000);
  try {
    const response = await fetch(path, {
      method: body ? "POST" : "GET",
      body: body && JSON.stringify(body),
      headers: {Authorization: `Bearer ${bytes}`},
      signal: patience.signal,
    });
    if (response.status !== 401) return await response.json();
  } catch {
    return {error: "The service does not answer.", unanswered: true};
  } finally {
    clearTimeout(timer);
  }
  await askForToken(token !== "");
  return ask(path, body, seconds);
}

/**
 * Returns an element for each segment.
 * @param {Element} svg
 * @param {Outlines} outlines
 */
function drawGlass(svg, outlines) {
  svg.replaceChildren();
  svg.classList.toggle("leds", outlines.leds);
  svg.setAttribute("viewBox", `0 0 ${outlines.size.join(" ")}`);
  add(svg, "path", {d: outlines.print, class: "caption"});
  const shapes = outlines.segments.map(({name, path}) => {
    const shape = add(svg, "path", {d: path});
    add(shape, "title", {}, name);
    return shape;
  });
  for (const {text, box: [x, y, width, height], segment} of outlines.letterings) {
    const words = add(svg, "text", {x: x + width / 2, y: y + height * 0.76, "font-size": height * 0.7}, text);
    if (words.getBoundingClientRect().width > 0 && words instanceof SVGTextElement && words.getComputedTextLength() > width) {
      words.setAttribute("textLength", String(width));
      words.setAttribute("lengthAdjust", "spacingAndGlyphs");
    }
    if (segment === undefined) {
      words.classList.add("caption");
    } else {
      // One segment may light several words, as a unit beside each of two fields.
      if (shapes[segment].tagName === "path") {
        const group = add(svg, "g", {});
        add(group, "title", {}, outlines.segments[segment].name);
        shapes[segment].remove();
        shapes[segment] = group;
      }
      shapes[segment].append(words);
    }
  }
  return shapes;
}
