// The listed settings that a Hall symbol makes, or null if it makes no group. There is no end of such symbols, so
// Python's tables give each word's operation, and these are multiplied out.
"use strict";

symatlas.settingsOfHall = (() => {
  const { parse, format, compose } = symatlas.triplets;
  const { turns, translations, centring, periodic, triplets, groups } = symatlas.names.hall;
  const IDS = Object.keys(symatlas.entries);
  const [IDENTITY, INVERSION] = ["x,y,z", "-x,-y,-z"].map(parse);
  const LARGEST_ORDER = Math.max(...groups.map(([, order]) => order));
  const WORD = new RegExp(`^(.*?)([${Object.keys(translations).join("")}]*)$`);
  const isTranslation = ({ matrix }) => `${matrix}` === `${IDENTITY.matrix}`;

  function operationOf(word) {
    const [, turn, letters] = word.match(WORD);
    const factors = [...[...letters].map((letter) => translations[letter]), turns[turn]];
    return Object.hasOwn(turns, turn) ? factors.map(parse).reduce(compose) : null;
  }

  return (text, family) => {
    const [words, { inversion, lattice, change = "x,y,z" }] = symatlas.spelling.rewritten.explicit(text.toLowerCase());
    const operations = words.split(" ").map(operationOf);
    if (!centring[lattice] || operations.includes(null)) return null;
    const shift = parse(change.replaceAll(" ", ""));
    if (shift?.matrix.length !== 3 || !isTranslation(shift)) return [];

    const back = { ...shift, shift: shift.shift.map((x) => x.times(-1)) };
    const generators = [...centring[lattice].map(parse), ...operations, ...(inversion ? [INVERSION] : [])].map(
      (operation) => [shift, operation, back].reduce(compose),
    );
    const reduced = ({ matrix, shift }) => ({
      matrix,
      shift: shift.map((x, i) => (periodic[family][i] ? x.reduced() : x)),
    });
    const group = new Map([[format(IDENTITY), IDENTITY]]);
    for (const known of group.values()) {
      for (const made of generators.map((generator) => reduced(compose(generator, known))))
        group.set(format(made), made);
      if (group.size > LARGEST_ORDER) return null;
    }
    if ([...group.values()].filter(isTranslation).length !== centring[lattice].length + 1) return null;
    const fits = ([place, order, ...own]) =>
      IDS[place].startsWith(family) && order === group.size && own.every((op) => group.has(triplets[op]));
    return groups.filter(fits).map(([place]) => IDS[place]);
  };
})();
