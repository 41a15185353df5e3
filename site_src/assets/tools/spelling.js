// Runs the rules of symatlas.read, which come with the tables. No spelling is known here.
"use strict";

symatlas.spelling = (() => {
  const { rules, cut } = symatlas.names;

  /** As `rewritten` in Python: what the rules leave of a text, and the parts that they cut from it. */
  function rewriter(stage) {
    const compiled = stage.map(([pattern, to]) => [new RegExp(pattern, to.startsWith(cut) ? "iu" : "giu"), to]);
    return (text) => {
      const parts = {};
      for (const [pattern, to] of compiled) {
        const found = to.startsWith(cut) && text.match(pattern);
        if (found) parts[to.slice(cut.length)] = found.slice(1).join("");
        text = text.replace(pattern, to.startsWith(cut) ? "" : to);
      }
      return [text, parts];
    };
  }

  const rewritten = Object.fromEntries(Object.entries(rules).map(([name, stage]) => [name, rewriter(stage)]));
  const plain = (text) => rewritten.notation(rewritten.marks(text.trim().replace(/\s+/g, " "))[0].normalize("NFKD"))[0];
  const keyOf = (stage) => (text) => rewritten[stage](text.toLowerCase())[0];
  const key = (text) => text.replace(/[ _]/g, "").toLowerCase();

  return { rewritten, plain, key, marked: keyOf("marked"), spaced: keyOf("spaced"), exact: keyOf("exact") };
})();
