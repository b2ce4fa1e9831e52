// Saves the draft after each pause, and asks before the page is left with anything unsaved.

import { changedSince, refreshSoon, show, showMerged } from "./live.js";
import { fields, form, inTurn, post } from "./server.js";

const PAUSE = 2000;
const RETRY = 10_000;

const state = document.getElementById("save-state");
const problem = document.getElementById("problem");
let changes = "unsaved" in form.dataset ? 1 : 0;
let saved = 0;
let timer, leaving = false;

const postponed = [];

export const isUnsaved = () => saved < changes || postponed.length > 0;

// Runs a task once the server is saving again.
export const postpone = (task) => postponed.push(task);

export function saveSoon() {
  changes += 1;
  state.textContent = state.dataset.saving;
  clearTimeout(timer);
  timer = setTimeout(saveNow, PAUSE);
}

export function saveNow() {
  clearTimeout(timer);
  return inTurn(save);
}

// Resolves to false if the server could not be reached, or a postponed task has only now begun.
async function save() {
  if (!isUnsaved() || leaving) return true;
  const sending = changes;
  const sent = fields();
  const answer = await post(form.dataset.autosave, sent);
  if (answer?.sheet) return merge(answer, sent);
  problem.textContent = answer ? (answer.problem ?? problem.dataset.refused) : problem.dataset.unreachable;
  if (answer?.problem === undefined) timer = setTimeout(saveNow, RETRY);
  if (answer?.base) {
    takeVersion(answer);
    show("spreads", answer.spreads);
  }
  if (answer?.problem === "") saved = sending;
  if (sending === changes) state.textContent = isUnsaved() ? "" : state.dataset.saved;
  if (answer?.base && "stale" in form.dataset) refreshSoon();
  const resumed = answer?.base ? postponed.splice(0) : [];
  for (const task of resumed) task();
  return answer !== null && !resumed.length;
}

// The answer holds others' changes. It lacks whatever was typed meanwhile, so then it is asked for again.
function merge(answer, sent) {
  if (!changedSince(sent).length) {
    showMerged(answer, sent);
    takeVersion(answer);
  }
  return save();
}

function takeVersion(answer) {
  for (const name of ["lock", "base"]) form.elements.namedItem(name).value = answer[name];
}

// Sends the form itself, but not into the browser's error page, which would lose what it holds.
export async function leaveThrough(button) {
  if (!(await saveNow())) return;
  leaving = true;
  // A form cannot be sent from within its own submit event.
  setTimeout(() => form.requestSubmit(button));
  setTimeout(() => (leaving = false), PAUSE);
}

export const isLeaving = () => leaving;

addEventListener("beforeunload", (event) => {
  const pasted = [...form.querySelectorAll(".paste-box")].some((area) => area.value.trim());
  if ((isUnsaved() || pasted) && !leaving) event.preventDefault();
});

document.addEventListener("visibilitychange", saveNow);
