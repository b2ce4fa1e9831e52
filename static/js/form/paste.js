// Several cells pasted into one box fill the years from there on, or become rows.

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
}

function pasteAction(box, text) {
  const place = box.name.match(/:[a-z]+\.(\d+)$/)?.[1];
  const row = box.closest(".table-row");
  const startsRow = row?.querySelector("input, select") === box && text.includes("\t");
  if (startsRow) return row.closest(".rows").id.replace(/^id_/, "");
  if (place || box.matches(".figure-box")) return `${box.dataset.path} ${place ?? ""}`.trim();
  return row && !box.name.includes(":") ? box.name : null;
}
