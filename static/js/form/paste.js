// Several cells pasted into one box open a preview. Enter accepts it, and Escape cancels it.

import { isLeaving } from "./saving.js";
import { form } from "./server.js";

// `press` sends a button's value, with further fields.
export function listenForPastes(press) {
  form.addEventListener("paste", (event) => {
    const box = event.target;
    const text = event.clipboardData.getData("text/plain");
    if (!box.matches("input") || !/[\t\r\n]/.test(text.trim())) return;
    const action = pasteAction(box, text);
    if (!action) return;
    event.preventDefault();
    press(`paste ${action}`, { [`${action.split(" ")[0]}:paste`]: text });
  });

  form.addEventListener("keydown", (event) => {
    if (event.isComposing || event.repeat) return;
    const own = event.target.closest(".paste-preview");
    const isAccepting = event.key === "Enter" && own && !event.target.matches("button");
    const isCancelling = event.key === "Escape" && !event.target.closest("#picker");
    if (!isAccepting && !isCancelling) return;
    const preview = own ?? event.target.closest(".question, .rows")?.querySelector(".paste-preview");
    if (!preview) return;
    event.preventDefault();
    preview.querySelector(`[value^=${isAccepting ? "accept" : "cancel"}]`).click();
  });

  // The focus may land on a question at its top, with the rest out of sight.
  form.addEventListener("focusin", ({ target, relatedTarget }) => {
    const preview = target.closest(".paste-preview");
    if (!preview || preview.contains(relatedTarget) || preview.matches(":active")) return;
    if (preview.offsetHeight < innerHeight * 0.7) preview.scrollIntoView({ block: "nearest" });
  });

  addEventListener("beforeunload", (event) => {
    if (form.querySelector(".paste-preview") && !isLeaving()) event.preventDefault();
  });
}

function pasteAction(box, text) {
  const place = box.name.match(/:[a-z]+\.(\d+)$/)?.[1];
  const row = box.closest(".table-row");
  const startsRow = row?.querySelector("input, select") === box && text.includes("\t");
  if (startsRow) return row.closest(".rows").id.replace(/^id_/, "");
  if (place || box.matches(".figure-box")) return `${box.dataset.path} ${place ?? ""}`.trim();
  return row && !box.name.includes(":") ? box.name : null;
}
