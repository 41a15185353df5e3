// Sums the modes of the ticked positions. The page holds each position's counts, so nothing is derived here.
(() => {
  "use strict";

  const MOST_ORBITS = 999;
  const made = (tag, ...children) => {
    const node = document.createElement(tag);
    node.append(...children);
    return node;
  };

  /** How many orbits of this row's position are occupied. One with a free coordinate gets a field for that. */
  function occupation(row) {
    let field = row.querySelector("input[type=number]");
    if (!row.querySelector("input").checked) {
      field?.remove();
      return 0;
    }
    if (!field && "repeatable" in row.dataset) {
      field = Object.assign(made("input"), { type: "number", min: 1, max: MOST_ORBITS, value: 1 });
      field.ariaLabel = `How many times ${row.cells[0].textContent.trim()} is occupied`;
      row.cells[0].append(field);
    }
    if (!field) return 1;
    return field.value && field.validity.valid ? field.valueAsNumber : NaN;
  }

  function lines(section) {
    const labels = [...section.querySelector("template").content.children];
    const total = labels.map(() => 0);
    for (const row of section.querySelectorAll("[data-modes]")) {
      const times = occupation(row);
      row.dataset.modes.split(" ").forEach((count, place) => (total[place] += times * count));
    }
    if (total.some(Number.isNaN)) return { Total: [`Give each position a whole number from 1 to ${MOST_ORBITS}.`] };
    if (!total.some(Boolean)) return {};

    const sum = (counts) => {
      const terms = labels.flatMap((label, place) =>
        counts[place] ? [" + ", counts[place] > 1 ? counts[place] : "", label.cloneNode(true)] : [],
      );
      return terms.length ? terms.slice(1) : ["none"];
    };
    const acoustic = labels.map((label) => Number(label.dataset.acoustic ?? 0));
    const optic = (chosen) => sum(labels.map(({ dataset }, place) => chosen(dataset) * (total[place] - acoustic[place])));
    return {
      Total: sum(total),
      Acoustic: sum(acoustic),
      Infrared: optic((species) => "infrared" in species),
      Raman: optic((species) => "raman" in species),
      Silent: optic((species) => !("infrared" in species || "raman" in species)),
    };
  }

  function update(section) {
    if (!section) return;
    const rows = Object.entries(lines(section)).flatMap(([name, sum]) => [made("dt", name), made("dd", ...sum)]);
    section.querySelector("dl").replaceChildren(...rows);
  }

  document.addEventListener("input", (event) => update(event.target.closest("#allowed")));
  update(document.getElementById("allowed")); // For ticks made while this loaded.
})();
