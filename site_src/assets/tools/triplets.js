// Operations, sites and points, all as affine maps: a `matrix` and a `shift` of fractions.
// Whole elements of a matrix are plain numbers; only unlisted settings have others.
"use strict";

symatlas.triplets = (() => {
  const { Fraction } = symatlas;
  const TERM = /([+-]|^)(?:(\d+(?:\/\d*[1-9]\d*)?)?\*?([xyz])|(\d+)\/(\d*[1-9]\d*)|(?=\.?\d)(\d*)(?:\.(\d*))?)/gy;

  /** The coefficients and the constant of a sum such as `-x+1/2` or `0.3333`, or null if it is none. */
  function parseForm(text, size) {
    const [row, terms] = [Array(size).fill(0), [...text.matchAll(TERM)]];
    if (!text || terms.map(([term]) => term).join("") !== text) return null;
    let constant = new Fraction(0);
    for (const [, sign, factor = "1", letter, numerator, denominator, whole, places = ""] of terms) {
      if (letter) {
        if ("xyz".indexOf(letter) >= size) return null;
        const sum = new Fraction(...factor.split("/")).times(sign + 1).plus(Fraction.of(row["xyz".indexOf(letter)]));
        row["xyz".indexOf(letter)] = sum.simplest();
      } else {
        const ratio = numerator ? [numerator, denominator] : [whole + places, 10n ** BigInt(places.length)];
        constant = constant.plus(new Fraction(...ratio).times(sign + 1));
      }
    }
    return { row, constant };
  }

  function parse(text) {
    const forms = text.split(",").map((part, _, parts) => parseForm(part, parts.length));
    if (forms.includes(null)) return null;
    return { matrix: forms.map((form) => form.row), shift: forms.map((form) => form.constant) };
  }

  function format({ matrix, shift }, formatNumber = String) {
    const signed = (text) => (text.startsWith("-") ? text : `+${text}`);
    const multiple = (factor, i) => (factor ? signed(`${factor}${"xyz"[i]}`).replace(/(?<=[+-])1(?=[xyz])/, "") : "");
    const form = (row, i) => row.map(multiple).join("") + (shift[i].n ? signed(formatNumber(shift[i])) : "");
    return matrix.map((row, i) => form(row, i).replace(/^\+/, "") || "0").join(",");
  }

  /** The image of a vector of fractions. */
  const apply = ({ matrix, shift }, vector) =>
    matrix.map((row, i) =>
      row.reduce((sum, factor, j) => (factor ? sum.plus(vector[j].times(factor)) : sum), shift[i]),
    );

  const dot = (row, column) =>
    row.reduce((sum, x, k) => (x && column[k] ? sum.plus(Fraction.of(x).times(column[k])) : sum), new Fraction(0));

  /** First `inner`, then `outer`. */
  const compose = (outer, inner) => ({
    matrix: outer.matrix.map((row) => row.map((_, j) => dot(row, inner.matrix.map((line) => line[j])).simplest())),
    shift: apply(outer, inner.shift),
  });

  return { parse, format, apply, compose };
})();
