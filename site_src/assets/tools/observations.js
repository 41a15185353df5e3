// Matches observed reflection conditions with the rows of one Laue class's table.
"use strict";

symatlas.Observations = (() => {
  const { times, breach, equivalents } = symatlas.conditions;
  const PERIOD = 12; // Of every general condition in a listed setting.

  /** A class's reflections with every residue, so far apart in size that none lies in a narrower class. */
  function probes(basis) {
    const residues = [...Array(PERIOD).keys()];
    const extend = (found, _, i) => found.flatMap((steps) => residues.map((r) => [...steps, 8 ** i * PERIOD + r]));
    return basis.reduce(extend, [[]]).map((steps) => times(steps, basis));
  }

  // Rules are given as an array with one place for each class: "" for no condition, null for not looked at.
  return class Observations {
    constructor({ laue, classes, bases, conditions, rows }) {
      Object.assign(this, { classes, bases, conditions, rows });
      this.probes = bases.map((basis) => probes(basis).map((indices) => equivalents(indices, laue)));
      this.known = new Map();
    }

    /** One bit for each probe of the class at `place`: whether the condition makes it absent. */
    absentBy(condition, place) {
      const key = `${place} ${condition}`;
      if (!this.known.has(key)) this.known.set(key, this.#bits(this.conditions[condition], place));
      return this.known.get(key);
    }

    #bits(condition, place) {
      return BigInt(`0b${this.probes[place].map((probe) => (breach(condition, probe) ? 1 : 0)).join("")}`);
    }

    /** What is absent in one class by its own rule, or by those of the wider classes, which come before it. */
    absent(rules, place) {
      const conditions = rules.slice(0, place + 1).flatMap((rule, i) => (rule ? [`${this.classes[i]}: ${rule}`] : []));
      return conditions.reduce((bits, condition) => bits | this.absentBy(condition, place), 0n);
    }

    /** The places of the classes in which the row departs from the observed rules. */
    departures(row, observed) {
      const departs = (place) =>
        observed[place] !== null && this.absent(row.rules, place) !== this.absent(observed, place);
      return [...this.classes.keys()].filter(departs);
    }

    /** The rules that some row has for one class. */
    rulesOf(place) {
      return [...new Set(this.rows.map((row) => row.rules[place]))].sort(
        (a, b) => a.length - b.length || (a < b ? -1 : 1),
      );
    }

    /** The place and the rule that say here what a rule of `other` says of an equivalent class: h0l becomes 0kl. */
    counterpart(other, name, rule) {
      const size = other.bases[other.classes.indexOf(name)].length;
      const condition = other.conditions[`${name}: ${rule}`];
      for (const [place, own] of this.classes.entries()) {
        const bits = this.bases[place].length === size ? this.#bits(condition, place) : 0n;
        const same = bits && this.rulesOf(place).find((each) => each && this.absentBy(`${own}: ${each}`, place) === bits);
        if (same) return [own, same];
      }
      return [];
    }

    /** The rule for one class that all the observed ones amount to. */
    implied(observed, place) {
      const absent = this.absent(observed, place);
      return this.rulesOf(place).find(
        (rule) => rule && this.absentBy(`${this.classes[place]}: ${rule}`, place) === absent,
      );
    }
  };
})();
