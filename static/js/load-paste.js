// Blocks of cells pasted into the load table. A table with a header goes to the import instead.
(() => {
  const { setup, write, announce } = workbench;
  const { ACTIONS, body, cellsOf, valuesOf, fill, addRow, renumber, hasRoomFor, say } = workbench.loadTable;
  const HEADING = /\b(N|T|[VFMRP]_?[xyz123]|FORCE-[XYZ])\b/gi;

  const isEmpty = (row) => !Object.values(valuesOf(row)).some(Boolean);

  // The example may have lost its moments, to suit an anchor.
  function isExample(row) {
    const values = valuesOf(row);
    const load = setup.exampleLoads.find(({ name }) => name === values.name);
    return !!load && Object.entries(values).every(([column, text]) => text === (load[column] ?? "") || (!text && column.startsWith("M")));
  }

  function pasteBlock(lines, first, column) {
    const examples = [...body.rows].filter(isExample);
    for (const row of examples) fill(row, {});
    let emptied = examples.length > 0;
    lines.forEach((texts, offset) => {
      const cells = cellsOf(body.rows[first + offset] ?? addRow());
      texts.forEach((text, index) => write(cells[column + index].name, cellValue(cells[column + index], text.trim())));
      // A block that holds N and more is a whole load case. Single columns, and moments alone, add to what is there.
      if (column > 1 || lines.every((line) => line.length < 2)) return;
      for (const cell of cells.slice(column + texts.length, ACTIONS.length + 1)) {
        emptied ||= cell.value !== "";
        cell.value = "";
      }
    });
    for (const row of examples) if (isEmpty(row) && body.rows.length > 1) row.remove();
    renumber();
    announce({ title: "Pasted loads" });
    if (emptied) say("Pasted. Earlier actions that the block does not hold were emptied.");
  }

  // A situation may be pasted by its title.
  const cellValue = (cell, text) => [...(cell.options ?? [])].find((option) => option.text.toLowerCase() === text.toLowerCase())?.value ?? text;

  body.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text").replace(/[\r\n]+$/, "");
    if (!/[\t\n]/.test(text) || !event.target.dataset.column) return;
    event.preventDefault();
    const lines = text.split(/\r?\n/).map((line) => line.split("\t"));
    if (lines.length > 1 && lines.slice(0, 40).some((cells) => (cells.join(" ").match(HEADING) ?? []).length > 1)) {
      return body.dispatchEvent(new CustomEvent("import-table", { detail: text, bubbles: true }));
    }
    const row = event.target.closest("tr");
    const column = cellsOf(row).indexOf(event.target);
    if (!hasRoomFor(row.sectionRowIndex + lines.length)) return;
    if (lines.some((cells) => column + cells.length > cellsOf(row).length)) return alert("The block has more columns than fit from this cell on.");
    if (column === 0 && lines.every((cells) => cells.length > 1 && /^[-−+]?[\d.,]+$/.test(cells[0].trim()))) {
      // A first column of numbers could be names or N, and a wrong guess would shift every load.
      if (!confirm("The block starts with numbers. Use them as the names of the load cases? If they are N, cancel and paste into N.")) return;
    }
    pasteBlock(lines, row.sectionRowIndex, column);
  });
})();
