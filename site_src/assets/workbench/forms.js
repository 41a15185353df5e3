// The workbench's forms, and the queries that they stand for. A query is an object of the address's fields.
"use strict";

symatlas.forms = (() => {
  const host = document.getElementById("bench-forms");
  const forms = [...host.querySelectorAll("form")];
  const controls = (form) => [...form.elements].filter((control) => control.name);
  const FIELDS = new Set(forms.flatMap(controls).map((control) => control.name));
  /** Servers refuse long addresses, but never see what follows the #. */
  const LONGEST_QUERY = 4000;

  const queryOf = (pairs) => Object.fromEntries([...pairs].filter(([field, text]) => FIELDS.has(field) && text.trim()));

  /**
   * A plus sign in an address stands for a space. But programs encode commas and plus signs too, so in a field that
   * has commas and no %2B, one between two terms was typed as it is meant.
   */
  const withTypedSigns = (fields) =>
    fields.replace(/\b(?:generators|basis)=[^&]*/g, (field) =>
      field.includes(",") && !/%2B/i.test(field) ? field.replace(/(?<=[\dxyzabc])\+(?=[\d.xyzabc])/gi, "%2B") : field,
    );

  /** The query in an address. Each further `generators` adds to the first, as on the command line. */
  function read(address) {
    const fields = new URLSearchParams(withTypedSigns(address.search || address.hash.slice(1)));
    fields.set("generators", fields.getAll("generators").join(";"));
    return queryOf(fields);
  }

  function addressOf(query) {
    const fields = `${new URLSearchParams(query)}`.replaceAll("+", "%20").replace(/%(2C|2F|3A)/g, decodeURIComponent);
    return location.pathname + (fields && (fields.length > LONGEST_QUERY ? "#" : "?") + fields);
  }

  function choose(mode) {
    host.querySelector(`[name=mode][value=${mode}]`).checked = true;
    for (const form of forms) form.hidden = form.dataset.mode !== mode;
  }

  /** Shows the form that has the query's fields, with just those values. */
  function fill(query) {
    const has = (...fields) => fields.some((field) => field in query);
    const ordinary = has("parent", "child", "index", "max_index") ? "subgroups" : has("basis", "origin") ? "setting" : "entry";
    const mode = has("sections", "plane") ? "sections" : has("k", "maximal", "moment_on") ? "propagation" : ordinary;
    const text = query.generators ?? query.group ?? query.parent ?? query.sections;
    const values = { ...query, generators: text, group: text, parent: text, sections: text, family: query.family?.trim().toLowerCase() };
    const form = forms.find((each) => each.dataset.mode === mode);
    for (const control of controls(form)) control.value = values[control.name] ?? "";
    choose(mode);
    fit();
  }

  const box = host.querySelector("textarea");
  const fit = () => (box.rows = Math.min(Math.max(box.value.split("\n").length, 2), 8));

  /** This only picks the field, and so the wording of a refusal: the engine tries the text as both. */
  function isName(text) {
    const outside = text.replace(/\(.*?\)/g, "");
    return !/^t? ?\(|\n/.test(text) && !(outside.includes(",") && /(?<![a-w])[xyz](?![a-w])/i.test(outside));
  }

  function submitted(form) {
    const query = queryOf(controls(form).map(({ name, value }) => [name, value.trim()]));
    const { generators, ...rest } = query;
    return generators && isName(generators) ? { group: generators, ...rest } : query;
  }

  /** Shows the forms, and calls `ask` with the query of each that is submitted. */
  function start(ask) {
    host.hidden = false;
    host.addEventListener("change", ({ target }) => target.name === "mode" && choose(target.value));
    host.addEventListener("submit", (event) => {
      event.preventDefault();
      const [first] = controls(event.target);
      if (first.value.trim()) ask(submitted(event.target));
      else first.focus();
    });
    box.addEventListener("input", fit);
    box.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
      if (box.value.includes("\n") && !event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      box.form.requestSubmit();
    });
  }

  return { read, addressOf, fill, start };
})();
