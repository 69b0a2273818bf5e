// Keeps inputs from being lost. The open workbench holds them in its address, and a project's connection until Save.
(() => {
  const { form, served, current, isSame } = workbench;
  const inProject = "home" in form.dataset;
  const save = form.querySelector("#save");
  const SAVING = 10_000; // ms, after which Save may be tried again
  let alwaysUnsaved = "unsaved" in form.dataset; // in a way that Undo cannot take back
  let atRisk = false;
  let submitted = 0;

  function showUnsaved() {
    atRisk = alwaysUnsaved || !isSame(served, current());
    form.toggleAttribute("data-refreshes-itself", atRisk);
    form.querySelector("#unsaved").hidden = !atRisk;
  }

  // The filters decide which anchor is on display, so the address holds them too.
  function showAddress(query) {
    atRisk = query === null;
    const parts = atRisk ? [] : [query, String(new URLSearchParams(workbench.filters()))].filter(Boolean);
    const address = form.getAttribute("action") + (parts.length ? `?${parts.join("&")}` : "");
    history.replaceState(null, "", address);
    const signIn = document.querySelector("#sign-in");
    if (signIn) signIn.search = new URLSearchParams({ next: address });
  }

  if (inProject) {
    // Without the ticket of handover.js. And Back then fetches a page that a form gave, where it would show an error.
    history.replaceState(null, "", form.dataset.continues ? location.pathname : location.href);
    form.addEventListener("edited", showUnsaved);
    form.querySelector(".details").addEventListener("input", () => {
      alwaysUnsaved = true;
      showUnsaved();
    });
    form.querySelector(".details [aria-invalid]")?.focus();
    showUnsaved();
  } else {
    // Only inputs that give a result reach the address.
    form.addEventListener("edited", () => (atRisk = true));
    form.addEventListener("results", ({ detail }) => showAddress(detail.query));
  }

  addEventListener("submit", ({ defaultPrevented, submitter }) => {
    if (defaultPrevented) return;
    submitted = Date.now();
    if (!save || submitter !== save) return;
    // A second Save would conflict with the first, or add a new connection twice.
    save.disabled = true;
    setTimeout(() => (save.disabled = false), SAVING);
  });
  addEventListener("beforeunload", (event) => atRisk && Date.now() - submitted > 1000 && event.preventDefault());
})();
