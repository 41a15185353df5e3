// What the finder offers for a text: the settings that it fits, then others that may be meant.
"use strict";

symatlas.suggestions = (() => {
  const { read, keys, numbered } = symatlas.reader;
  const { key } = symatlas.spelling;
  const [MOST, MOST_HEADINGS, LONGEST] = [12, 8, 24];
  const OPERATIONS = new RegExp(symatlas.names.operations, "iu");

  /** The fewest insertions, deletions, changes and swaps of neighbours that turn one text into the other. */
  function distance(a, b) {
    const rows = [[...Array(b.length + 1).keys()]];
    for (let i = 1; i <= a.length; i++) {
      const row = (rows[i] = [i]);
      for (let j = 1; j <= b.length; j++) {
        const swap =
          i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : Infinity;
        row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + (a[i - 1] !== b[j - 1]), swap);
      }
    }
    return rows[a.length][b.length];
  }

  /** The ids of the names with a finite cost: the cheapest first, and standard settings before the rest. */
  function ranked(pool, cost) {
    const costed = pool.map((name) => [name.id, cost(name) + (symatlas.entries[name.id].standard ? 0 : 0.5)]);
    return costed
      .filter(([, price]) => price < Infinity)
      .sort((a, b) => a[1] - b[1])
      .map(([id]) => id);
  }

  /** The same number or symbol in other families, and names that begin with it, or else that resemble it. */
  function resembling(symbol, allowed, known) {
    const typed = key(symbol);
    if (/^\d+$/.test(typed)) return numbered(typed);
    const pool = keys.filter((name) => allowed.includes(name.family) || name.key === typed);
    // P2_1/c begins the full symbol of Pcca, which nobody means by it.
    const begins = (name) => (known ? key(symatlas.entries[name.id].short) : name.key).startsWith(typed);
    const begun = ranked(pool, (name) => (name.key === typed ? 0 : begins(name) ? 1 : Infinity));
    if (begun.length || known || typed.length > LONGEST) return begun;
    return ranked(pool, (name) => {
      const slips = distance(typed, typed.includes("^") ? name.key : name.key.replace("^", ""));
      return slips <= Math.min(3, typed.length / 2) ? slips : Infinity;
    });
  }

  /** The settings whose symbols leave this one when they lose their slashes, as P2_1/c leaves P21c. */
  function withSlash(symbol, allowed) {
    const bare = (name) => name.replaceAll("/", "");
    const typed = key(symbol);
    const pool = keys.filter((name) => allowed.includes(name.family) && name.key.split("/").length > typed.split("/").length);
    return [...new Set(ranked(pool, (name) => (bare(name.key) === bare(typed) ? 0 : Infinity)))];
  }

  /** The manual's headings in which each typed word begins a word. The page's title counts too, but comes second. */
  function headingsWith(text) {
    const wordsOf = (phrase) => phrase.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
    const typed = wordsOf(text);
    if (!typed.some((word) => /^\p{L}{3}/u.test(word))) return [];
    const count = (phrase) => typed.filter((word) => wordsOf(phrase).some((own) => own.startsWith(word))).length;
    const own = ([heading, title]) => count(heading || title);
    return symatlas.headings
      .filter((row) => own(row) > 0 && count(`${row[0]} ${row[1]}`) === typed.length)
      .sort((a, b) => own(b) - own(a) || (a[0] || a[1]).length - (b[0] || b[1]).length)
      .slice(0, MOST_HEADINGS);
  }

  /**
   * `taken` says whether the first of `fitting` is what the command line would take. `parameter` is the workbench's
   * for a text that the tables do not answer.
   */
  return (text, hasWorkbench) => {
    const { ids: named, taken, cutShort, refusal, unlabelled, symbol, allowed } = read(text);
    const slashed = symbol ? withSlash(symbol, allowed).filter((id) => !named.includes(id)) : [];
    const ids = taken || (named.length && !cutShort) ? named : [...slashed, ...named];
    const operations = !ids.length && OPERATIONS.test(symatlas.spelling.plain(text));
    const headings = refusal ? [] : headingsWith(text);
    const typeOf = (id) => id.split(":", 2).join(":");
    const types = new Set(unlabelled.map(typeOf));
    const siblings = types.size === 1 ? Object.keys(symatlas.entries).filter((id) => types.has(typeOf(id))) : [];
    const alike = operations || refusal || !symbol ? [] : resembling(symbol, allowed, unlabelled.length > 0);
    const others = [...new Set([...slashed, ...unlabelled, ...alike, ...siblings])]
      .filter((id) => !ids.includes(id))
      .slice(0, Math.max(MOST, siblings.length));

    let words = "";
    if (taken && ids.length > 1) words = `This fits ${ids.length} settings. Enter takes the marked one.`;
    else if (taken || (headings.length && !ids.length)) words = "";
    else if (ids.length > named.length) words = "This may be a symbol without its slash. Choose one.";
    else if (cutShort) words = "This may be a symbol cut short. Choose one.";
    else if (ids.length) words = "This fits several groups. Choose one.";
    else if (operations && hasWorkbench) words = "These look like operations.";
    else if (operations) words = 'For the group of these operations, run symatlas show --generators="…" in a terminal.';
    else if (refusal) words = `This ${refusal}`;
    else {
      words = "No listed setting has this name.";
      if (!hasWorkbench) words += " For another cell or a change of basis, run symatlas show in a terminal.";
      if (hasWorkbench) words += " The workbench reads other cells and changes of basis too.";
      else words += others.length ? " The nearest are:" : " Try a number or a symbol, as in 14 or P21/c.";
    }
    const parameter = operations ? "generators" : !named.length && !refusal && "group";
    return { taken, fitting: ids, others, headings, parameter, words, refusal };
  };
})();
