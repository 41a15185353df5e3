// The symbols, in pixels about the origin of a canvas. They follow the flat diagrams.
"use strict";

globalThis.solid3d.symbols = (() => {
  const TURN = 2 * Math.PI;
  const PLANE_DASHES = { m: [], n: [9, 4, 1.5, 4], d: [9, 4, 1.5, 4], e: [9, 3, 1.5, 3, 1.5, 3], c: [1.5, 4] };

  /** Anticlockwise on the screen, from the top. */
  const corners = (order, radius) =>
    Array.from({ length: order }, (_, k) => [Math.sin, Math.cos].map((f) => -radius * f((TURN * k) / order)));

  function trace(pen, points) {
    pen.beginPath();
    for (const [x, y] of points) pen.lineTo(x, y);
  }

  function paint(pen, fill, stroke) {
    pen.closePath();
    Object.assign(pen, { fillStyle: fill, strokeStyle: stroke, lineWidth: 1.2 });
    pen.fill();
    pen.stroke();
  }

  function disc(pen, radius, fill, stroke) {
    pen.beginPath();
    pen.arc(0, 0, radius, 0, TURN);
    paint(pen, fill, stroke);
  }

  /** A lens for order 2, and else a polygon. */
  function plate(pen, order, radius, fill, stroke) {
    if (order === 2) {
      trace(pen, [[0, -radius]]);
      pen.quadraticCurveTo(0.8 * radius, 0, 0, radius);
      pen.quadraticCurveTo(-0.8 * radius, 0, 0, -radius);
    } else {
      trace(pen, corners(order, radius));
    }
    paint(pen, fill, stroke);
  }

  /** Sides drawn on past their corners: anticlockwise for a right-handed screw, clockwise for the others. */
  function tails(pen, { order, step, hand }) {
    if (order === 2) return pen.stroke(new Path2D("M0 -6Q1.8 -9 5 -10M0 6Q-1.8 9 -5 10"));
    const points = corners(order, 7);
    const every = order % step === 0 ? step : order % (order - step) === 0 ? order - step : 1;
    for (let k = 0; k < order; k += every) {
      const [[x, y], [u, v]] = [points[k], points[(k + (hand > 0 ? order - 1 : 1)) % order]];
      const factor = 6.5 / Math.hypot(x - u, y - v);
      trace(pen, [points[k], [x + factor * (x - u), y + factor * (y - v)]]);
      pen.stroke();
    }
  }

  /** An axis seen end on, an inversion point, or a centre. */
  function element(pen, kind, colour, paper) {
    const { order, step, barred } = kind;
    if (order === 1) return disc(pen, 3.4, paper, colour);
    if (barred && order !== 3) {
      plate(pen, order, 8, paper, colour);
      plate(pen, order / 2, 7, colour, colour);
    } else {
      plate(pen, order, barred ? 8 : 7, colour, colour);
    }
    if (barred && order === 3) disc(pen, 2.8, paper, colour);
    pen.lineWidth = 1.6;
    if (step) tails(pen, kind);
  }

  /** An axis that runs to the right: a full or half arrow if it is twofold, and else its symbol, foreshortened. */
  function sideways(pen, kind, colour, paper) {
    if (kind.order > 2) {
      pen.scale(0.68, 1.1);
      return element(pen, kind, colour, paper);
    }
    pen.fillStyle = colour;
    pen.fill(new Path2D(kind.step ? "M8 1L-7 -7L-4 -1H-7V1z" : "M8 0L-6 -4.8L-3.5 0L-6 4.8z"));
  }

  /** A ball. As in the book, a mirror image has a comma, and a point with both hands is halved. */
  function point(pen, hand, tone) {
    const shaded = (colour) => {
      const light = pen.createRadialGradient(-2.5, -2.5, 0, 0, 0, 8);
      light.addColorStop(0, tone("shine"));
      light.addColorStop(0.7, tone(colour));
      return light;
    };
    disc(pen, 7.5, shaded(hand === "mirrored" ? "mirrored" : "same"), tone("rim"));
    if (hand === "both") {
      pen.beginPath();
      pen.arc(0, 0, 7.5, -TURN / 4, TURN / 4);
      paint(pen, shaded("mirrored"), tone("rim"));
    } else if (hand === "mirrored") {
      pen.fillStyle = tone("rim");
      pen.fill(new Path2D("M2.2 -1.2a2.2 2.2 0 1 0 -1.8 2.1q0 1.8 -1.6 3q3.4 -1.1 3.4 -5.1z"));
    }
  }

  function arrowhead(pen, [x, y], [u, v], size) {
    const angle = Math.atan2(v - y, u - x);
    const barb = (spread) => [u - size * Math.cos(angle + spread), v - size * Math.sin(angle + spread)];
    trace(pen, [[u, v], barb(0.4), barb(-0.4)]);
    pen.fill();
  }

  /** Rotation axes and mirrors have full lines. A screw that has a hand is wound with a coil instead of dashed. */
  function dashes({ shape, symbol, step, hand }) {
    if (shape === "plane") return PLANE_DASHES[symbol] ?? [6, 4];
    return step && !hand ? [7, 5] : [];
  }

  /** `tone(name, nearness)` is a colour of the style sheet, paler towards nearness 0 at the back of the cell. */
  function palette(pen, node) {
    const style = getComputedStyle(node);
    const known = new Map();
    const channels = (name) => {
      pen.fillStyle = style.getPropertyValue(`--${name}`); // Read back, any colour is #rrggbb.
      return pen.fillStyle.match(/\w\w/g).map((hex) => parseInt(hex, 16));
    };
    return (name, nearness = 1) => {
      const strength = Math.round(20 * Math.min(1, 0.25 + 0.95 * Math.max(nearness, 0))) / 20;
      const key = `${name} ${strength}`;
      if (!known.has(key)) {
        pen.save();
        const [own, paper] = [name, "paper"].map(channels);
        pen.restore();
        known.set(key, `rgb(${own.map((x, i) => paper[i] + strength * (x - paper[i]))})`);
      }
      return known.get(key);
    };
  }

  return { trace, element, sideways, point, arrowhead, dashes, palette };
})();
