// Opens the preview for a chosen, dropped or pasted table. Nothing reaches the design until it is confirmed.
(() => {
  const dialog = document.querySelector("#import");
  const form = document.querySelector("#import-form");
  const preview = document.querySelector("#preview");
  const loads = document.querySelector("#loads");

  function open(fill) {
    form.reset();
    preview.replaceChildren();
    dialog.showModal();
    if (!fill) return;
    fill(form.elements);
    htmx.trigger(form, "change");
  }

  // A new table must not inherit the last one's mapping, and a stale preview must not be confirmed.
  form.addEventListener("input", ({ target }) => {
    if (target.name === "pasted") form.elements.table.value = "";
    if (["table", "pasted"].includes(target.name)) preview.replaceChildren();
    for (const button of preview.querySelectorAll("button")) button.disabled = true;
  });
  form.elements.pasted.addEventListener("paste", () => setTimeout(() => htmx.trigger(form, "change")));
  form.addEventListener("htmx:afterRequest", ({ detail }) => {
    if (!detail.successful) preview.textContent = detail.xhr.getResponseHeader("Content-Type")?.startsWith("text/plain") ? detail.xhr.responseText : "The server did not answer. Try again.";
  });

  document.addEventListener("click", ({ target }) => {
    if (target.id === "import-loads") open();
    if (target.id === "close-import") dialog.close();
    if (target.id !== "confirm-import") return;
    const design = document.querySelector("#design");
    design.append(Object.assign(document.createElement("input"), { type: "hidden", name: "imported", value: target.dataset.loads }));
    design.requestSubmit(document.querySelector("#open"));
  });
  loads.addEventListener("import-table", ({ detail }) => open((fields) => (fields.pasted.value = detail)));
  document.addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
  document.addEventListener("drop", (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    open((fields) => (fields.table.files = event.dataTransfer.files));
  });
})();
