// Shows inputs where they matter, and says on each fold what differs from the defaults.
(() => {
  const { form, setup, named, read, defaultOf } = workbench;
  const $ = (selector) => form.querySelector(selector);
  const MAX_GIST = 4;
  const isSet = (name) => !/^[-+0.,]*$/.test(read(name));
  const fieldOf = (control) => named(control.dataset.key);
  let shown = {}; // the state of the last result

  // By the first word of a field's `when`.
  const CONDITIONS = {
    never: () => false,
    edge: () => ["left", "right", "bottom", "top"].some((side) => read(`concrete.edges.${side}`)),
    gap: () => isSet("plate.gap"),
    "stand-off": () => isSet("plate.gap") || isSet("plate.grout"),
    profile: () => !!read("profile.shape"),
    shape: (...shapes) => shapes.includes(read("profile.shape")),
    fire: () => read("loads.stored").includes('"fire-r') || [...form.querySelectorAll("#loads select")].some(({ value }) => value.startsWith("fire")),
  };

  function matters(field) {
    const [condition, ...values] = field.closest(".control").dataset.when?.split(" ") ?? [];
    return !condition || CONDITIONS[condition](...values);
  }

  function differs(field) {
    const [value, usual] = [read(field.name), defaultOf(field)];
    return value !== "" && value !== usual && Number(value.replace(",", ".")) !== Number(usual || NaN);
  }

  function words(control) {
    const [field, { label, unit = "" }] = [fieldOf(control), control.dataset];
    const value = read(field.name);
    if (field.type === "checkbox") return field.checked ? label : `No ${label.toLowerCase()}`;
    if (field.options) return `${field.name === "profile.turned" ? "turned " : ""}${field.selectedOptions[0].text}`;
    if (field.type === "textarea") return label;
    if (control.matches(".text-control")) return value;
    const symbol = control.closest("#group-load-point, #group-profile") && control.querySelector("label .muted").textContent;
    return `${symbol || label} ${value}${/[\d.,]$/.test(value) && unit ? `\u00a0${unit}` : ""}`;
  }

  function gistOf(fold) {
    let changed = [...fold.querySelectorAll(".control:not([hidden])")].filter((control) => differs(fieldOf(control)));
    if (fold.id === "group-profile" && read("profile.name")) changed = changed.filter(({ dataset }) => /name|turned/.test(dataset.key));
    if (fold.id === "group-origin-of-the-loads") changed = changed.filter(({ dataset }) => !/mapping/.test(dataset.key) || changed.length === 1);
    const more = changed.length > MAX_GIST + 1 ? changed.splice(MAX_GIST).length : 0;
    return changed.map(words).join(", ") + (more ? ` and ${more} more` : "");
  }

  function showBonded() {
    const code = read("anchor");
    const own = code === "own";
    const bonded = own ? read("anchor.kind") === "bonded" : setup.anchors[code || shown.anchor]?.bonded;
    const fields = [...$("#bonded").querySelectorAll("input")];
    $("#bonded").hidden = !(bonded || fields.some((field) => differs(field) || field === document.activeElement));
    named("depth").closest(".control").hidden = own || (!!code && !bonded);
    named("depth").placeholder = form.dataset.status === "fresh" && shown.depth && shown.cases.length ? `found: ${shown.depth}` : "found";
    $("#depth-held").hidden = !read("depth");
    $("#hole-used").textContent = named("use.hole").selectedOptions[0].text.toLowerCase();
  }

  // What was assumed for the catalogue's "Design with this" is said for as long as it stands in the fields.
  function showAssumed() {
    const notice = $("#assumed");
    if (!notice) return;
    for (const item of notice.querySelectorAll("li")) item.hidden = item.dataset.assumes.split(" ").some((name) => read(name) !== workbench.served[name]);
    notice.hidden = !notice.querySelector("li:not([hidden])");
  }

  function show() {
    // A value that counts is never hidden.
    for (const control of form.querySelectorAll("[data-when]")) {
      const field = fieldOf(control);
      control.hidden = !(matters(field) || differs(field) || field === document.activeElement);
    }
    for (const control of form.querySelectorAll("[data-only]")) control.hidden = control.dataset.only !== read("anchor.kind");
    $("#own").hidden = read("anchor") !== "own";
    const finishes = setup.anchors[read("anchor")]?.finishes;
    for (const option of named("finish").options) option.hidden = !!option.value && finishes?.includes(option.value) === false;
    named("finish").closest(".control").hidden = read("anchor") === "own";
    showBonded();
    showAssumed();
    for (const fold of form.querySelectorAll(".folded")) {
      const gist = gistOf(fold);
      fold.querySelector(".gist").textContent = gist || fold.dataset.usual;
      fold.classList.toggle("changed", !!gist);
    }
    const moved = ["x", "y", "z"].filter((axis) => isSet(`load_point.${axis}`));
    $("#acting").textContent = moved.length ? `at ${moved.map((axis) => words(named(`load_point.${axis}`).closest(".control"))).join(", ")}` : "at the centroid";
  }

  function reveal(field) {
    for (let part = field; part !== form; part = part.parentElement) {
      if (part.matches("details")) part.open = true;
      if (part.matches(".control, #bonded")) part.hidden = false;
    }
  }

  form.addEventListener("edited", show);
  form.addEventListener("stale", showBonded);
  form.addEventListener("results", ({ detail }) => {
    shown = detail;
    showBonded();
  });
  show();

  Object.assign(workbench, { matters, reveal });
})();
