// Projects the scene and paints it from back to front. What is far is thin and pale, and passes behind what is near.
"use strict";

globalThis.solid3d.Painter = (() => {
  const { dot, cross, moved, from, between, length, unit, middle } = globalThis.solid3d.space;
  const { symbols } = globalThis.solid3d;
  const EYE = 4.5; // Lengths are in radii of the scene.
  const PIECE = 0.11;
  const OVERHANG = 0.075;
  const COIL = { radius: 0.019, pitch: 0.11, steps: 12 };
  const MARGIN = 1.17;

  const nearness = (depth) => 0.5 + 0.6 * depth;
  const divided = (start, end, count) => Array.from({ length: count + 1 }, (_, k) => between(start, end, k / count));

  /** A helix round a line: anticlockwise as it comes towards you if the hand is 1. */
  function coil(start, end, hand) {
    const along = unit(from(start, end));
    const u = unit(cross(along, [0.3, 0.5, 0.8]));
    const v = cross(along, u);
    const count = Math.ceil((length(from(start, end)) / COIL.pitch) * COIL.steps);
    return divided(start, end, count).map((point, k) => {
      const angle = (hand * 2 * Math.PI * k) / COIL.steps;
      return moved(moved(point, u, COIL.radius * Math.cos(angle)), v, COIL.radius * Math.sin(angle));
    });
  }

  /** One picture. `outlines` then tells where on the screen each thing is. */
  return class Painter {
    constructor(canvas, state) {
      const { clientWidth: width, clientHeight: height } = canvas;
      Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
      this.pen = canvas.getContext("2d");
      this.pen.scale(devicePixelRatio, devicePixelRatio);
      this.tone = symbols.palette(this.pen, canvas);
      this.state = state;
      this.centre = [width / 2, height / 2];
      this.scale = (state.zoom * Math.min(width, height)) / 2 / MARGIN;
      this.size = Math.min(1.1, Math.max(0.7, this.scale / 250));
      this.strokes = [];
      this.outlines = new Map();
    }

    project = (point) => {
      const [x, y, depth] = this.state.attitude.map((row) => dot(row, point));
      const scale = this.scale * (this.state.perspective ? EYE / Math.max(EYE - depth, 1) : 1);
      return [this.centre[0] + scale * x, this.centre[1] - scale * y, depth];
    };

    /** What is pointed at is painted last, and at full strength. */
    later(thing, depth, draw) {
      const marked = thing === this.state.pointed;
      const near = marked ? 1 : nearness(depth);
      this.strokes.push([depth + (marked ? 9 : 0), () => draw((name) => this.tone(name, near), near, marked)]);
    }

    /** In pieces, each at its own depth. A rim in the paper's colour cuts the lines that pass behind. */
    line(thing, points, { colour, width, dashes = [], rim = 0, stride = 1, lift = 0 }) {
      const { pen } = this;
      const flat = points.map(this.project);
      let travelled = 0;
      for (let k = 0; k < flat.length - 1; k += stride) {
        const piece = flat.slice(k, k + stride + 1);
        const offset = travelled;
        travelled += Math.hypot(piece.at(-1)[0] - piece[0][0], piece.at(-1)[1] - piece[0][1]);
        this.later(thing, (piece[0][2] + piece.at(-1)[2]) / 2 + lift, (tone, near, marked) => {
          const own = this.size * width * (0.6 + 0.65 * near) + (marked ? 1.5 : 0);
          symbols.trace(pen, piece);
          if (rim) {
            Object.assign(pen, { strokeStyle: tone("paper"), lineWidth: own + rim, globalAlpha: 0.6 });
            pen.stroke();
          }
          pen.setLineDash(dashes);
          Object.assign(pen, { strokeStyle: tone(colour), lineWidth: own, lineDashOffset: offset, globalAlpha: 1 });
          pen.stroke();
        });
      }
    }

    segment(thing, start, end, style) {
      this.line(thing, divided(start, end, Math.ceil(length(from(start, end)) / PIECE)), style);
    }

    /** It comes a little forward, so that the lines through its place do not strike it out. */
    symbol(thing, point, draw, lift = 0.07) {
      const [x, y, depth] = this.project(point);
      this.later(thing, depth + lift, (tone, near, marked) => {
        const size = this.size * (marked ? 1.45 : 0.78 + 0.35 * near);
        this.pen.transform(size, 0, 0, size, x, y);
        draw(tone);
      });
    }

    label(thing, point, text, colour, height) {
      const { pen } = this;
      const draw = (tone) => {
        Object.assign(pen, { font: `italic bold ${height}px serif`, textAlign: "center", textBaseline: "middle" });
        Object.assign(pen, { strokeStyle: tone("paper"), lineWidth: 3.5, lineJoin: "round" });
        pen.fillStyle = thing ? tone(colour) : this.tone(colour);
        pen.strokeText(text, 0, 0);
        pen.fillText(text, 0, 0);
      };
      this.symbol(thing, point, draw, thing ? 0.1 : 0.6);
    }

    arrow(thing, start, end, colour) {
      this.segment(thing, start, end, { colour, width: 1.4, lift: 0.02 });
      const [tail, tip] = [start, end].map(this.project);
      const shown = Math.hypot(tip[0] - tail[0], tip[1] - tail[1]);
      this.later(thing, tip[2] + 0.02, (tone) => {
        this.pen.fillStyle = tone(colour);
        symbols.arrowhead(this.pen, tail, tip, Math.min(10 * this.size, shown));
      });
    }

    /** Films are faint, so they can all lie behind the lines. */
    film(corners, colour, opacity) {
      const draw = () => {
        symbols.trace(this.pen, corners.map(this.project));
        Object.assign(this.pen, { fillStyle: this.tone(colour), globalAlpha: opacity });
        this.pen.fill();
      };
      this.strokes.push([this.project(middle(corners))[2] - 9, draw]);
    }

    axis(figure) {
      const { kind, corners } = figure;
      const along = unit(from(...corners));
      const ends = [moved(corners[0], along, -OVERHANG), moved(corners[1], along, OVERHANG)];
      const width = kind.hand ? 1 : kind.order === 2 ? 1.5 : 2.1;
      this.segment(figure, ...ends, { colour: kind.colour, width, dashes: symbols.dashes(kind), rim: 3 });
      if (kind.hand) this.line(figure, coil(...corners, kind.hand), { colour: kind.colour, width: 1.6, rim: 2, stride: 3 });
      for (const end of ends) this.point(figure, end);
      return ends;
    }

    /** Drawn a little small, to keep its outline off the cell's edges and off the axes that lie in it. */
    plane(figure, opacity) {
      const { colour, symbol } = figure.kind;
      const centre = middle(figure.corners);
      const corners = figure.corners.map((corner) => moved(corner, unit(from(corner, centre)), 0.035));
      const style = { colour, width: symbol === "m" ? 1.3 : 1.1, dashes: symbols.dashes(figure.kind) };
      this.film(corners, colour, figure === this.state.pointed ? 0.35 : opacity);
      corners.forEach((corner, k) => this.segment(figure, corners.at(k - 1), corner, style));
      // The middles of many planes coincide, so the letter and the arrows stand towards a corner.
      const foot = between(centre, corners[0], 0.62);
      const reach = Math.min(0.075, 0.2 * length(from(centre, corners[0])));
      for (const glide of figure.glides) {
        this.arrow(figure, moved(foot, unit(glide), -reach), moved(foot, unit(glide), reach), colour);
      }
      if (figure.glides.length) this.label(figure, between(centre, corners[0], 0.84), symbol, colour, 16);
      return corners;
    }

    point(thing, at = thing.corners[0]) {
      const { kind, hand } = thing;
      if (kind) this.symbol(thing, at, (tone) => symbols.element(this.pen, kind, tone(kind.colour), tone("paper")));
      else this.symbol(thing, at, (tone) => symbols.point(this.pen, hand, tone), 0.08);
      return [at];
    }

    /** The faces are lit from the reader's upper left, which shows the unit as a solid. */
    unit({ edges, faces }) {
      for (const face of faces) {
        const normal = unit(cross(from(face[0], face[1]), from(face[0], face[2])));
        const lit = Math.abs(dot([-0.5, 0.6, 0.62], this.state.attitude.map((row) => dot(row, normal))));
        this.film(face, "unit", 0.3 - 0.2 * lit);
      }
      for (const edge of edges) this.segment(undefined, ...edge, { colour: "unit", width: 2, lift: -0.01 });
    }

    /** Where a layer or a rod has no period, the edge is only a direction. */
    cell({ cell, corner, cornerIsOrigin, basis, periodic, primed }) {
      for (const edge of cell.edges) this.segment(undefined, ...edge, { colour: "muted", width: 1, lift: -0.03 });
      basis.forEach((edge, i) => {
        const end = moved(corner, edge, periodic[i] ? 1 : 0.4);
        this.segment(undefined, corner, end, { colour: "ink", width: 1.3, lift: -0.02 });
        this.arrow(undefined, end, moved(end, unit(edge), 0.15), "ink");
        const [, , depth] = this.project(moved([0, 0, 0], unit(edge)));
        if (Math.abs(depth) < 0.99) this.label(undefined, moved(end, unit(edge), 0.2), "abc"[i] + (primed ? "′" : ""), "ink", 21);
      });
      const [right, up] = this.state.attitude;
      if (cornerIsOrigin) this.label(undefined, moved(moved(corner, right, -0.075), up, 0.05), "O", "ink", 18);
    }

    paint(scene, things) {
      const planes = things.filter((thing) => thing.kind?.shape === "plane").length;
      const opacity = Math.min(0.13, 0.5 / planes + 0.01);
      this.cell(scene);
      if (this.state.unit) this.unit(scene.unit);
      for (const thing of things) {
        const shape = thing.kind?.shape;
        const drawn = shape === "plane" ? this.plane(thing, opacity) : shape === "axis" ? this.axis(thing) : this.point(thing);
        this.outlines.set(thing, drawn.map(this.project));
      }
      for (const [, draw] of this.strokes.sort((p, q) => p[0] - q[0])) {
        this.pen.save();
        draw();
        this.pen.restore();
      }
      return this.outlines;
    }
  };
})();
