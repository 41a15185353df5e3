// The reader's place in each answer, kept for the tab's life: the browser cannot return to what is not yet derived.
"use strict";

symatlas.places = (() => {
  const answer = document.getElementById("bench-answer");
  const all = (selector) => [...answer.querySelectorAll(selector)];
  const blocks = () => all(".entry > :not(nav)");
  const fields = () => all("input:not(#allowed *)");
  const positions = () => all("#allowed [data-modes]");
  const type = (field, value) => Object.assign(field, { value }).dispatchEvent(new Event("input", { bubbles: true }));
  let key = null;
  let entering;

  /** By a block and not by the page's top, since the view in space above it may come later. */
  function present() {
    const block = Math.max(0, blocks().findLastIndex((node) => node.getBoundingClientRect().top <= 0));
    return {
      block,
      top: blocks()[block]?.getBoundingClientRect().top,
      open: all("details").map((node) => node.open),
      typed: fields().map((node) => node.value),
      occupied: positions().map((row) => row.querySelector(":checked") && (row.querySelector("[type=number]")?.value ?? "1")),
      across: all(".tree").map((node) => node.scrollLeft),
    };
  }

  /** A tick brings the field for its number of orbits, once the script that sums the modes is there. */
  async function tick(rows, occupied) {
    await symatlas.load("spectra").catch(() => null); // The block says so itself.
    for (const row of rows.filter((_, i) => occupied[i])) {
      row.querySelector("[type=checkbox]:not(:checked)")?.click();
      row.querySelectorAll("[type=number]").forEach((field) => type(field, occupied[rows.indexOf(row)]));
    }
  }

  function restore({ block, top, open, typed, occupied, across }) {
    all("details").forEach((node, i) => (node.open = open[i]));
    fields().forEach((node, i) => type(node, typed[i] ?? ""));
    if (occupied?.some(Boolean)) tick(positions(), occupied);
    all(".tree").forEach((node, i) => (node.scrollLeft = across[i]));
    scrollBy(0, blocks()[block].getBoundingClientRect().top - top);
  }

  function stored(use) {
    try {
      return use(sessionStorage);
    } catch {
      return null; // Storage is full or forbidden, so the answer opens at its top.
    }
  }

  const keep = () => key && stored((storage) => storage.setItem(key, JSON.stringify(present())));
  for (const name of ["scroll", "input", "toggle", "click"]) document.addEventListener(name, keep, true);

  return {
    leave() {
      cancelAnimationFrame(entering);
      key = null;
    },

    enter(address, returning) {
      const place = returning && stored((storage) => JSON.parse(storage.getItem(address)));
      // The browser has its own try at the scroll first.
      entering = requestAnimationFrame(() => {
        if (place) restore(place);
        key = address;
        keep();
      });
    },
  };
})();
