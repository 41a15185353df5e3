// The finder: a combobox in the header or, on the home page, in the text. Its tables load on first use.
"use strict";

(() => {
  const { element, fill, symbol } = symatlas.markup;
  const home = document.querySelector("[data-finder]");
  const host = home ?? document.querySelector(".md-header__inner");
  if (!host) return;

  const input = element("input", {
    type: "text",
    id: "finder",
    role: "combobox",
    placeholder: home ? "P21/c, Fm3m, 62, Pbnm, D2h^16, layer:p4mm" : "Find a group",
    "aria-label": "Find a group by its symbol or number",
    "aria-autocomplete": "list",
    "aria-controls": "finder-options",
    "aria-expanded": "false",
    "aria-keyshortcuts": "/",
    enterkeyhint: "go",
    maxlength: "4000",
    autocomplete: "off",
    autocorrect: "off",
    autocapitalize: "off",
    spellcheck: "false",
  });
  const message = element("p", { id: "finder-message", role: "status" });
  const list = element("div", {
    id: "finder-options",
    role: "listbox",
    "aria-label": "Groups and sections",
    tabindex: "-1",
  });
  const popup = element("div", { class: "popup", hidden: true }, message, list);
  const form = element(
    "form",
    { class: "tools finder", role: "search" },
    input,
    element("kbd", { "aria-hidden": "true" }, "/"),
    popup,
  );
  host.append(form);

  const DATA = ["entries", "names", "headings"];
  const READER = ["spelling", "names", "suggestions"];
  const tables = () => symatlas.load(...DATA.map((name) => `data/${name}`), ...READER.map((name) => `tools/${name}`));
  const workbench = document.querySelector('meta[name="symatlas-workbench"]')?.content;
  const PAUSE = 300;
  let active = -1;
  let steered = false; // Rows that arrive late must not undo a choice made with the arrows.
  let waiting;
  let dismissed = false; // Nor may tables that arrive late open the list again.

  /** The other kinds of page load only for a text that is no entry's name. Without them the entries are still found. */
  const rowsWanted = () => !symatlas.findRows && input.value.trim() && !symatlas.reader.read(input.value.trim()).taken;
  const loadRows = () =>
    symatlas
      .load("data/kinds")
      .then(() => symatlas.load(...symatlas.kinds.map((kind) => `data/${kind}`), "tools/rows"))
      .then(() => symatlas.findRows(input.value.trim()).rows.length && !popup.hidden && !steered && update())
      .catch((error) => (message.textContent = `Only the entries were searched: ${error.message}. Press Enter to try again.`));

  const option = (attributes, name, ...words) =>
    element(
      "a",
      { role: "option", tabindex: "-1", ...attributes },
      element("span", { class: "name" }, name),
      element("span", {}, words),
    );

  function groupOption(id, exact) {
    const { short, setting, page } = symatlas.entries[id];
    const [family, number] = id.split(":");
    return option(
      {
        "data-id": id,
        "data-exact": exact,
        href: page && new URL(page, symatlas.root),
        "aria-disabled": !page && "true",
      },
      symbol(short, family),
      ` ${family} group ${number}`,
      setting && `, ${setting}`,
      !page && " (not in this build)",
    );
  }

  const rowOption = (row, exact) =>
    option(
      {
        "data-id": row.id,
        "data-exact": exact,
        href: row.path && new URL(row.path, symatlas.root),
        "aria-disabled": !row.path && "true",
      },
      symbol(row.symbol),
      ` ${row.words}`,
      !row.path && " (not in this build)",
    );

  const headingOption = ([heading, title, address]) =>
    option(
      { "data-heading": true, href: new URL(address, symatlas.root) },
      "Manual",
      ` ${title}`,
      heading && `: ${heading}`,
    );

  function workbenchOption(parameter, text) {
    const href = new URL(workbench, document.baseURI);
    href.search = new URLSearchParams({ [parameter]: text });
    const words = parameter === "group" ? " Read this name there" : " Derive the group of these operations";
    return option({ "data-workbench": true, href }, "Workbench", words);
  }

  function activate(place) {
    active = place;
    [...list.children].forEach((each, i) => each.setAttribute("aria-selected", i === place));
    if (place < 0) return input.removeAttribute("aria-activedescendant");
    input.setAttribute("aria-activedescendant", list.children[place].id);
    list.children[place].scrollIntoView({ block: "nearest" });
  }

  function show(open) {
    popup.hidden = !open;
    input.setAttribute("aria-expanded", open);
  }

  /** Enter takes the group that the command line would, or a heading, or the workbench. It never guesses a group. */
  function update() {
    clearTimeout(waiting);
    steered = false;
    if (!input.value.trim()) {
      fill(list);
      activate(-1);
      return show(false);
    }
    const text = input.value.trim();
    const { taken, fitting, others, headings, parameter, words, refusal } = symatlas.suggestions(text, Boolean(workbench));
    const handedOn = workbench && parameter ? [workbenchOption(parameter, text)] : [];
    const rest = others.map((id) => groupOption(id, false));
    const sections = headings.map(headingOption);
    const { rows = [], whole } = (!taken && symatlas.findRows?.(text)) || {};
    const pages = rows.map((row) => rowOption(row, whole));
    const named = whole && !fitting.length;
    const fits = fitting.map((id) => groupOption(id, true));
    if (fits.length) fill(list, fits, whole ? [pages, rest] : [rest, pages], sections, handedOn);
    else fill(list, named ? [pages, sections, handedOn, rest] : [sections, handedOn, rest, pages]);
    [...list.children].forEach((each, place) => (each.id = `finder-option-${place}`));
    if (named) message.textContent = rows.length > 1 ? "This fits several pages. Choose one." : "";
    else message.textContent = rows.length && (refusal || !(fits.length + rest.length)) ? "These names begin with it. Choose one." : words;
    show(true);
    activate(taken || (named ? rows.length === 1 : !fitting.length && sections.length + handedOn.length) ? 0 : -1);
    // A name on its way to being typed is no reason to load them.
    if (rowsWanted()) waiting = setTimeout(loadRows, PAUSE);
  }

  function apologise(error) {
    fill(list);
    activate(-1);
    message.textContent = `The finder could not be started: ${error.message}. Type or press Enter to try again.`;
    show(!dismissed);
  }

  function refresh() {
    dismissed = false;
    tables().then(() => dismissed || update(), apologise);
  }

  function dismiss() {
    dismissed = true;
    show(false);
  }

  input.addEventListener("input", refresh);
  input.addEventListener("focus", refresh);
  input.addEventListener("blur", dismiss);
  // On a touch screen, a tap on the page does not always take the focus.
  document.addEventListener("pointerdown", ({ target }) => form.contains(target) || input.blur());
  list.addEventListener("click", (event) => event.target.closest("[data-heading]") && input.blur());
  popup.addEventListener("mousedown", (event) => event.preventDefault()); // The input keeps the focus.
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const text = input.value;
    dismissed = false;
    tables().then(async () => {
      if (dismissed) return;
      if (popup.hidden) return update();
      if (!list.children.length) update();
      if (rowsWanted() && !steered) await loadRows();
      if (!popup.hidden && input.value === text) list.children[active]?.click();
    }, apologise);
  });

  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const count = list.children.length;
    if (step && count) {
      event.preventDefault();
      steered = true;
      if (popup.hidden) show(true);
      else activate(active < 0 && step < 0 ? count - 1 : (active + step + count) % count);
    } else if (event.key === "Escape") {
      if (popup.hidden) input.value = "";
      dismiss();
    }
  });

  document.addEventListener("keydown", (event) => {
    const typing = event.target.closest?.("input[type=text], textarea, select");
    if (event.key !== "/" || typing || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    input.focus();
    input.select();
  });
})();
