// Keeps the results in step with the inputs. The form's data-status says whether they may be trusted.
(() => {
  const { form, named, reveal } = workbench;
  const offline = document.querySelector("#offline");
  const PATIENCE = 10_000; // ms
  const stateElement = () => document.querySelector("#state script");
  const unfolded = new Set();
  let edits = 0;
  let timer;
  let lastState; // the element that held it
  let overdue; // a request that has had no reply for long

  function withdraw(status) {
    edits += 1;
    clearTimeout(timer);
    form.dataset.status = status;
    form.dispatchEvent(new Event("stale"));
  }

  function refresh(delay) {
    withdraw(form.dataset.status === "fresh" ? "stale" : form.dataset.status);
    timer = setTimeout(() => {
      htmx.trigger(form, "refresh");
      dropOverdue();
    }, delay);
  }

  // Requests go one at a time, but newer inputs must not wait long for a reply that may be lost.
  function dropOverdue() {
    if (overdue && overdue.edits !== edits) overdue.abort();
  }

  function markFields({ invalid = [], missing = [] }) {
    for (const field of form.querySelectorAll("[aria-invalid]:not(.details *), .missing")) {
      field.removeAttribute("aria-invalid");
      field.classList.remove("missing");
    }
    for (const key of [...invalid, ...missing]) {
      const field = named(key);
      if (!field) continue;
      reveal(field);
      if (missing.includes(key)) field.classList.add("missing");
      else field.setAttribute("aria-invalid", "true");
    }
  }

  function showCases({ cases, worst, shown }) {
    form.querySelectorAll("#loads .case").forEach((button, index) => {
      const [percent, check, fails] = cases[index] ?? ["–", "", false];
      const title = Object.assign(document.createElement("span"), { textContent: check });
      button.replaceChildren(`${fails ? "✗ " : ""}${percent} `, title);
      button.title = `${index === worst ? "The worst case. " : ""}${check && `${check}: `}show this case`;
      button.classList.toggle("worst", index === worst && index in cases);
      button.classList.toggle("fails", fails);
      button.setAttribute("aria-pressed", index === shown && index in cases);
    });
  }

  function showState() {
    lastState = stateElement();
    const state = JSON.parse(lastState.textContent);
    form.dataset.status = state.invalid ? "invalid" : "fresh";
    offline.hidden = true;
    markFields(state);
    form.dispatchEvent(new CustomEvent("answered", { detail: state }));
    if (state.invalid) return;
    showCases(state);
    highlight();
    form.dispatchEvent(new CustomEvent("results", { detail: state }));
  }

  function showFailure(xhr) {
    const unreachable = !xhr.status || xhr.status >= 502;
    const wait = xhr.getResponseHeader("Retry-After") ?? (unreachable ? 2 : 0);
    let cause = "The server could not handle these inputs.";
    if (unreachable) cause = "The server cannot be reached. Your inputs are kept.";
    if (xhr.status && xhr.status < 400) cause = "Something else answered in the server’s place, such as a network’s sign-in page. Your inputs are kept.";
    else if (xhr.getResponseHeader("Content-Type")?.startsWith("text/plain")) cause = xhr.responseText;
    form.dataset.status = "offline";
    offline.hidden = false;
    offline.querySelector("span").textContent = `No result. ${cause}`;
    offline.querySelector("a").hidden = ![401, 429].includes(xhr.status);
    if (wait) timer = setTimeout(() => refresh(0), 1000 * wait);
  }

  function highlight() {
    const name = document.activeElement.name;
    for (const part of form.querySelectorAll("#drawing [data-field]")) part.classList.toggle("active", part.dataset.field === name);
  }

  form.addEventListener("edited", ({ detail: { cause, source } }) => {
    refresh(cause === "typed" && !source.matches("[type=checkbox], select") ? 120 : 0);
  });
  form.addEventListener("view-changed", () => refresh(0));
  named("file").addEventListener("input", () => {
    named("imported")?.remove(); // left by an earlier import, on a page that Back has brought again
    form.requestSubmit(document.querySelector("#open"));
  });

  form.addEventListener("submit", (event) => {
    if (event.submitter?.id !== "update") return;
    event.preventDefault();
    refresh(0);
  });

  form.addEventListener("click", ({ target }) => {
    if (target.id === "retry") return refresh(0);
    if (target.id === "choose-file") {
      named("file").value = ""; // or the same file could not be chosen again
      return named("file").click();
    }
    const field = named(target.closest("[data-field]")?.dataset.field);
    if (!field) return;
    reveal(field);
    field.focus();
    field.select?.();
  });

  form.addEventListener("focusin", highlight);
  form.addEventListener("toggle", ({ target }) => target.closest(".result") && unfolded[target.open ? "add" : "delete"](target.id), true);

  // htmx would follow the formaction of a button just clicked, and save or download a second time.
  form.addEventListener("htmx:configRequest", ({ detail }) => (detail.path = form.getAttribute("action")));
  // A reply counts only if nothing was typed since its request left.
  form.addEventListener("htmx:beforeSend", ({ detail: { xhr } }) => {
    xhr.edits = edits;
    setTimeout(() => {
      if (xhr.readyState === XMLHttpRequest.DONE) return;
      overdue = xhr;
      dropOverdue();
    }, PATIENCE);
  });
  form.addEventListener("htmx:beforeOnLoad", (event) => event.detail.xhr.edits === edits || event.preventDefault());
  // htmx gives the focus back at once, which fails inside a fold that is still closed.
  let focusedId;
  form.addEventListener("htmx:oobBeforeSwap", ({ detail }) => detail.target.contains(document.activeElement) && (focusedId = document.activeElement.id));
  form.addEventListener("htmx:oobAfterSwap", () => unfolded.forEach((id) => document.getElementById(id)?.setAttribute("open", "")));
  form.addEventListener("htmx:afterRequest", ({ detail: { xhr, successful } }) => {
    if (xhr.edits !== edits) return;
    if (!successful || stateElement() === lastState) return showFailure(xhr);
    showState();
    if (focusedId && document.activeElement === document.body) document.getElementById(focusedId)?.focus({ preventScroll: true });
    focusedId = null;
  });
  // Back from signing in, in another tab.
  addEventListener("focus", () => form.dataset.status === "offline" && refresh(0));

  // A page that the browser keeps for Back holds no result. fresh.js reloads it, unless that would lose inputs.
  addEventListener("pagehide", () => withdraw("restored"));
  addEventListener("pageshow", (event) => event.persisted && refresh(0));

  showState();
  workbench.begin();
  // Loaded from a cache, or with fields that the browser has filled in again.
  if (performance.getEntriesByType("navigation")[0]?.type === "back_forward") {
    withdraw("restored");
    refresh(0);
  }
})();
