// Keys that jump to a part of the workbench, move in the ranking, and save.
(() => {
  const { form, named } = workbench;
  const visible = (selector) => [...form.querySelectorAll(selector)].filter((element) => element.checkVisibility({ visibilityProperty: true }));
  const rankingStops = () => visible("#ranking [data-set=anchor], #ranking > details > summary");
  const isMac = navigator.platform.startsWith("Mac");

  const PLACES = {
    i: () => named("concrete.class"),
    a: () => named("anchor"),
    l: () => named("loads.0.N") ?? form.querySelector("#add-load"),
    r: () => visible("#ranking [aria-current] [data-set=anchor]")[0] ?? rankingStops()[0] ?? named("view.maker"),
  };

  function goTo(letter) {
    const place = PLACES[letter]();
    place.focus();
    place.select?.();
  }

  // A keyboard without Latin letters is read by the key's place.
  const letterOf = ({ key = "", code = "" }) => (/^[a-z]$/i.test(key) ? key : code.replace("Key", "")).toLowerCase();

  document.addEventListener("keydown", (event) => {
    if (document.querySelector("dialog[open]") || event.shiftKey) return;
    const letter = letterOf(event);
    // Option alone on a Mac, and Ctrl+Alt elsewhere, type letters such as ł.
    if (event.altKey && event.ctrlKey === isMac && !event.metaKey && letter in PLACES) goTo(letter);
    else if ((event.ctrlKey || event.metaKey) && !event.altKey && letter === "s" && form.dataset.home) {
      if (!event.repeat) form.querySelector("#save")?.click();
    } else return;
    event.preventDefault();
  });

  form.querySelector("#ranking").addEventListener("keydown", (event) => {
    const { target, key } = event;
    const stops = rankingStops();
    if (!key.startsWith("Arrow") || event.altKey || !stops.includes(target)) return;
    event.preventDefault();
    if (key === "ArrowUp" || key === "ArrowDown") return stops[stops.indexOf(target) + (key === "ArrowUp" ? -1 : 1)]?.focus();
    const fold = target.closest("details") ?? target.closest("tbody").querySelector("details");
    if (fold) fold.open = key === "ArrowRight";
    if (!target.checkVisibility()) (fold.closest("tr")?.querySelector("[data-set=anchor]") ?? fold.querySelector("summary")).focus();
  });

  form.addEventListener("click", ({ target }) => target.dataset.go && goTo(target.dataset.go));

  Object.assign(workbench, { goTo, letterOf });
})();
