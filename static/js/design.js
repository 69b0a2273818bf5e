// The design as the form's fields hold it. Every change passes through `announce`, which ends in an "edited" event.
window.workbench = (() => {
  const form = document.querySelector("#design");
  const setup = JSON.parse(document.querySelector("#setup").textContent);
  const isDesign = (name = "") => /^(anchor|finish|method|depth|target_utilisation)$|^(?!view\.).+\./.test(name);
  const isFilter = (name) => /^view\.(maker|kind|size|finish)$/.test(name);

  // By id where a field has one, which is quicker and passes over the hidden "0" before a checkbox.
  function named(name) {
    const field = document.getElementById(name);
    return field?.name === name && field?.form === form ? field : [...document.getElementsByName(name)].findLast((other) => other.form === form);
  }

  const entries = (wanted, of = form) => [...new FormData(of)].filter(([name]) => wanted(name));
  const snapshot = (of = form) => Object.fromEntries(entries(isDesign, of));
  const defaultOf = (field) => field.closest("[data-default]")?.dataset.default ?? "";

  function read(name) {
    const field = named(name);
    return field?.type === "checkbox" ? String(+field.checked) : (field?.value.trim() ?? "");
  }

  function write(name, value) {
    const field = named(name) ?? form.appendChild(Object.assign(document.createElement("input"), { type: "hidden", name }));
    if (field.type === "checkbox") field.checked = (value || defaultOf(field)) === "1";
    else if (field.options) {
      value ||= defaultOf(field);
      // An unknown value must stay, to be verified or refused.
      if (![...field.options].some((option) => option.value === value)) field.add(new Option(value, value));
      field.value = value;
    } else if (field.value !== value) field.value = value;
  }

  // The whole design. Fields that `values` leaves out get their defaults.
  function writeAll(values) {
    const rows = new Set(Object.keys(values).flatMap((name) => name.match(/^loads\.\d+/) ?? []));
    workbench.showRows(rows.size);
    for (const name of Object.keys(snapshot())) write(name, values[name] ?? "");
  }

  // The first result is that of the fields as the server sent them, and a user may type before the scripts arrive.
  const untouched = form.cloneNode(true);
  untouched.reset();
  const served = snapshot(untouched);
  let known = served;
  let begun = false;

  function begin() {
    begun = true;
    announce();
    if (String(entries(isFilter, untouched)) !== String(entries(isFilter))) form.dispatchEvent(new Event("view-changed"));
  }

  const isSame = (one, other) => Object.keys({ ...one, ...other }).every((name) => one[name] === other[name]);

  function changedSince(before, now) {
    return Object.keys({ ...before, ...now }).filter((name) => before[name] !== now[name] && !name.startsWith("held."));
  }

  // `given` names the fields that were set on purpose, so that nothing else overrides them.
  function announce({ cause = "set", title = "", source = null, given = [] } = {}) {
    const [before, now] = [known, snapshot()];
    if (!begun || isSame(before, now)) return;
    if (cause === "typed" || cause === "set") {
      form.dispatchEvent(new CustomEvent("editing", { detail: { names: changedSince(before, now), before, given } }));
    }
    known = snapshot();
    const names = changedSince(before, known);
    form.dispatchEvent(new CustomEvent("edited", { detail: { names, cause, title, source, before } }));
  }

  function set(fields, title = "", source = null) {
    for (const [name, value] of Object.entries(fields)) write(name, String(value));
    announce({ title, source, given: Object.keys(fields) });
    if (!Object.keys(fields).every(isDesign)) form.dispatchEvent(new Event("view-changed"));
  }

  // Another way to write the same design, and so no change.
  function restate(fields) {
    for (const [name, value] of Object.entries(fields)) write(name, value);
    known = { ...known, ...fields };
    form.dispatchEvent(new Event("restated"));
  }

  function start(code, title) {
    const kept = Object.fromEntries(["labels.project", "labels.author"].map((name) => [name, read(name)]));
    writeAll({ ...setup.starters[code], ...kept });
    announce({ title, given: Object.keys(snapshot()) });
    document.querySelector("#starters").hidePopover();
    named(read("concrete.class") ? "loads.0.N" : "concrete.class").focus();
  }

  form.addEventListener("input", ({ target }) => {
    if (isDesign(target.name)) announce({ cause: "typed", source: target, given: [target.name] });
    else if (isFilter(target.name)) form.dispatchEvent(new Event("view-changed"));
  });

  form.addEventListener("click", ({ target }) => {
    const button = target.closest("[data-set], [data-fields], [data-start]");
    if (!button) return;
    const { set: name, fields, title, start: code } = button.dataset;
    if (code) start(code, `Start from ${button.querySelector("b").textContent.toLowerCase()}`);
    else set(name ? { [name]: button.value } : JSON.parse(fields), title, button);
  });

  return {
    form,
    setup,
    isDesign,
    named,
    defaultOf,
    read,
    write,
    writeAll,
    set,
    announce,
    restate,
    begin,
    isSame,
    current: () => known,
    served,
    filters: () => entries(isFilter).filter(([, value]) => value),
    inputs: () => new URLSearchParams(entries((name) => isDesign(name) || isFilter(name))),
  };
})();
