// Type a reflection, and see whether it is allowed and which positions contribute to it.
"use strict";

symatlas.withEntry(() => {
  const { breach, equivalents } = symatlas.conditions;
  const { element, joined, counted, condition, indices } = symatlas.markup;
  const { record, laue, denominator, conditions, answerIn, linkTo } = symatlas.entry;
  const form = document.getElementById("reflection-tool");
  const letters = [...form.dataset.indices];
  const withI = "fourIndices" in form.dataset && [..."hki", ...letters.slice(2)];

  function broken(position, reflections) {
    const tried = position.conditions.map((text) => ({ text, by: breach(conditions[text], reflections) }));
    return tried.find(({ by }) => by);
  }

  function answer(typed) {
    const given = symatlas.typed.integers(typed, letters.length);
    const hasI = given.length === withI.length;
    if (!hasI && given.length !== letters.length) {
      const ways = [letters, withI].filter(Boolean).map((way) => way.join(" "));
      return {
        kind: "hint",
        verdict: `Type ${letters.length > 1 ? "whole numbers" : "a whole number"}: ${ways.join(" or ")}.`,
      };
    }
    if (hasI && given[0] + given[1] + given[2]) {
      return {
        kind: "hint",
        verdict: `The third index must be −(h + k), here ${`${0 - given[0] - given[1]}`.replace("-", "−")}.`,
      };
    }
    const asTyped = (hkl) => indices(hasI ? [hkl[0], hkl[1], 0 - hkl[0] - hkl[1], ...hkl.slice(2)] : hkl);
    const reflections = equivalents(hasI ? given.filter((_, i) => i !== 2) : given, laue, denominator);
    const line = (...words) => element("p", {}, words);

    const general = broken(record.positions[0], reflections);
    if (general) {
      const culprit = general.by === reflections[0] ? "It" : ["Its equivalent ", asTyped(general.by)];
      return {
        kind: "absent",
        verdict: [indices(given), " is ", element("strong", {}, "absent"), " for every position."],
        particulars: line(culprit, " breaks ", condition(general.text), "."),
      };
    }
    const silent = record.positions.filter((position) => broken(position, reflections));
    const list = (name, words, positions) =>
      element("p", { class: name }, words, joined(positions.map(linkTo), ", "), ".");
    return {
      kind: "allowed",
      verdict: [indices(given), " is ", element("strong", {}, "allowed"), silent.length ? "." : " for every position."],
      particulars: [
        silent.length > 0 && [
          list(
            "contributing",
            "Atoms contribute from ",
            record.positions.filter((each) => !silent.includes(each)),
          ),
          list("silent", "Spherical atoms add nothing from ", silent),
        ],
        element("p", { class: "remark" }, `It is one of ${counted(reflections.length, "Laue-equivalent reflection")}.`),
      ],
    };
  }

  answerIn(form, answer);
});
