// The load table: its rows, and the buttons and keys that work on them.
(() => {
  const { form, named, write, announce } = workbench;
  const body = form.querySelector("#loads tbody");
  const said = form.querySelector("#loads-said");
  const hint = said.textContent;
  const MAX_ROWS = 200; // more would make typing sluggish
  const ACTIONS = ["N", "Vx", "Vy", "Mx", "My", "T"];

  const cellsOf = (row) => [...row.querySelectorAll("[data-column]")];
  const valuesOf = (row) => Object.fromEntries(cellsOf(row).map((cell) => [cell.dataset.column, cell.value.trim()]));
  const say = (text) => (said.textContent = text);

  function hasRoomFor(count) {
    if (count > MAX_ROWS) alert(`The table takes ${MAX_ROWS} rows. For a longer list, add a header and use Import.`);
    return count <= MAX_ROWS;
  }

  function fill(row, values) {
    for (const cell of cellsOf(row)) write(cell.name, String(values[cell.dataset.column] ?? ""));
  }

  function number(row, index) {
    for (const cell of cellsOf(row)) {
      cell.name = `loads.${index}.${cell.dataset.column}`;
      cell.setAttribute("aria-label", `${cell.dataset.column} of load case ${index + 1}`);
    }
    row.querySelector(".name input").placeholder = `LC ${index + 1}`;
    row.querySelector(".case").value = index;
    row.querySelector(".reverse").setAttribute("aria-label", `Add the reverse of load case ${index + 1}`);
    row.querySelector(".remove").setAttribute("aria-label", `Remove load case ${index + 1}`);
  }

  // The case on display is known by its place, which has changed.
  function renumber(from = 0) {
    [...body.rows].forEach((row, index) => index >= from && number(row, index));
    named("view.case").value = "";
  }

  function addRow(index = body.rows.length) {
    body.insertBefore(form.querySelector("#load-row").content.querySelector("tr").cloneNode(true), body.rows[index] ?? null);
    renumber(index);
    return body.rows[index];
  }

  function showRows(count) {
    while (body.rows.length < count) addRow();
    if (body.rows.length === count) return;
    while (body.rows.length > count) body.lastElementChild.remove();
    renumber(count);
  }

  function enter(cell) {
    cell?.focus();
    cell?.select?.();
  }

  function negated(text) {
    if (/^[-+−0.,]*$/.test(text)) return text;
    const [, sign, size] = text.match(/^([-+−]?)([\d.,]+(?:e[-+]?\d+)?[\sa-z]*)$/i) ?? [];
    if (size) return sign && sign !== "+" ? size : `-${size}`;
    return `=-(${text.replace(/^=/, "")})`;
  }

  function addReverse(row) {
    if (!hasRoomFor(body.rows.length + 1)) return;
    const load = valuesOf(row);
    for (const action of ACTIONS) load[action] = negated(load[action]);
    const name = load.name || `LC ${row.sectionRowIndex + 1}`;
    load.name = name.endsWith(" reversed") ? name.slice(0, -" reversed".length) : `${name.slice(0, 290)} reversed`;
    fill(addRow(row.sectionRowIndex + 1), load);
    announce({ title: "Reverse of a load case" });
    say("Added with every sign turned, that of N too.");
  }

  // A case of the long list moves up into the table. While results are stale, their numbers may be too.
  function editCase(place) {
    if (form.dataset.status !== "fresh") return;
    if (place < body.rows.length) return enter(cellsOf(body.rows[place])[0]);
    if (!hasRoomFor(body.rows.length + 1)) return;
    const list = JSON.parse(named("loads.stored").value);
    const [load] = list.splice(place - body.rows.length, 1);
    write("loads.stored", list.length ? JSON.stringify(list) : "");
    const row = addRow();
    fill(row, load);
    enter(cellsOf(row)[1]);
    announce({ title: "Load case moved into the table" });
  }

  function remove(row) {
    if (row) row.remove();
    else write("loads.stored", "");
    renumber();
    if (!body.rows.length && !named("loads.stored").value) addRow();
    form.querySelector("#add-load").focus();
    announce({ title: row ? "Load case removed" : "Long list removed" });
  }

  function addEmpty() {
    if (!hasRoomFor(body.rows.length + 1)) return;
    enter(cellsOf(addRow())[0]);
    announce({ title: "Load case added" });
  }

  form.addEventListener("click", ({ target }) => {
    if (target.id === "add-load") addEmpty();
    else if (target.dataset.editCase) editCase(Number(target.dataset.editCase));
    else if (target.matches("#loads .remove, #remove-stored")) remove(target.closest("tr"));
    else if (target.matches("#loads .reverse")) addReverse(target.closest("tr"));
  });

  form.addEventListener("edited", () => {
    say(hint);
    form.querySelector("#stored").hidden = !named("loads.stored").value;
  });

  body.addEventListener("keydown", (event) => {
    const { target: cell, key, shiftKey } = event;
    if (!cell.dataset.column || event.altKey || event.ctrlKey || event.metaKey || event.isComposing || (shiftKey && key !== "Enter")) return;
    const row = cell.closest("tr");
    const column = cellsOf(row).indexOf(cell);
    const atStart = !cell.selectionStart;
    const atEnd = (cell.selectionEnd ?? Infinity) >= cell.value.length;
    let next;
    if (key === "ArrowLeft" && atStart) next = [row, column - 1];
    else if (key === "ArrowRight" && atEnd) next = [row, column + 1];
    else if (key === "ArrowUp" || (key === "Enter" && shiftKey)) next = [row.previousElementSibling, column];
    else if (key === "ArrowDown" || key === "Enter") next = [row.nextElementSibling, column];
    else return;
    event.preventDefault();
    if (next[0]) enter(cellsOf(next[0])[next[1]]);
    // It takes a second Enter to add a row, since many press the first only to confirm a number.
    else if (key === "Enter" && !shiftKey) form.querySelector("#add-load").focus();
  });

  // A verdict that grows must not push the cell that is being typed in off the screen.
  const above = new ResizeObserver(() => {
    const cell = document.activeElement;
    if (body.contains(cell) && cell.getBoundingClientRect().bottom > innerHeight) cell.scrollIntoView({ block: "nearest" });
  });
  for (const part of form.querySelectorAll(".outcome, #bonded, .figure")) above.observe(part);

  Object.assign(workbench, { showRows, loadTable: { ACTIONS, body, cellsOf, valuesOf, fill, addRow, renumber, hasRoomFor, say } });
})();
