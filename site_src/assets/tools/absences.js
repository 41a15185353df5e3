// The form of the absences page: a Laue class, and a choice of conditions for each class of reflections.
"use strict";

(() => {
  const { element, fill, joined, counted, symbol, reflections, rule } = symatlas.markup;
  const [UNSEEN, NONE] = ["", "none"];
  const KNOWLEDGE = {
    "": ["Nothing", () => true],
    centrosymmetric: ["Centrosymmetric", (properties) => properties.includes("centrosymmetric")],
    acentric: ["Not centrosymmetric", (properties) => !properties.includes("centrosymmetric")],
    sohncke: ["Enantiopure (Sohncke)", (properties) => properties.includes("sohncke")],
  };
  const tables = new Map(symatlas.absences.map((table) => [[table.symbol, table.axes].join(" ").trim(), table]));

  /** Radio buttons from pairs of a value and its label. Without a remembered value, the first is chosen. */
  function choices(name, legend, options, remembered) {
    const chosen = options.find(([value]) => value === remembered) ?? options[0];
    const choice = ([value, label]) =>
      element(
        "label",
        {},
        element("input", { type: "radio", name, value, checked: value === chosen[0] }),
        element("span", {}, label),
      );
    return element(
      "div",
      { class: "choices", role: "radiogroup", "aria-labelledby": `choose-${name}` },
      element("span", { class: "label", id: `choose-${name}` }, legend),
      element("div", {}, options.map(choice)),
    );
  }

  const remembered = { laue: "12/m1 unique axis b", ...symatlas.address.read() };
  const laueClasses = [...tables].map(([key, table]) => [
    key,
    [symbol(table.symbol), table.axes && element("small", {}, ` ${table.axes}`)],
  ]);
  const conditions = element("div", { class: "observed" });
  const unused = element("p", { class: "remark unused", role: "status" });
  const tally = element("span", { role: "status" });
  const clear = element("button", { type: "button" }, "Clear the conditions");
  const results = element("div", { class: "results" });
  const form = element(
    "form",
    { class: "tools absences", "aria-label": "Observations", autocomplete: "off" },
    choices("laue", "Laue class", laueClasses, remembered.laue),
    conditions,
    unused,
    choices(
      "known",
      "Also known",
      Object.entries(KNOWLEDGE).map(([value, [label]]) => [value, label]),
      remembered.known,
    ),
    element("p", { class: "remark" }, "A dashed answer follows from the others. A struck one would leave no group."),
    element("p", { class: "tally" }, tally, clear),
    results,
  );
  let observations;
  /** What the reader has answered, by class of reflections, with the table that asked. It outlasts the Laue class. */
  const answers = new Map();

  /** The answers as this table asks for them. The page names those that it has no place for. */
  function carriedOver() {
    const [chosen, left] = [{}, []];
    const asked = (name) => observations.classes.includes(name);
    for (const [name, { value, table }] of [...answers].sort(([a], [b]) => asked(b) - asked(a))) {
      const offered = asked(name) && [NONE, ...observations.rulesOf(observations.classes.indexOf(name))].includes(value);
      const [own, same] = offered ? [name, value] : asked(name) || value === NONE ? [] : observations.counterpart(table, name, value);
      if (own) chosen[own] ??= same;
      if (!own || chosen[own] !== same) left.push([reflections(name), ": ", value === NONE ? "no condition" : rule(value)]);
    }
    fill(unused, left.length > 0 && ["Not used in this Laue class: ", joined(left, "; "), "."]);
    return chosen;
  }

  /** An answer replaces all that stood for it. */
  function note(name) {
    for (const [other, { value, table }] of answers) {
      const foreign = value !== NONE && !observations.classes.includes(other);
      if (foreign && observations.counterpart(table, other, value)[0] === name) answers.delete(other);
    }
    const { value } = form.elements[name];
    if (value === UNSEEN) answers.delete(name);
    else answers.set(name, { value, table: observations });
  }

  function offerConditions(bookmarked) {
    observations = new symatlas.Observations(tables.get(form.elements.laue.value));
    const chosen = bookmarked ?? carriedOver();
    const offer = (name, place) => {
      const rules = observations
        .rulesOf(place)
        .filter(Boolean)
        .map((text) => [text, rule(text)]);
      return choices(
        name,
        reflections(name),
        [[UNSEEN, "Not looked at"], [NONE, "No condition"], ...rules],
        chosen[name],
      );
    };
    fill(conditions, observations.classes.map(offer));
    update();
  }

  const ruleOf = (value) => (value === UNSEEN ? null : value === NONE ? "" : value);

  /** The rows that depart from the observations in just so many classes. */
  function rowsFor(observed, departures) {
    const fits = (id) => KNOWLEDGE[form.elements.known.value][1](symatlas.entries[id].properties);
    return observations.rows
      .map((row) => ({ ...row, ids: row.ids.filter(fits), departs: observations.departures(row, observed) }))
      .filter(({ ids, departs }) => ids.length && departs.length === departures);
  }

  function markChoices(observed) {
    observations.classes.forEach((name, place) => {
      const implied = observations.implied(observed, place);
      for (const input of form.elements[name]) {
        const instead = observed.map((text, i) => (i === place ? ruleOf(input.value) : text));
        const state = input.checked
          ? ""
          : input.value === implied
            ? "implied"
            : rowsFor(instead, 0).length
              ? ""
              : "no group";
        input.parentNode.dataset.state = state;
        input.parentNode.querySelector("small")?.remove();
        if (state) input.nextSibling.append(element("small", {}, ` ${state}`));
      }
    });
  }

  function update() {
    const observed = observations.classes.map((name) => ruleOf(form.elements[name].value));
    const exact = rowsFor(observed, 0);
    const rows = exact.length ? exact : rowsFor(observed, 1);
    const ids = new Set(exact.flatMap((row) => row.ids));
    const types = new Set([...ids].map((id) => id.split(":")[1]));
    tally.textContent = exact.length
      ? `${counted(types.size, "space group")}, in ${counted(ids.size, "setting")}`
      : `No space group fits.${rows.length ? " These differ in one class, which is marked." : ""}`;
    clear.hidden = !answers.size && observed.every((text) => text === null);
    markChoices(observed);
    fill(results, rows.length > 0 && symatlas.candidates(observations.classes, rows));
  }

  const remember = () => symatlas.address.write(Object.fromEntries(new FormData(form)));
  form.addEventListener("change", ({ target }) => {
    if (observations.classes.includes(target.name)) note(target.name);
    if (target.name === "laue") offerConditions();
    else update();
    carriedOver();
    remember();
  });
  clear.addEventListener("click", () => {
    answers.clear();
    offerConditions();
    remember();
    conditions.querySelector("input").focus();
  });
  fill(document.querySelector("[data-absences]"), form);
  offerConditions(remembered);
  observations.classes.forEach(note);
})();
