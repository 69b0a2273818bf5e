// Makes the editor's tables of figures behave like a spreadsheet.
(() => {
  const form = document.querySelector(".editor");
  let overwritten = new Map(); // by the last paste or copy to the right: each box, and what it held

  const boxesOf = (row) => [...row.querySelectorAll("input.number")];

  // The table's rows of boxes, and this box's place among them; nothing outside a table.
  function placeOf(box) {
    const table = box.matches?.("input.number") && box.closest("table");
    if (!table) return null;
    const rows = [...table.rows].map(boxesOf).filter((boxes) => boxes.length);
    const row = rows.findIndex((boxes) => boxes.includes(box));
    return { rows, row, column: rows[row].indexOf(box) };
  }

  function forget() {
    for (const box of overwritten.keys()) box.classList.remove("filled");
    overwritten = new Map();
  }

  // The boxes stay marked, to show where the values went, until the next is typed in.
  function fill(entries) {
    form.dispatchEvent(new Event("input"));
    for (const [box, text] of entries) {
      overwritten.set(box, box.value);
      box.value = text;
      box.classList.add("filled");
    }
  }

  function refuse(box, message) {
    box.setCustomValidity(message);
    box.reportValidity();
    for (const name of ["blur", "input"]) box.addEventListener(name, () => box.setCustomValidity(""), { once: true });
  }

  form.addEventListener("input", forget);

  form.addEventListener("keydown", (event) => {
    const place = placeOf(event.target);
    if (!place) return;
    const withControl = event.ctrlKey || event.metaKey;
    const step = { Enter: event.shiftKey ? -1 : 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (withControl && event.key === "z" && overwritten.size) {
      event.preventDefault();
      for (const [box, text] of overwritten) box.value = text;
      forget();
    } else if (step) {
      event.preventDefault();
      if (withControl && event.key === "Enter") {
        const empty = place.rows[place.row].slice(place.column).filter((box) => !box.value);
        fill(empty.map((box) => [box, event.target.value]));
      }
      const next = place.rows[place.row + step]?.[place.column];
      next?.focus();
      next?.select();
    }
  });

  form.addEventListener("paste", (event) => {
    const place = placeOf(event.target);
    if (!place) return;
    const text = event.clipboardData.getData("text").replace(/[\r\n]+$/, "");
    // A spreadsheet puts tabs between cells, and a PDF spaces.
    const split = (line) => (text.includes("\t") ? line.split("\t") : line.trim().split(/(?<!not)\s+/i));
    const lines = text.split(/\r?\n/).map(split);
    if (lines.flat().length < 2) return;
    event.preventDefault();
    const entries = lines.flatMap((cells, down) =>
      cells.map((cell, right) => [place.rows[place.row + down]?.[place.column + right], cell.trim()]),
    );
    // Either could leave every figure under the wrong size.
    if (entries.some(([box]) => !box)) {
      refuse(event.target, "What you pasted has more cells than there is room for from here. Nothing was pasted.");
    } else if (!text.includes("\t") && lines.some((cells) => cells.length !== lines[0].length)) {
      refuse(event.target, "These lines differ in their number of cells, as where cells are merged. Nothing was pasted.");
    } else {
      fill(entries);
    }
  });
})();
