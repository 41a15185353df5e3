// What lies under the pointer, and the words for it.
"use strict";

globalThis.solid3d.pointing = (() => {
  const HANDS = {
    same: "Same hand as the first point",
    mirrored: "Mirror image of the first point",
    both: "No hand: what sits here is its own mirror image",
  };

  /** The distance from a segment on the screen, and the depth of the segment there. */
  function approach([x, y], [px, py, pz], [qx, qy, qz]) {
    const [u, v] = [qx - px, qy - py];
    const part = Math.min(1, Math.max(0, ((x - px) * u + (y - py) * v) / (u * u + v * v) || 0));
    return [Math.hypot(px + part * u - x, py + part * v - y), pz + part * (qz - pz)];
  }

  /** The depth of a convex polygon under a place, from the triangle that holds it; undefined outside. */
  function depthWithin([x, y], corners) {
    const area = (p, q) => (p[0] - x) * (q[1] - y) - (q[0] - x) * (p[1] - y);
    for (let k = 2; k < corners.length; k++) {
      const [p, q, r] = [corners[0], corners[k - 1], corners[k]];
      const weights = [area(q, r), area(r, p), area(p, q)];
      const total = weights[0] + weights[1] + weights[2];
      if (weights.every((w) => w * total > 0))
        return (weights[0] * p[2] + weights[1] * q[2] + weights[2] * r[2]) / total;
    }
    return undefined;
  }

  /** Small things win over large ones: symbols, axes, outlines, and last the faces of planes. Then the nearest wins. */
  function score(place, corners, reach) {
    const near = (rank, [distance, depth], within) =>
      distance <= within ? rank + depth - distance / within : -Infinity;
    const sides = corners.map((corner, k) => approach(place, corners.at(k - 1), corner));
    if (corners.length > 2) {
      return Math.max(...sides.map((side) => near(10, side, reach)), depthWithin(place, corners) ?? -Infinity);
    }
    const ends = corners.map((corner) => near(30, approach(place, corner, corner), reach + 4));
    return Math.max(...ends, near(20, sides[0], reach));
  }

  function thingAt(place, outlines, reach) {
    let [best, highest] = [null, -Infinity];
    for (const [thing, corners] of outlines) {
      const own = score(place, corners, reach);
      if (own > highest) [best, highest] = [thing, own];
    }
    return best;
  }

  /** A name, a description, and lines of small print. */
  function words(thing, orbit, scene) {
    const operation = globalThis.citedOperation(thing.item);
    const loosely = "up to a lattice translation";
    if (thing.kind) return [thing.kind.name, thing.description, thing.triplet, `Operation ${operation}, ${loosely}`];
    const coordinates = thing.coordinates.map((x) => Number(x.toFixed(3))).join(", ");
    return [
      `Point of ${orbit.name}`,
      coordinates + (scene.remark && " in the cell shown"),
      HANDS[thing.hand],
      `From the first point by operation ${operation}, ${loosely}`,
    ];
  }

  return { thingAt, words };
})();
