// Type a point, and see its Wyckoff position and its orbit.
"use strict";

symatlas.withEntry(() => {
  const { Fraction, triplets } = symatlas;
  const { element, counted, coordinates, symbol } = symatlas.markup;
  const { periodic, orbits, answerIn, plain, linkTo } = symatlas.entry;
  const size = periodic.length;
  const CLOSE = new Fraction(1, 1000);

  /** The coordinates, parted by commas or else by spaces. Between spaces, a comma is a decimal one. */
  function split(typed) {
    // The number of a row and a standard uncertainty are dropped; 1½ must not become 11/2.
    const unnumbered = typed.replace(/^\s*\(\d+\)\s*(?=[^\s,;])/, "");
    const text = plain(unnumbered.replace(/(\d)(?=[¼-¾⅐-⅞])/g, "$1?")).replace(/(\.\d+)\(\d+\)/g, "$1");
    const words = text.split(/\s*;\s*|\s+/);
    if (words.length === size && words.every((word) => !word.includes(",") || /^-?0,\d+$/.test(word))) {
      return words.map((word) => word.replace(",", "."));
    }
    return text.split(/[,;]/).map((part) => part.trim().replace(/\s*([-+/*])\s*/g, "$1"));
  }

  const decimalsOf = (part) => part.match(/\.(\d+)/)?.[1] ?? "";

  /** Half a unit of the last place, from `least` places on; a whole unit where a run of sixes may be cut short. */
  function doubt(decimals, least) {
    if (decimals.length < least) return new Fraction(0);
    return new Fraction(1, 10n ** BigInt(decimals.length) * (decimals.endsWith("66") ? 1n : 2n));
  }

  /** How far a decimal may be from what was meant: its zeros may be padding, and a refined value is a little off. */
  function leeway(decimals) {
    const rounding = doubt(decimals.replace(/0+$/, ""), 2);
    return decimals && rounding.below(CLOSE) ? CLOSE : rounding;
  }

  function answer(typed) {
    const parts = split(typed);
    const given = parts.length === size && triplets.parse(parts.join(","));
    if (!given) {
      const verdict = `Type ${size === 3 ? "three" : "two"} coordinates: fractions, decimals, or sums such as x+1/2.`;
      return { kind: "hint", verdict };
    }
    const decimals = parts.map(decimalsOf);
    const [site, loosely] = [(each) => doubt(each, 3), leeway].map((margin) => orbits.snapped(given, decimals.map(margin)));
    const [found, near] = [site, loosely].map((each) => orbits.locate(each));

    const places = Math.max(...decimals.map((each) => each.length));
    const number = (x) => (places && 24n % x.d ? x.toDecimal(places + 1) : `${x}`);
    const set = (map) => coordinates(triplets.format(map, number));
    const orbit = orbits.orbit(site);
    const longest = Math.max(...orbit.map((image) => triplets.format(image, number).replace(/\/\d+/g, "").length));
    const remark = (...words) => element("p", { class: "remark" }, words);
    return {
      kind: "found",
      verdict: [
        element("strong", {}, linkTo(found)),
        found === orbits.positions[0] && ", the general position",
        [", site symmetry ", symbol(found.site_symmetry)],
      ],
      particulars: [
        `${site.shift}` !== `${given.shift}` && remark("Within its rounding, the point is ", set(site), "."),
        near.multiplicity < found.multiplicity &&
          remark(places === 2 && "Two decimals count as exact. ", "Close by is ", set(loosely), ", on ", linkTo(near), "."),
        element(
          "ul",
          {
            class: "orbit",
            style: `--longest: ${longest}`,
            tabindex: "0",
            "aria-label": `The orbit: ${counted(found.multiplicity, "point")}`,
          },
          orbit.map((image) => element("li", {}, set(image))),
        ),
      ],
    };
  }

  answerIn(document.getElementById("point-tool"), answer);
});
