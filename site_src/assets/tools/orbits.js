// Orbits and Wyckoff positions of points, from an entry's record.
"use strict";

symatlas.Orbits = (() => {
  const { Fraction } = symatlas;
  const { parse, format, apply, compose } = symatlas.triplets;
  const distinct = (maps) => [...new Map(maps.map((map) => [format(map), map])).values()];

  // Values for x, y and z whose denominators are primes too large to be typed by chance.
  const GENERIC = [1000000007, 1000000009, 1000000021].map((prime) => new Fraction(1, prime));

  return class Orbits {
    /** An unlisted setting has a `reference`: the listed one that lends its letters, and the `change` to that. */
    constructor({ positions, centring }, periodic, reference) {
      this.reference = reference && { orbits: new Orbits(reference, periodic), change: parse(reference.change) };
      this.periodic = periodic;
      this.positions = positions;
      const numbered = positions[0].coordinates.map(parse);
      this.operations = centring
        .map(parse)
        .flatMap((vector) =>
          numbered.map(({ matrix, shift }) => ({ matrix, shift: shift.map((x, i) => x.plus(vector.shift[i])) })),
        );
    }

    reduced(vector) {
      return vector.map((x, i) => (this.periodic[i] ? x.reduced() : x));
    }

    /** The site's images in one cell, in the order of the operations. */
    orbit(site) {
      const images = this.operations.map((operation) => compose(operation, site));
      return distinct(images.map(({ matrix, shift }) => ({ matrix, shift: this.reduced(shift) })));
    }

    /** The position whose first site holds one of the images, and whose multiplicity is their number. */
    locate(site) {
      if (this.reference) {
        const { letter } = this.reference.orbits.locate(compose(this.reference.change, site));
        return this.positions.find((position) => position.letter === letter);
      }
      const points = this.orbit(site).map((image) => apply(image, GENERIC));
      return this.positions.find(({ multiplicity, coordinates }) => {
        const first = parse(coordinates[0]);
        return multiplicity === points.length && points.some((point) => this.holds(first, point));
      });
    }

    /** Each parameter of a listed site stands alone, with the factor 1 or -1, in one of the coordinates. */
    holds(site, point) {
      const parameters = point.map((_, j) => {
        const i = site.matrix.findIndex((row) => row.every((factor, k) => Math.abs(factor) === Number(k === j)));
        return i < 0 ? new Fraction(0) : point[i].minus(site.shift[i]).times(site.matrix[i][j]);
      });
      return this.reduced(apply(site, parameters).map((x, i) => x.minus(point[i]))).every((gap) => !gap.n);
    }

    /** The operation, moved by whole cells, if it fixes the site to within the coordinates' `doubts`. */
    nearlyFixing(operation, site, doubts) {
      const image = compose(operation, site);
      if (`${image.matrix}` !== `${site.matrix}`) return [];
      const gaps = image.shift.map((x, i) => x.minus(site.shift[i]));
      const cells = gaps.map((gap, i) => (this.periodic[i] ? gap.rounded() : new Fraction(0)));
      const spread = operation.matrix.map((row, i) => row.map((x, j) => Fraction.of(x).minus(new Fraction(i === j)).abs()));
      const allowed = apply({ matrix: spread, shift: gaps.map(() => new Fraction(0)) }, doubts);
      const fixes = gaps.map((gap, i) => gap.minus(cells[i]).abs()).every((gap, i) => !gap.n || gap.below(allowed[i]));
      return fixes ? [{ matrix: operation.matrix, shift: operation.shift.map((x, i) => x.minus(cells[i])) }] : [];
    }

    /** The centre of the images under the group that nearly fixes the site: that group fixes it exactly. */
    snapped(site, doubts) {
      const generators = this.operations.flatMap((operation) => this.nearlyFixing(operation, site, doubts));
      const images = new Map([[`${site.shift}`, site.shift]]);
      for (const point of images.values()) {
        for (const image of generators.map((generator) => apply(generator, point))) images.set(`${image}`, image);
        if (images.size > this.operations.length) return site; // The operations share no fixed point.
      }
      const sum = [...images.values()].reduce((total, point) => total.map((x, i) => x.plus(point[i])));
      return { matrix: site.matrix, shift: sum.map((x) => x.over(images.size)) };
    }
  };
})();
