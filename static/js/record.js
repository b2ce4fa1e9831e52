// A link to an input opens the fold that holds it. Newer browsers do this by themselves.
function reveal(hash) {
  const target = hash && document.getElementById(decodeURIComponent(hash.slice(1)));
  const fold = target && target.closest("details.fold:not([open])");
  if (!fold) return;
  fold.open = true;
  target.scrollIntoView();
}

reveal(location.hash);
document.addEventListener("click", (event) => {
  reveal(event.target.closest("a[href^='#']")?.hash);
});

// A table goes as HTML, which Word makes a table again, and as text with tabs.
function copy(element) {
  if (!element.matches("table")) return navigator.clipboard.writeText(element.textContent);
  const kinds = { "text/html": element.outerHTML, "text/plain": element.innerText };
  const blobs = Object.entries(kinds).map(([type, text]) => [type, new Blob([text], { type })]);
  return navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
}

// Without a clipboard, as on plain HTTP, the buttons stay hidden: a click selects the text.
for (const button of navigator.clipboard ? document.querySelectorAll("[data-copies]") : []) {
  const label = button.textContent;
  button.hidden = false;
  button.addEventListener("click", async () => {
    await copy(document.getElementById(button.dataset.copies));
    button.textContent = button.dataset.copied;
  });
  button.addEventListener("blur", () => {
    button.textContent = label;
  });
}
