// Type a reflection, and see what a magnetic group leaves of it. The page brings the conditions as tables.
"use strict";

(() => {
  const { element, indices, condition } = symatlas.markup;
  const { answerIn, integers } = symatlas.typed;

  const dot = (form, hkl) => form.reduce((sum, factor, place) => sum + factor * hkl[place], 0);
  const holds = (rule, hkl) =>
    rule.some((all) => all.every(([form, modulus, residue]) => (dot(form, hkl) - residue) % modulus === 0));

  /** The `verdict` in words, and the particulars. */
  function outcome(tables, hkl) {
    if (!tables.lattice.length) return ["absent", "A grey group allows no moments."];
    if (!holds(tables.lattice, hkl)) return ["absent", ["It breaks ", condition(tables.condition), "."]];
    const [, cases] = tables.classes.find(([forms]) => forms.every((form) => dot(form, hkl) === 0)) ?? [];
    const [, factor, verdict] = cases?.find(([rule]) => holds(rule, hkl)) ?? [[], "Fx,Fy,Fz", "allowed"];
    const phase = factor.includes("w") && ", where w is exp(2πi/3)";
    return [verdict, ["For the general position, the structure factor is ", symatlas.markup.coordinates(factor), phase, "."]];
  }

  function answer(tables, typed) {
    const given = integers(typed, 3);
    const hasI = tables.four && given.length === 4;
    const hkl = hasI ? given.filter((_, place) => place !== 2) : given;
    if (hkl.length !== 3 || !hkl.some(Boolean)) {
      return { kind: "hint", verdict: `Type whole numbers, not all zero: h k l${tables.four ? " or h k i l" : ""}.` };
    }
    if (hasI && given[0] + given[1] + given[2]) return { kind: "hint", verdict: "The third index must be −(h + k)." };
    const [verdict, particulars] = outcome(tables, hkl);
    return {
      kind: verdict === "allowed" ? "allowed" : "absent",
      verdict: [indices(given), " is ", element("strong", {}, verdict), "."],
      particulars: element("p", {}, particulars),
    };
  }

  function start() {
    const section = document.querySelector("[data-magnetic-reflections]");
    if (!section) return;
    const tables = JSON.parse(section.dataset.magneticReflections);
    section.hidden = false;
    answerIn(section.querySelector("form"), (typed) => answer(tables, typed));
  }

  document.addEventListener("symatlas:content", start);
  start();
})();
