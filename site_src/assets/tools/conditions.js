// Applies reflection conditions, given as the integer forms that the engine's `condition_data` makes of them.
"use strict";

symatlas.conditions = (() => {
  const dot = (form, indices) => form.reduce((sum, factor, i) => sum + factor * indices[i], 0);

  /** A row of indices times a matrix. */
  const times = (row, matrix) =>
    matrix[0].map((_, j) =>
      dot(
        row,
        matrix.map((line) => line[j]),
      ),
    );

  /**
   * The reflection, then those that the Laue group makes equivalent to it. On an unlisted cell the matrices may have
   * a `denominator`; an image is then fractional only if centring forbids the reflection.
   */
  function equivalents(indices, laue, denominator = 1) {
    const images = laue.map((matrix) => times(indices, matrix).map((index) => index / denominator));
    const all = [indices, ...images.filter((image) => image.every(Number.isInteger))];
    return [...new Map(all.map((image) => [`${image}`, image])).values()];
  }

  /** If equivalent reflections break the condition, the first of them that lies in its class. */
  function breach({ zero, alternatives }, reflections) {
    const subject = reflections.filter((indices) => zero.every((form) => dot(form, indices) === 0));
    const obeys = (indices) =>
      alternatives.some((all) =>
        all.every(([form, modulus, residue]) => (dot(form, indices) - residue) % modulus === 0),
      );
    return subject.some(obeys) ? undefined : subject[0];
  }

  return { times, equivalents, breach };
})();
