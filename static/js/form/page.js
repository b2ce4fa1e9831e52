// The form works without this script, by a round trip for each button. With it, nothing reloads.

import { act, announce, refreshSoon, unfold } from "./live.js";
import { listenForPastes } from "./paste.js";
import { isLeaving, isUnsaved, leaveThrough, postpone, saveNow, saveSoon } from "./saving.js";
import { fields, form } from "./server.js";

const LEAVING_BUTTONS = ["save", "continue", "branch"];

document.documentElement.classList.add("scripted");
const notice = document.getElementById("notice");
announce(notice.textContent);
listenForPastes(press);

form.addEventListener("input", ({ target }) => {
  typedSincePress = true;
  if (target.matches(".paste-box")) return;
  refreshSoon(target.matches("select, [type=radio]"));
  if (!target.name.startsWith(":")) saveSoon();
});

// Full-width digits are read as they are, but take twice the room and would be cut short.
form.addEventListener("change", ({ target }) => {
  if (!target.matches("[data-path]")) return;
  const narrow = target.value.replace(/[０-９，．％]/g, (wide) => wide.normalize("NFKC"));
  if (narrow === target.value) return;
  target.value = narrow;
  saveSoon();
});

// Once a box is left, the server moves a unit typed in it to its menu, or fills in a blank country.
form.addEventListener("change", ({ target }) => {
  const hasWords = target.matches(".figure-box") && /\p{L}|\p{So}/u.test(target.value);
  if (hasWords || (target.name === "country" && !target.value.trim())) act("update").then(saveSoon);
});

form.addEventListener("submit", (event) => {
  if (isLeaving()) return;
  event.preventDefault();
  const button = event.submitter;
  if (LEAVING_BUTTONS.includes(button.value)) leaveThrough(button);
  else if (button.value.startsWith("update")) pressEnter();
  else press(button.value);
});

let pressed = null, typedSincePress = false;

// A second click, while the first is unanswered, would remove the row that has moved up.
async function press(value, more, seenEarlier) {
  if (pressed === value && !more) return;
  pressed = value;
  const seen = seenEarlier ?? fields();
  typedSincePress = false;
  const answered = await act(value, more, seen);
  pressed = null;
  saveSoon();
  if (answered) return;
  // Pasted cells are in no box, so they are sent once more. A button can be pressed again.
  const isKept = more && !seenEarlier;
  if (isKept) postpone(() => press(value, more, seen));
  announce(isKept ? notice.dataset.postponed : notice.dataset.notDone);
  saveNow();
}

// The same, if the answer came between the two clicks of a double click.
form.addEventListener("click", (event) => {
  if (event.detail > 1 && event.target.closest("button[value^='remove ']")) event.preventDefault();
});

// Straight after typing in a box, these keys are the browser's own.
document.addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
  if (typedSincePress && event.target.matches("input, textarea")) return;
  const id = { z: event.shiftKey ? "redo" : "undo", y: event.ctrlKey && "redo" }[event.key.toLowerCase()];
  if (!id || !document.getElementById(id)) return;
  event.preventDefault();
  press(id);
});

function pressEnter() {
  const { name } = document.activeElement;
  if (name === ":query") act("").then(() => form.querySelector("#offers button")?.focus());
  else if (name?.startsWith(":note")) press(document.activeElement.closest(".source-boxes").querySelector("button").value);
  else refreshSoon(true);
}

form.addEventListener("keydown", (event) => {
  const picker = event.target.closest("#picker");
  if (!picker || event.isComposing) return;
  if (event.key === "Escape") document.getElementById("close-picker").click();
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const stops = [...picker.querySelectorAll("[type=search], #offers button")];
  stops[stops.indexOf(event.target) + step]?.focus();
});

// A link to a box unfolds whatever hides it.
document.addEventListener("click", ({ target }) => {
  const link = target.closest("a[href^='#id_']");
  if (link) unfold(document.getElementById(link.getAttribute("href").slice(1)));
});

// A link or the language switch waits for the last changes to be saved, rather than warn of them.
let detained = null;

document.addEventListener("click", async (event) => {
  const way = event.target.closest("a[href]:not([href^='#'], [target]), header button");
  const elsewhere = event.ctrlKey || event.metaKey || event.shiftKey;
  if (!way || elsewhere || way === detained || !isUnsaved()) return;
  event.preventDefault();
  await saveNow();
  detained = way;
  way.click();
  detained = null;
});
