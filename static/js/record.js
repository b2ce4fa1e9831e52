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

// Without a clipboard, as on plain HTTP, the buttons stay hidden: a click selects the sentence.
for (const button of navigator.clipboard ? document.querySelectorAll("[data-copies]") : []) {
  const label = button.textContent;
  button.hidden = false;
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(document.getElementById(button.dataset.copies).textContent);
    button.textContent = button.dataset.copied;
  });
  button.addEventListener("blur", () => {
    button.textContent = label;
  });
}
