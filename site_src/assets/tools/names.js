// Looks the parts of a name up in the tables that Python made. What they lack is not found here.
"use strict";

symatlas.reader = (() => {
  const { families, choices, labels, prefixes, foreign, longest, spaceOnly, hall, hallWords } = symatlas.names;
  const { rewritten, plain, key, marked, spaced, exact } = symatlas.spelling;
  const IDS = Object.keys(symatlas.entries);
  const NOTHING = { ids: [], taken: false, unlabelled: [], symbol: "", allowed: [] };

  const at = (table, name) => (Object.hasOwn(table, name) ? [table[name]] : []);
  const numberOf = (id) => Number(id.split(":")[1]);

  /** The settings that a choice leaves after a label, the preferred one first. */
  function settingsOf(choice, label = "") {
    const [first, row] = choices[choice];
    return at(labels[row], label).flatMap((offsets) => offsets.map((offset) => IDS[first + offset]));
  }

  /** A choice for each family that has the symbol. */
  const choicesOf = (symbol, allowed) => [
    ...allowed.flatMap((family) => at(families[family].symbols, marked(symbol))),
    ...(allowed.length === 1 ? at(families[allowed[0]].exact, exact(symbol)) : []),
  ];

  /** Nothing if the symbol has not the form of Hall's. One that the index lacks is left to the workbench. */
  function readHall(symbol, { family, number }) {
    const [words, { inversion = "", lattice, change = "" }] = rewritten.explicit(symbol.toLowerCase());
    if (!lattice || !new RegExp(hallWords).test(words)) return null;
    const tried = family ? [family.toLowerCase()] : /^[- ]*[a-z]/.test(symbol) ? ["space", "layer"] : ["space"];
    const found = tried.map((each) => at(hall[each] ?? {}, inversion + lattice + words + change.replaceAll(" ", "")));
    const ids = found
      .flat(2)
      .map((place) => IDS[place])
      .filter((id) => !number || numberOf(id) === Number(number));
    return { ...NOTHING, ids, taken: ids.length > 0 && !found[1]?.length };
  }

  /** Why a name such as D5h has no page. C12 is sooner on its way to C12/m1. */
  function notCrystallographic(typed) {
    const [pattern, fault] = symatlas.names.notCrystallographic;
    return new RegExp(pattern, "u").test(typed) && !keys.some((name) => name.key.startsWith(typed)) && `${fault}.`;
  }

  function readName(text) {
    const [symbol, parts] = rewritten.name(text);
    const refusal = foreign[Object.keys(foreign).find((kind) => kind in parts)] ?? notCrystallographic(key(text));
    if (refusal || parts.change) return { ...NOTHING, refusal };
    const anyFamily = /^[a-z]/.test(symbol) && !new RegExp(spaceOnly, "i").test(symbol);
    const allowed = prefixes[parts.prefix?.toLowerCase()] ?? (anyFamily ? Object.keys(families) : ["space"]);
    const typeOf = (choice) => numberOf(settingsOf(choice)[0]);
    const ofType = (found, number) => found.filter((choice) => !number || typeOf(choice) === Number(number));

    const found = choicesOf(symbol, allowed);
    const unlabelled = found.flatMap((choice) => settingsOf(choice));
    const whole = (unlabelled.length ? [unlabelled[0].split(":")[0]] : allowed)
      .flatMap((family) => at(families[family].beginnings, spaced(symbol)))
      .flatMap((places) => places.map((place) => IDS[place]));
    const known = { unlabelled, symbol, allowed };
    if (whole.length && (unlabelled.length || !parts.number))
      return { ...known, ids: [...new Set([...unlabelled, ...whole])], taken: false, cutShort: true };

    let fits = ofType(found, parts.number);
    if (parts.standard) {
      const standard = ofType(choicesOf(parts.standard, allowed), parts.number);
      fits = standard.length === 1 ? ofType(fits, typeOf(standard[0])) : [];
    }
    const ids = fits.flatMap((choice) => settingsOf(choice, fits.length === 1 ? key(parts.label ?? "") : ""));
    return { ...known, ids, taken: fits.length === 1 && ids.length > 0 };
  }

  /** The `ids` that the text fits; if it is `taken`, the first is meant. `unlabelled` are those of its symbol alone. */
  function read(text) {
    if (text.length > longest) return NOTHING;
    const [symbol, parts] = rewritten.hall(plain(text));
    const hall = ("marked" in parts || "distinct" in parts) && readHall(symbol, parts);
    return hall || ("marked" in parts ? NOTHING : readName(plain(text)));
  }

  const keys = Object.entries(families).flatMap(([family, own]) =>
    Object.entries({ ...own.symbols, ...own.exact })
      .filter(([name]) => !/^\d|[ _]/.test(name))
      .flatMap(([name, choice]) =>
        settingsOf(choice)
          .slice(0, name.includes("^") ? 1 : undefined)
          .map((id) => ({ family, key: name, id })),
      ),
  );
  const numbered = (number) =>
    Object.values(families).flatMap((own) => at(own.exact, number).map((choice) => settingsOf(choice)[0]));

  return { read, keys, numbered };
})();
