// Shows the value behind a field's text: what the server made of a unit or a sum, or a number too long for its box.
(() => {
  const { form, setup } = workbench;
  const DIGIT = 7; // px
  const PLAIN = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
  const NUMBERS = ".number-control input, #loads input:not([data-column=name])";
  let cellRoom; // in characters
  const worked = new Map(); // the server's values, by the field's unit and text

  const unitOf = (input) => setup.units[input.dataset.column] ?? input.closest(".control").dataset.unit ?? "";
  const keyOf = (input) => `${unitOf(input)}|${input.name.startsWith("layout")}|${input.value.trim()}`;
  const written = (text) => text.replace(/^-/, "−").replace("e+", "e");

  // With as many digits as fit. The exponent is never what is cut off.
  function fitted(value, room) {
    for (let digits = 10; digits > 0; digits--) {
      const rounded = Number(value.toPrecision(digits));
      const text = [String(rounded), rounded.toExponential()].map(written).find((form) => form.length <= room);
      if (text) return text;
    }
    return written(value.toExponential(0));
  }

  function valuesOf(input, room) {
    const text = input.value.trim().replaceAll("−", "-").replace(",", ".");
    return worked.get(keyOf(input)) ?? (text.length > room && PLAIN.test(text) && isFinite(text) ? [Number(text)] : null);
  }

  function measure() {
    const width = form.querySelector("#loads [data-column=N]")?.clientWidth ?? 0;
    cellRoom = Math.max(5, Math.floor((width - 4) / DIGIT));
  }

  function show(input) {
    if (!input?.matches(NUMBERS)) return;
    const isCell = "column" in input.dataset;
    const room = !isCell ? 9 : input.dataset.column === "factor" ? 4 : cellRoom;
    const values = input.value && valuesOf(input, room);
    let reading = input.parentElement.querySelector(".reading");
    if (!values) {
      reading?.remove();
      return input.removeAttribute("title");
    }
    if (!reading) {
      reading = Object.assign(document.createElement("span"), { className: "reading" });
      (isCell ? input : input.nextElementSibling).after(reading);
    }
    input.title = `= ${values.map((value) => fitted(value, 18)).join("; ")} ${unitOf(input)}`.trim();
    reading.textContent = isCell && input !== document.activeElement ? fitted(values[0], room) : input.title;
  }

  function showAll() {
    measure();
    form.querySelectorAll(NUMBERS).forEach(show);
  }

  form.addEventListener("answered", ({ detail }) => {
    for (const [name, values] of Object.entries(detail.read ?? {})) {
      const input = workbench.named(name);
      if (!input?.matches(NUMBERS)) continue;
      worked.set(keyOf(input), values);
      show(input);
    }
  });
  form.addEventListener("edited", ({ detail: { names, source } }) => (names.length === 1 && source?.name === names[0] ? show(source) : showAll()));
  for (const type of ["focusin", "focusout"]) form.querySelector("#loads").addEventListener(type, ({ target }) => show(target));
  form.addEventListener("restated", showAll);
  addEventListener("resize", showAll);
  showAll();
})();
