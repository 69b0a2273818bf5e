// Undo and redo of the whole design. A step is one button, or what was typed into one field in one go.
(() => {
  const { form, named, isDesign, writeAll, announce, current, isSame } = workbench;
  const MAX_STEPS = 200;
  const PAUSE = 1000; // ms
  const steps = { undo: [], redo: [] }; // each holds a title, and the design to go to
  let typingIn = null;
  let lastTyped = 0;

  function titleOf(name) {
    const field = named(name);
    return field?.closest("[data-label]")?.dataset.label ?? field?.getAttribute("aria-label") ?? "Load cases";
  }

  function showButtons() {
    for (const button of form.querySelectorAll(".tools [data-history]")) {
      const next = steps[button.dataset.history].at(-1);
      button.setAttribute("aria-disabled", !next);
      button.title = next ? `${button.textContent}: ${next.title}` : "";
    }
  }

  function travel(cause) {
    let step;
    do step = steps[cause].pop();
    while (step && isSame(step.design, current())); // such as a number typed over with itself
    if (!step) return showButtons();
    steps[cause === "undo" ? "redo" : "undo"].push({ title: step.title, design: current() });
    const focused = document.activeElement;
    writeAll(step.design);
    announce({ cause, title: step.title });
    showButtons();
    if (!focused.isConnected) workbench.goTo("l");
  }

  form.addEventListener("edited", ({ detail: { cause, title, source, names, before } }) => {
    const travelled = cause === "undo" || cause === "redo";
    const typed = cause === "typed" && source.matches("textarea, input:not([type=checkbox])");
    if (!travelled && cause !== "inherited" && !(typed && source === typingIn)) {
      steps.undo.push({ title: title || titleOf(source?.name || names[0]), design: before });
      steps.undo.splice(0, steps.undo.length - MAX_STEPS);
      steps.redo.length = 0;
    }
    [typingIn, lastTyped] = [typed ? source : null, Date.now()];
    document.querySelector("#said").textContent = travelled ? `${cause === "undo" ? "Undone" : "Redone"}: ${title}` : "";
    showButtons();
  });

  form.addEventListener("focusout", () => (typingIn = null));
  form.addEventListener("beforeinput", (event) => {
    const { target, inputType } = event;
    if (!isDesign(target.name)) return;
    if (inputType.startsWith("history")) {
      // The browser's own history knows only of typing, and would mix an old value into a newer design.
      event.preventDefault();
      if (target === document.activeElement) travel(inputType === "historyUndo" ? "undo" : "redo");
    }
    // A value is begun again by typing over it, or by deleting after a pause. Half a number is never a step.
    const begunAgain = target.selectionStart !== target.selectionEnd || (inputType.startsWith("delete") && Date.now() - lastTyped > PAUSE);
    if (begunAgain) typingIn = null;
  });

  document.addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || document.querySelector("dialog[open]")) return;
    if (event.target.matches("textarea, input:not([type=checkbox])") && !isDesign(event.target.name)) return;
    const letter = workbench.letterOf(event);
    if (letter !== "z" && letter !== "y") return;
    event.preventDefault();
    travel(letter === "y" || event.shiftKey ? "redo" : "undo");
  });

  form.addEventListener("click", ({ target }) => target.dataset.history && travel(target.dataset.history));

  // The steps of the page before this one: see handover.js.
  function inherit({ undo, redo }) {
    if (!steps.undo.length) steps.redo.push(...redo);
    steps.undo.unshift(...undo);
    showButtons();
  }

  Object.assign(workbench, { steps, inherit, undo: () => travel("undo") });
})();
