// Saving, opening a file and importing loads give a new page. It takes over the history and the focus.
// The form sends a ticket, which the server returns only on the page that goes on with the design that was sent.
(() => {
  const { form, named, steps, current, isSame, writeAll, announce } = workbench;
  const STORE = "holdfast.history";
  const { user, continues } = form.dataset;
  const ticket = crypto.getRandomValues(new Uint32Array(4)).join("-");
  let sent;

  function store(records) {
    for (const record of records) {
      try {
        return sessionStorage.setItem(STORE, JSON.stringify(record));
      } catch {
        // Too large for the browser's store, or the store is switched off.
      }
    }
  }

  function taken() {
    try {
      const record = JSON.parse(sessionStorage.getItem(STORE));
      sessionStorage.removeItem(STORE);
      return record;
    } catch {
      return null;
    }
  }

  const details = () => [...form.querySelectorAll(".details :is(input, textarea):not([type=hidden])")];

  function handOver({ design, replacedBy, texts }) {
    const undo = replacedBy ? [...steps.undo, { title: replacedBy, design: current() }] : steps.undo;
    const redo = replacedBy ? [] : steps.redo;
    const editedMeanwhile = replacedBy || isSame(design, current()) ? null : current();
    const retyped = details().filter((field, index) => field.value !== texts[index]).map((field) => [field.name, field.value]);
    const record = { ticket, user, editedMeanwhile, retyped, focus: document.activeElement.name };
    store([Infinity, 10, 1].map((count) => ({ ...record, undo: undo.slice(-count), redo: redo.slice(-count) })));
  }

  function takeOver({ undo, redo, editedMeanwhile, retyped, focus }) {
    workbench.inherit({ undo, redo });
    if (editedMeanwhile) {
      writeAll(editedMeanwhile);
      announce({ cause: "inherited" });
    }
    for (const [name, text] of retyped) {
      named(name).value = text;
      named(name).dispatchEvent(new Event("input", { bubbles: true }));
    }
    const field = workbench.isDesign(focus) && document.activeElement === document.body && named(focus);
    if (!field || form.querySelector(".middle > [role=alert]")) return; // the focus could scroll an alert out of sight
    workbench.reveal(field);
    field.focus();
    field.select?.();
  }

  addEventListener("submit", ({ defaultPrevented, target, submitter }) => {
    if (defaultPrevented || target !== form) return;
    const opened = named("imported") ? "Import of loads" : "Open design";
    sent = { design: current(), replacedBy: submitter?.id === "open" && opened, texts: details().map((field) => field.value) };
  });
  addEventListener("pagehide", () => {
    if (sent) handOver(sent);
    sent = null;
  });

  named("history").value = ticket;
  const record = taken();
  if (record && record.ticket === continues && record.user === user) takeOver(record);
})();
