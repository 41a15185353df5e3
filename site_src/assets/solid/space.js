// Cartesian vectors, and the attitude of the cell: the vectors that point right, up and at the reader.
"use strict";

globalThis.solid3d = {};

globalThis.solid3d.space = (() => {
  const dot = (u, v) => u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
  const cross = (u, v) => [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
  const moved = (point, vector, factor = 1) => point.map((x, i) => x + factor * vector[i]);
  const from = (start, end) => moved(end, start, -1);
  const between = (start, end, part) => moved(start, from(start, end), part);
  const length = (vector) => Math.hypot(...vector);
  const unit = (vector) => vector.map((x) => x / length(vector));
  const middle = (points) => points.reduce((sum, point) => moved(sum, point, 1 / points.length), [0, 0, 0]);

  /** With one vector at the reader, and another as near to the right as it can be. */
  function facing(towards, across) {
    const out = unit(towards);
    const up = unit(cross(out, across));
    return [cross(up, out), up, out];
  }

  /** The near side of the cell goes right and down by these angles. */
  function turned([right, up, out], sideways, downwards) {
    const mixed = (u, v, angle) => u.map((x, i) => x * Math.cos(angle) + v[i] * Math.sin(angle));
    return facing(mixed(mixed(out, right, -sideways), up, downwards), mixed(right, out, sideways));
  }

  return { dot, cross, moved, from, between, length, unit, middle, facing, turned };
})();
