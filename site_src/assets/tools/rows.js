// Finds the pages of other kinds than entries. Each kind brings rows of [id, symbol, words, path, names], and no script.
"use strict";

symatlas.findRows = (() => {
  const MOST = 12;
  const exact = (text) =>
    symatlas.spelling
      .plain(text.replace(/[′’‘ʹʼ´`]/g, "'").replace(/[−–—‐‑]/g, "-"))
      .replace(/\s/g, "");
  const loose = (key) => key.replaceAll("_", "").toLowerCase();

  // Names are plain already, and there are thousands: the rules of spelling run on the typed text alone.
  const index = symatlas.kinds
    .flatMap((kind) => symatlas.rows[kind] ?? [])
    .map(([id, symbol, words, path, names]) => {
      const keys = names.map((name) => (/^[ -~]*$/.test(name) ? name.replaceAll(" ", "") : exact(name)));
      return { row: { id, symbol, words, path }, keys, looseKeys: keys.map(loose) };
    });
  const having = (test) => index.filter(test).map(({ row }) => row);

  /** The rows that have the `whole` text as a name, or else the first few with a name that begins with it. */
  return (text) => {
    const typed = [text.replace(/\s/g, ""), exact(text)].filter(Boolean);
    const typedLoosely = typed.map(loose).filter(Boolean);
    let rows = having(({ keys }) => keys.some((key) => typed.includes(key)));
    if (!rows.length) rows = having(({ looseKeys }) => looseKeys.some((key) => typedLoosely.includes(key)));
    if (rows.length) return { rows, whole: true };
    const begins = (key) => typedLoosely.some((start) => key.startsWith(start));
    return { rows: having(({ looseKeys }) => looseKeys.some(begins)).slice(0, MOST), whole: false };
  };
})();
