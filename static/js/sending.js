// Sends each form once, and keeps comments and reasons in this tab until they have been sent.

const DOUBLE_CLICK = 1500;
const STORE = "unsent-texts";

const { user } = document.body.dataset;
// A form with a base edits something, and is merged on the server.
const forms = [...document.querySelectorAll("main form[method=post]:has(textarea):not(:has([name=base]))")];
const keyOf = (form) => `${user} ${form.getAttribute("action") ?? location.pathname} ${form.id}`;
const controlsOf = (form) => [...form.querySelectorAll("textarea, select")];

// A browser may refuse storage. The forms then work as they do without this script.
function update(change) {
  try {
    const texts = JSON.parse(sessionStorage.getItem(STORE) ?? "{}");
    change(texts);
    sessionStorage.setItem(STORE, JSON.stringify(texts));
  } catch {}
}

function restore(form, texts) {
  for (const control of controlsOf(form)) {
    const [initial, typed] = texts[keyOf(form)]?.controls[control.name] ?? [];
    if (typed === undefined || (control.defaultValue ?? null) !== initial) continue;
    if (control.options && ![...control.options].some(({ value }) => value === typed)) continue;
    control.value = typed;
    if (typed && !control.options) control.closest("details")?.toggleAttribute("open", true);
  }
}

function remember(form, texts) {
  const controls = controlsOf(form).map((each) => [each.name, [each.defaultValue ?? null, each.value]]);
  texts[keyOf(form)] = { controls: Object.fromEntries(controls) };
}

update((texts) => {
  // Going back, with no page of ours in between, means that the server never answered.
  const wentBack = performance.getEntriesByType("navigation")[0]?.type === "back_forward";
  for (const [key, text] of Object.entries(texts)) {
    if (text.sent && !wentBack) delete texts[key];
    text.sent = false;
  }
  for (const form of forms) restore(form, texts);
});

for (const form of forms) form.addEventListener("input", () => update((texts) => remember(form, texts)));

let last = {};

// The server ignores a repeat too, but the browser would show the repeat's answer and not the first's.
document.addEventListener("submit", (event) => {
  const { target: form, submitter, timeStamp } = event;
  if (event.defaultPrevented || form.getAttribute("method") !== "post") return;
  if (last.submitter === submitter && timeStamp - last.timeStamp < DOUBLE_CLICK) return event.preventDefault();
  last = { submitter, timeStamp };
  update((texts) => {
    if (texts[keyOf(form)]) texts[keyOf(form)].sent = true;
    if ("signsOut" in form.dataset) for (const key of Object.keys(texts)) delete texts[key];
  });
});
