// Filters an index by the data attributes of its rows.
"use strict";

(() => {
  const { element, fill, counted } = symatlas.markup;
  const rows = [...document.querySelectorAll("[data-properties]")];

  const facet = (name, label) => ({ name, label, of: (row) => row.dataset[name].split("|") });
  const property = (name, label) => ({
    name,
    label,
    values: ["yes", "no"],
    of: (row) => [row.dataset.properties.split(" ").includes(name) ? "yes" : "no"],
  });
  const { facets = "system class lattice", switches = "centrosymmetric polar sohncke" } = document.querySelector("[data-filters]").dataset;
  const capitalised = (name) => name[0].toUpperCase() + name.slice(1);
  const filters = [
    ...facets.split(" ").map((name) => facet(name, capitalised(name))),
    ...switches.split(" ").map((name) => property(name, capitalised(name))),
  ];

  const remembered = symatlas.address.read();
  for (const filter of filters) {
    const values = filter.values ?? [...new Set(rows.flatMap(filter.of))];
    const options = values.map((value) => new Option(value.replace("-", "−"), value));
    filter.select = element("select", { name: filter.name }, new Option("any", ""), options);
    filter.select.value = values.includes(remembered[filter.name]) ? remembered[filter.name] : "";
  }
  const count = element("span", { role: "status" });
  const clear = element("button", { type: "button" }, "Show all");

  const passing = (some) => rows.filter((row) => some.every(({ select, of }) => ["", ...of(row)].includes(select.value)));

  function update() {
    const shown = new Set(passing(filters));
    for (const row of rows) row.hidden = !shown.has(row);
    for (const setting of document.querySelectorAll(".variants [data-lattice]")) {
      setting.hidden = !["", setting.dataset.lattice].includes(form.elements.lattice.value);
    }
    for (const section of document.querySelectorAll("[data-filter-section]")) {
      section.hidden = !section.querySelector("[data-properties]:not([hidden])");
    }
    for (const filter of filters) {
      const possible = new Set(["", ...passing(filters.filter((other) => other !== filter)).flatMap(filter.of)]);
      for (const option of filter.select.options) option.disabled = !possible.has(option.value) && !option.selected;
      filter.select.classList.toggle("chosen", filter.select.value !== "");
    }
    clear.hidden = filters.every(({ select }) => !select.value);
    count.textContent = (clear.hidden ? "" : `${shown.size} of `) + counted(rows.length, "group");
    symatlas.address.write(Object.fromEntries(filters.map(({ name, select }) => [name, select.value])));
  }

  const form = element(
    "form",
    { class: "tools filters", "aria-label": "Filters", autocomplete: "off" },
    filters.map(({ label, select }) => element("label", {}, label, select)),
    element("p", { class: "tally" }, count, clear),
  );
  form.addEventListener("change", update);
  clear.addEventListener("click", () => {
    for (const { select } of filters) select.value = "";
    filters[0].select.focus();
    update();
  });
  fill(document.querySelector("[data-filters]"), form);
  update();
})();
