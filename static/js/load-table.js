// Adds, removes and fills rows of the load table. Each change is announced as an input event.
(() => {
  const body = document.querySelector("#loads tbody");
  const MAX_ROWS = 200; // more would make typing sluggish

  const changed = () => body.dispatchEvent(new Event("input", { bubbles: true }));

  function renumber() {
    [...body.rows].forEach((row, index) => {
      for (const input of row.querySelectorAll("input")) {
        input.name = `loads.${index}.${input.dataset.column}`;
        input.setAttribute("aria-label", `${input.dataset.column} of load case ${index + 1}`);
      }
      row.querySelector(".case").value = index;
      row.querySelector(".remove").setAttribute("aria-label", `Remove load case ${index + 1}`);
    });
  }

  function addRow() {
    body.append(document.querySelector("#load-row").content.cloneNode(true));
    return body.lastElementChild;
  }

  const tooMany = () => alert(`The table takes ${MAX_ROWS} rows. For a longer list, add a header and use Import.`);

  document.addEventListener("click", ({ target }) => {
    if (target.id === "add-load") {
      if (body.rows.length >= MAX_ROWS) return tooMany();
      addRow().querySelector("input").focus();
    } else if (target.dataset.editCase) {
      // A case of the long list moves up into the table. While results are stale, their numbers may be too.
      if (body.closest("form").dataset.status !== "fresh") return;
      const index = target.dataset.editCase - body.rows.length;
      if (index < 0) return body.rows[target.dataset.editCase].querySelector("input").focus();
      if (body.rows.length >= MAX_ROWS) return tooMany();
      const stored = document.querySelector("[name='loads.stored']");
      const list = JSON.parse(stored.value);
      const [load] = list.splice(index, 1);
      stored.value = JSON.stringify(list);
      const inputs = addRow().querySelectorAll("input");
      for (const input of inputs) input.value = load[input.dataset.column] ?? "";
      inputs[1].focus();
      document.querySelector("[name='view.case']").value = "";
    } else if (target.matches("#loads .remove, #remove-stored")) {
      target.closest("tr, #stored").remove();
      document.querySelector("[name='view.case']").value = "";
      document.querySelector("#add-load").focus();
    } else return;
    renumber();
    changed();
  });

  body.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text").replace(/[\r\n]+$/, "");
    if (!/[\t\n]/.test(text)) return;
    event.preventDefault();
    const lines = text.split(/\r?\n/).map((line) => line.split("\t"));
    if (lines.length > 1 && lines.slice(0, 5).some((cells) => (cells.join(" ").match(/\b(N|T|[VFMRP][xyz123]|FORCE-[XYZ])\b/gi) ?? []).length > 1)) {
      return body.dispatchEvent(new CustomEvent("import-table", { detail: text, bubbles: true }));
    }
    const first = event.target.closest("tr").sectionRowIndex;
    const column = event.target.closest("td").cellIndex;
    const width = body.rows[0].querySelectorAll("input").length;
    if (first + lines.length > MAX_ROWS) return tooMany();
    if (lines.some((cells) => column + cells.length > width)) return alert("The block has more columns than fit from this cell on.");
    if (column === 0 && lines.every((cells) => cells.length > 1 && /^[-−+]?[\d.,]+$/.test(cells[0].trim()))) {
      // A first column of numbers could be names or N, and a wrong guess would shift every load.
      if (!confirm("The block starts with numbers. Use them as the names of the load cases? If they are N, cancel and paste into N.")) return;
    }
    lines.forEach((cells, offset) => {
      const inputs = (body.rows[first + offset] ?? addRow()).querySelectorAll("input");
      cells.forEach((cell, index) => (inputs[column + index].value = cell.trim()));
    });
    renumber();
    changed();
  });
})();
