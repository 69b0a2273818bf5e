// Keeps the results in step with the inputs. The form's data-status says whether they may be trusted.
(() => {
  const form = document.querySelector("#design");
  const offline = document.querySelector("#offline");
  const named = (name) => [...form.elements].findLast((element) => element.name === name);
  const unfolded = new Set();
  let edits = 0;
  let timer;
  // A saved connection keeps its own address, so any edit is at risk there; elsewhere only a design too long for one.
  const home = form.dataset.home;
  let atRisk = "unsaved" in form.dataset;

  function refresh(delay) {
    edits += 1;
    if (form.dataset.status === "fresh") form.dataset.status = "stale";
    form.dispatchEvent(new Event("stale"));
    document.querySelector("#own").hidden = named("anchor").value !== "own";
    clearTimeout(timer);
    timer = setTimeout(() => htmx.trigger(form, "refresh"), delay);
  }

  function edited(name) {
    if (!home || name?.startsWith("view.")) return;
    atRisk = true;
    document.querySelector("#unsaved").hidden = false;
  }

  function showState() {
    const state = JSON.parse(document.querySelector("#state script").textContent);
    form.dataset.status = state.invalid ? "invalid" : "fresh";
    offline.hidden = true;
    for (const input of form.querySelectorAll("[aria-invalid]")) input.removeAttribute("aria-invalid");
    for (const key of state.invalid ?? []) named(key)?.setAttribute("aria-invalid", "true");
    if (state.invalid) return;

    if (!home) {
      atRisk = state.query === null;
      const address = form.getAttribute("action") + (atRisk ? "" : `?${state.query}`);
      history.replaceState(null, "", address);
      const signIn = document.querySelector("#sign-in");
      if (signIn) signIn.search = new URLSearchParams({ next: address });
    }
    form.querySelectorAll("#loads .case").forEach((button, index) => {
      const [percent, check, fails] = state.cases[index] ?? ["–", "", false];
      button.textContent = `${fails ? "✗ " : ""}${percent} ${check}`;
      button.title = `${index === state.worst ? "The worst case. " : ""}${check}: show this case`;
      button.classList.toggle("worst", index === state.worst);
      button.classList.toggle("fails", fails);
      button.setAttribute("aria-pressed", index === state.shown);
    });
    highlight();
    form.dispatchEvent(new CustomEvent("results", { detail: state }));
  }

  function highlight() {
    const name = document.activeElement.name;
    for (const part of form.querySelectorAll("#drawing [data-field]")) part.classList.toggle("active", part.dataset.field === name);
  }

  form.addEventListener("input", ({ target }) => {
    if (target.type === "file") return form.requestSubmit(document.querySelector("#open"));
    if (target.closest("#advice")) return;
    edited(target.name);
    refresh(target.matches("input[type=checkbox], select") ? 0 : 120);
  });

  form.addEventListener("submit", (event) => {
    if (event.submitter?.id !== "update") return;
    event.preventDefault();
    refresh(0);
  });

  form.addEventListener("click", ({ target }) => {
    if (target.id === "retry") return refresh(0);
    if (target.id === "choose-file") return named("file").click();
    const field = named(target.closest("[data-field]")?.dataset.field ?? null);
    field?.focus();
    field?.select?.();
    const button = target.closest("[data-set]");
    if (!button) return;
    named(button.dataset.set).value = button.value;
    edited(button.dataset.set);
    if ("finishes" in button.dataset && !button.dataset.finishes.split(" ").includes(named("finish").value)) named("finish").value = "";
    refresh(0);
  });

  form.addEventListener("focusin", highlight);
  form.addEventListener("toggle", ({ target }) => unfolded[target.open ? "add" : "delete"](target.id), true);

  // htmx would follow the formaction of a button just clicked, and save or download a second time.
  form.addEventListener("htmx:configRequest", ({ detail }) => (detail.path = form.getAttribute("action")));
  // A reply counts only if nothing was typed since its request left.
  form.addEventListener("htmx:beforeSend", ({ detail }) => (detail.xhr.edits = edits));
  form.addEventListener("htmx:beforeOnLoad", (event) => event.detail.xhr.edits === edits || event.preventDefault());
  form.addEventListener("htmx:oobAfterSwap", () => unfolded.forEach((id) => document.getElementById(id)?.setAttribute("open", "")));
  form.addEventListener("htmx:afterRequest", ({ detail: { xhr, successful } }) => {
    if (xhr.edits !== edits) return;
    if (successful) return showState();
    form.dataset.status = "offline";
    offline.hidden = false;
    const unreachable = !xhr.status || xhr.status >= 502;
    const wait = xhr.getResponseHeader("Retry-After") ?? (unreachable ? 2 : 0);
    let cause = unreachable ? "The server cannot be reached. Your inputs are kept." : "The server could not handle these inputs.";
    if (xhr.getResponseHeader("Content-Type")?.startsWith("text/plain")) cause = xhr.responseText;
    offline.querySelector("span").textContent = `No result. ${cause}`;
    offline.querySelector("a").hidden = ![401, 429].includes(xhr.status);
    if (wait) timer = setTimeout(() => refresh(0), 1000 * wait);
  });
  // Back from signing in, in another tab.
  addEventListener("focus", () => form.dataset.status === "offline" && refresh(0));

  let submitted = 0;
  form.addEventListener("submit", (event) => event.defaultPrevented || (submitted = Date.now()));
  addEventListener("beforeunload", (event) => atRisk && Date.now() - submitted > 1000 && event.preventDefault());
  // Going back may restore inputs that differ from those the page was made for.
  addEventListener("pageshow", (event) => event.persisted && refresh(0));
  showState();
})();
