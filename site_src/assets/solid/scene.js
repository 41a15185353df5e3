// The engine's data, with its points made Cartesian and centred in a sphere of radius 1, and with its kinds named.
"use strict";

globalThis.solid3d.scene = (() => {
  const { cross, moved, from, length, unit, middle, facing, turned } = globalThis.solid3d.space;
  const FOLDS = { 2: "Twofold", 3: "Threefold", 4: "Fourfold", 6: "Sixfold" };
  const SHAPES = ["axis", "plane", "point"];
  const LETTERS = "mabcendg";
  const FARTHEST_UNIT = 1.6; // In radii of the cell. Beyond this, an asymmetric unit may leave the picture.

  const triples = (list) => Array.from({ length: list.length / 3 }, (_, i) => list.slice(3 * i, 3 * i + 3));

  function described({ shape, symbol, on }) {
    if (shape === "plane") {
      const name = { m: "Mirror plane", e: "Double glide plane e" }[symbol] ?? `Glide plane ${symbol}`;
      const colour = { m: "mirror", n: "diagonal", d: "diagonal", g: "other" }[symbol] ?? "axial";
      return { shape, symbol, on, name, colour, rank: LETTERS.indexOf(symbol) };
    }
    const [order, step] = symbol.replace("-", "").split("_").map(Number);
    const barred = symbol.startsWith("-");
    const kind = { shape, symbol, on, order, step, barred, rank: 10 * order + (barred ? 9 : (step ?? 0)) };
    if (order === 1) return { ...kind, name: "Centre of inversion", colour: "ink" };
    const hand = step ? Math.sign(order - 2 * step) : 0;
    const screw = `screw axis ${order}${"₀₁₂₃₄₅"[step]}${[", left-handed", "", ", right-handed"][hand + 1]}`;
    const noun = step ? screw : barred ? `rotoinversion ${shape}` : "rotation axis";
    return { ...kind, hand, name: `${FOLDS[order]} ${noun}`, colour: `order-${order}` };
  }

  const reach = (centre, points) => Math.max(...points.map((point) => length(from(centre, point))));

  /** Nearly the least sphere round the cell and the unit: its centre keeps moving towards the farthest point. */
  function sphere(cell, others) {
    let centre = middle(cell);
    const limit = FARTHEST_UNIT * reach(centre, cell);
    const points = [...cell, ...others.filter((point) => reach(centre, [point]) <= limit)];
    for (let step = 10; step < 200; step++) {
      const farthest = points.reduce((p, q) => (reach(centre, [q]) > reach(centre, [p]) ? q : p));
      centre = moved(centre, from(centre, farthest), 1 / step);
    }
    return { centre, radius: reach(centre, points) };
  }

  /** The bearing counts from a, or from b if a stands upright. */
  function attitude(upright, [a, b], { bearing, elevation }) {
    const right = [a, b].map((edge) => cross(unit(upright), unit(edge))).find((normal) => length(normal) > 0.01);
    const level = facing(cross(right, upright), right);
    return turned(turned(level, (-bearing * Math.PI) / 180, 0), 0, (elevation * Math.PI) / 180);
  }

  return (data) => {
    const real = (steps) => data.basis.reduce((sum, edge, i) => moved(sum, edge, steps[i] / data.steps), [0, 0, 0]);
    const ends = (body) => body.edges.flatMap(triples).map(real);
    const { centre, radius } = sphere(ends(data.cell), ends(data.unit));
    const shrunk = (vector) => vector.map((x) => x / radius);
    const points = (list) => triples(list).map((steps) => shrunk(from(centre, real(steps))));
    const body = ({ edges, faces }) => ({ edges: edges.map(points), faces: faces.map(points) });
    const kinds = data.kinds.map(described);

    const figure = ([kind, corners, glides, innermost, triplet, description, item]) => ({
      kind: kinds[kind],
      corners: points(corners),
      glides: triples(glides).map(real),
      innermost,
      triplet,
      description,
      item,
    });

    function orbit({ name, symmetry, handed, points: list, operations }) {
      const coordinates = triples(list).map((steps) => steps.map((x) => x / data.steps));
      const images = points(list).map((point, i) => ({
        corners: [point],
        coordinates: coordinates[i],
        hand: !handed ? "both" : data.mirrored[operations[i]] ? "mirrored" : "same",
        item: `op-0-${operations[i] + 1}`,
      }));
      return { name, symmetry, images };
    }

    const order = (p, q) => SHAPES.indexOf(p.shape) - SHAPES.indexOf(q.shape) || p.rank - q.rank;
    return {
      ...data,
      attitude: attitude(real(data.viewpoint.upright), data.basis, data.viewpoint),
      basis: data.basis.map(shrunk),
      corner: points(data.corner)[0],
      cornerIsOrigin: data.corner.every((x) => !x),
      cell: body(data.cell),
      unit: body(data.unit),
      kinds: [...kinds].sort(order),
      figures: data.figures.map(figure).sort((p, q) => order(p.kind, q.kind)),
      orbits: data.orbits.map(orbit),
    };
  };
})();
