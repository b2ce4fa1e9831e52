// Keeps the result, the defaults, the messages and the set of boxes in step with the typing.

import { morph } from "./morph.js";
import { followButton, followName, idsIn } from "./rows.js";
import { fields, form, inTurn, post } from "./server.js";

const TYPING_PAUSE = 150;
// A figure that is half typed is often wrong, so its own message waits for a longer pause.
const THINKING_PAUSE = 1000;

const byId = (id) => document.getElementById(id);
const shown = new Map();
let timer, remarkTimer, waiting = false;

export function refreshSoon(atOnce = false) {
  clearTimeout(timer);
  clearTimeout(remarkTimer);
  form.dataset.busy = "";
  timer = setTimeout(refresh, atOnce ? 0 : TYPING_PAUSE);
}

function refresh() {
  timer = null;
  if (waiting) return;
  waiting = true;
  inTurn(() => {
    waiting = false;
    return exchange({});
  });
}

// Resolves to whether the server answered. `seen` is the form as it was when the button was pressed.
export function act(button, more = {}, seen = fields()) {
  form.dataset.busy = "";
  return inTurn(() => {
    const now = fields();
    const moved = Object.entries(more).map(([name, value]) => [followName(name, seen, now), value]);
    const action = followButton(button, seen, now);
    return exchange(action === null ? {} : { do: action, ...Object.fromEntries(moved) });
  });
}

async function exchange(more) {
  const sent = fields();
  const body = new URLSearchParams({ ...Object.fromEntries(sent), ...more });
  body.delete("base");
  const focused = document.activeElement;
  const answer = await post(form.dataset.live, body);
  if (answer?.sheet) redraw(answer, sent, focused);
  if (answer?.parts) showFeedback(answer);
  form.toggleAttribute("data-stale", !answer?.parts);
  if (!timer && !waiting) delete form.dataset.busy;
  return Boolean(answer?.parts);
}

export const changedSince = (sent) => [...fields()].filter(([name, value]) => sent.get(name) !== value);

export function showMerged(answer, sent) {
  redraw(answer, sent);
  showFeedback(answer);
}

function redraw({ sheet, summary, history, focus, notice }, sent, focusedWhenSent) {
  const ids = idsIn(sheet);
  const follow = (name) => followName(name, sent, ids);
  const typedSince = changedSince(sent);
  let focused = document.activeElement;
  const { name: focusedName, selectionStart, selectionEnd } = focused;
  const top = focused.getBoundingClientRect().top;
  // The server writes a country's name for its code, which may be the start of another name.
  const held = [...typedSince.map(([name]) => follow(name) === name && name), /^(grid_)?country$/.test(focusedName) && focusedName];
  const hasStayed = focused === focusedWhenSent;
  morph(byId("sheet"), sheet, new Set(held));
  morph(byId("history"), history);
  if (byId("summary").childElementCount) morph(byId("summary"), summary);
  shown.clear();
  for (const [name, value] of typedSince) if (follow(name)) keep(follow(name), value);
  // The next keys must reach the same row, wherever it is now.
  if (focusedName && follow(focusedName) !== focusedName) {
    focused.blur();
    focused = unfold(byId(`id_${follow(focusedName)}`)) ?? document.body;
    focused.focus({ preventScroll: true });
    if (focused.type === "text") focused.setSelectionRange(selectionStart, selectionEnd);
  }
  if (focusedName === "do" && !focus && !focused.isConnected) byId("history").querySelector("button")?.focus();
  if (focused.isConnected) scrollBy(0, focused.getBoundingClientRect().top - top);
  if (focus && (hasStayed || !focused.isConnected)) unfold(byId(focus))?.focus();
  announce(notice);
}

export function unfold(element) {
  for (let fold = element?.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  if (element?.offsetParent === null) element.closest(".table-row")?.querySelector(".row-opener").toggleAttribute("open", true);
  return element;
}

// What was typed into a box that has just gone is carried on, like the rest of its branch.
function keep(name, value) {
  if (fields().get(name) === value) return;
  const control = form.elements.namedItem(name);
  if (control) control.value = value;
  else byId("carried").append(Object.assign(document.createElement("input"), { type: "hidden", name, value }));
}

function showFeedback({ parts, placeholders }) {
  const ownRemarks = `id_${document.activeElement.dataset.path}_error`;
  for (const [id, html] of Object.entries({ ...parts, "headline-copy": parts.headline })) {
    if (id === ownRemarks && html) remarkTimer = setTimeout(show, THINKING_PAUSE, id, html);
    else show(id, html);
  }
  for (const box of form.querySelectorAll(".figure-box")) {
    box.placeholder = placeholders[box.dataset.path] || " ";
  }
}

export function show(id, html) {
  const element = byId(id);
  if (!element || shown.get(id) === html) return;
  shown.set(id, html);
  morph(element, html);
  if (element.matches(".remarks")) markErrors(element);
}

// The summary lists what was wrong when the page opened, and loses each line as it is put right.
function markErrors(remarks) {
  const wrong = [...remarks.querySelectorAll(".remark-error")].map((line) => line.dataset.about);
  const box = remarks.id.replace(/_error$/, "");
  const summary = byId("summary");
  for (const id of [box, `${box}:source`, `${box}:note`]) {
    if (byId(id)?.matches("input, select")) byId(id).ariaInvalid = wrong.includes(id) ? "true" : null;
    if (wrong.length && (id === box || wrong.includes(id))) continue;
    for (const link of summary.querySelectorAll(`li > [href="#${id}"]`)) link.parentElement.remove();
  }
  if (!summary.querySelector("li")) summary.replaceChildren();
}

let noticeTimer;

export function announce(text) {
  if (!text) return;
  byId("notice").textContent = text;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => byId("notice").replaceChildren(), 4000 + 100 * text.length);
}
