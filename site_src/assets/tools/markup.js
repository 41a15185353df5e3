// Builds elements, and sets ASCII notation with the markup of notation.css. Text only ever becomes text nodes.
"use strict";

symatlas.markup = (() => {
  const nodes = (children) => children.flat(Infinity).filter((child) => child || child === 0);

  function element(tag, attributes = {}, ...children) {
    const made = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) {
      if (value || value === "") made.setAttribute(name, value === true ? "" : value);
    }
    made.append(...nodes(children));
    return made;
  }

  const fill = (parent, ...children) => parent.replaceChildren(...nodes(children));
  const joined = (items, separator) => items.map((item, i) => [i > 0 && separator, item]);
  const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

  const silent = (text) => element("u", {}, text);
  const italic = (text) => element("i", {}, text);
  const barred = (text) => [silent("−"), element(/[a-z]/.test(text) ? "i" : "span", { class: "bar" }, text.slice(1))];
  const fraction = (text) => element("span", { class: "frac" }, text.split("/")[0], silent("/"), text.split("/")[1]);

  /** At each place in the text, the first rule whose pattern fits sets what it matches. */
  function setter(...rules) {
    const pattern = new RegExp([...rules.map(([{ source }]) => `(${source})`), "(.)"].join("|"), "gs");
    const set = (match) => (rules[match.slice(1).findIndex(Boolean)]?.[1] ?? String)(match[0]);
    return (text) => element("span", { class: "notation" }, [...text.matchAll(pattern)].map(set));
  }

  const letters = [/[A-Za-z]+/, italic];
  const minus = [/-/, () => "−"];
  const symbol = setter([/-\d/, barred], [/_[\dA-Za-z]/, (text) => [silent("_"), element("sub", {}, text[1])]], [/'/, () => "′"], letters, [
    /𝓅/,
    (text) => element("span", { class: "script" }, text),
  ]);
  const reflections = setter([/-\d?[a-z]/, barred], letters);
  const rule = setter([/ or | and /, String], [/=/, () => "\u202f=\u202f"], letters, minus);

  return {
    element,
    fill,
    joined,
    counted,
    reflections,
    rule,
    symbol: (text, family) => symbol(["rod", "frieze"].includes(family) ? text.replace(/^p/, "𝓅") : text),
    condition: (text) => [reflections(text.split(": ")[0]), ": ", rule(text.split(": ")[1])],
    indices: (values) => setter([/-\d+/, barred])(values.join(" ")),
    coordinates: setter([/\d+\/\d+/, fraction], [/,/, () => ",\u2009"], letters, minus),
    position: ({ multiplicity, letter }) => [multiplicity, italic(letter === "A" ? "α" : letter)],
  };
})();
