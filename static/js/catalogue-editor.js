// Sends the editor's form without leaving the page, so that no failure loses what was typed. `signed-in.js` comes first.
(() => {
  const form = document.querySelector(".editor");
  const working = document.querySelector("#working");
  const failure = document.querySelector("#failure");
  let counting = new AbortController();

  async function post(body, signal) {
    const response = await fetch(form.action, { method: "POST", body, signal, headers: { "X-In-Place": "1" }, redirect: "error" });
    if (!response.ok) throw new Error(response.statusText);
    return response;
  }

  async function partOf(response, selector) {
    const part = new DOMParser().parseFromString(await response.text(), "text/html").querySelector(selector);
    if (!part) throw new Error("Another page came back");
    return part;
  }

  function focusAfter(button) {
    const twins = [...form.querySelectorAll("button[name=do]:not([hidden])")];
    const same = twins.find((twin) => twin.value === button?.value && twin.ariaLabel === button.ariaLabel);
    const wrong = form.querySelector("#alert") ?? (same ? null : form.querySelector("[aria-invalid]"));
    if (!button?.closest(".card") || button.name !== "do") scrollTo(0, 0);
    // A removal's button would now remove the next one.
    const target = wrong ?? (same && !same.value.startsWith("remove") ? same : null);
    (target ?? form.querySelector(".card h2")).focus({ preventScroll: !target });
  }

  async function send(button) {
    const body = new FormData(form, button);
    counting.abort();
    [form.inert, working.hidden, failure.hidden] = [true, false, true];
    try {
      const response = await post(body);
      if (response.status === 201) {
        delete form.dataset.unsaved;
        return location.assign(response.headers.get("Location"));
      }
      const next = await partOf(response, ".editor");
      form.replaceChildren(...next.childNodes);
      form.toggleAttribute("data-unsaved", "unsaved" in next.dataset);
      [form.inert, working.hidden] = [false, true];
      focusAfter(button);
      count();
    } catch {
      [form.inert, working.hidden, failure.hidden] = [false, true, false];
      button?.focus();
    }
  }

  // Each request verifies some of the saved connections. "Apply" waits for the last.
  async function count() {
    const { signal } = (counting = new AbortController());
    try {
      for (let impact; (impact = form.querySelector("#impact[data-count]")); ) {
        const body = new FormData(form);
        body.set("count", impact.dataset.count);
        impact.replaceWith(await partOf(await post(body, signal), "#impact"));
      }
      form.querySelector("[name=apply]")?.removeAttribute("disabled");
    } catch {
      if (!signal.aborted) form.querySelector("#count-again").hidden = false;
    }
  }

  form.addEventListener("click", (event) => {
    const button = event.target.closest("button");
    const isUnanswered = button?.name === "apply" && !form.reportValidity();
    if (isUnanswered || (button?.dataset.ask && !confirm(button.dataset.ask))) event.preventDefault();
  });
  form.addEventListener("submit", (event) => {
    if (event.defaultPrevented) return;
    event.preventDefault();
    if (!form.inert) send(event.submitter);
  });
  // Enter presses the button that belongs to a box, and no other.
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !event.target.matches("input[type=text]")) return;
    event.preventDefault();
    const own = event.target.closest(".adding")?.querySelector("button");
    (own ?? (event.target.name === "summary" ? form.elements.apply : null))?.click();
  });
  form.addEventListener("input", () => form.toggleAttribute("data-unsaved", true));
  addEventListener("beforeunload", (event) => "unsaved" in form.dataset && event.preventDefault());
  count();
})();
