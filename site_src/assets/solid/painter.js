// Projects the scene and paints it from back to front. What is far is thin and pale, and passes behind what is near.
"use strict";

globalThis.solid3d.Painter = (() => {
  const { dot, cross, moved, from, between, length, unit, middle } = globalThis.solid3d.space;
  const { symbols } = globalThis.solid3d;
  const EYE = 4.5; // Lengths are in radii of the scene.
  const END_ON = 0.95; // A cosine.
  const OVERHANG = 0.075;
  const COIL = { radius: 0.024, pitch: 0.12, steps: 12 };
  const [ARROW, LETTER] = [0.14, 0.19]; // How far beyond the end of an edge.

  const nearness = (depth) => 0.5 + 0.6 * depth;
  const divided = (start, end, count) => Array.from({ length: count + 1 }, (_, k) => between(start, end, k / count));

  /** One picture. `outlines` then tells where on the screen each thing is. */
  return class Painter {
    constructor(canvas, scene, state) {
      const { clientWidth: width, clientHeight: height } = canvas;
      Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
      this.pen = canvas.getContext("2d");
      this.pen.scale(devicePixelRatio, devicePixelRatio);
      this.tone = symbols.palette(this.pen, canvas);
      Object.assign(this, { scene, state });
      this.edges = scene.basis.map((edge, i) => {
        const end = moved(scene.corner, edge, scene.periodic[i] ? 1 : 0.35); // Without a period it is only a direction.
        return { end, tip: moved(end, unit(edge), ARROW), letter: moved(end, unit(edge), LETTER) };
      });
      const reach = 1.09 * Math.max(1 + OVERHANG, ...this.edges.map(({ letter }) => length(letter)));
      this.centre = [width / 2, height / 2];
      this.scale = (state.zoom * state.closeUp * Math.min(width, height)) / 2 / reach;
      this.size = Math.min(1.1, Math.max(0.7, this.scale / 250));
      this.strokes = [];
      this.films = [];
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

    /** In pieces, each at its own depth. A rim is rubbed out first, which cuts the lines that pass behind. */
    line(thing, points, { colour, width, dashes = [], rim = 0, lift = 0 }) {
      const { pen } = this;
      const flat = points.map(this.project);
      let travelled = 0;
      for (let k = 1; k < flat.length; k++) {
        const piece = [flat[k - 1], flat[k]];
        const offset = travelled;
        travelled += Math.hypot(piece[1][0] - piece[0][0], piece[1][1] - piece[0][1]);
        this.later(thing, (piece[0][2] + piece[1][2]) / 2 + lift, (tone, near, marked) => {
          const own = this.size * width * (0.6 + 0.65 * near) + (marked ? 1.5 : 0);
          symbols.trace(pen, piece);
          if (rim) {
            Object.assign(pen, { globalCompositeOperation: "destination-out", lineWidth: own + rim });
            pen.stroke();
          }
          pen.setLineDash(dashes);
          pen.globalCompositeOperation = "source-over";
          Object.assign(pen, { strokeStyle: tone(colour), lineWidth: own, lineDashOffset: offset });
          pen.stroke();
        });
      }
    }

    segment(thing, start, end, style) {
      this.line(thing, divided(start, end, Math.ceil(length(from(start, end)) / this.piece)), style);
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
      this.symbol(thing, point, draw, 0.12);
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

    /** Films are faint, so they can all go under the lines. */
    film(corners, colour, opacity) {
      this.films.push(() => {
        symbols.trace(this.pen, corners.map(this.project));
        Object.assign(this.pen, { fillStyle: this.tone(colour), globalAlpha: opacity });
        this.pen.globalCompositeOperation = "destination-over";
        this.pen.fill();
      });
    }

    /** Anticlockwise as it comes towards you, if the hand is 1. The half turns in front of the axis are bold. */
    coil(figure) {
      const { pen } = this;
      const { corners, kind } = figure;
      const along = unit(from(...corners));
      const aside = cross(this.state.attitude[2], along);
      const side = unit(length(aside) > 1e-3 ? aside : this.state.attitude[0]);
      const front = cross(along, side);
      const halves = 2 * Math.ceil(length(from(...corners)) / COIL.pitch);
      const points = divided(...corners, (halves * COIL.steps) / 2).map((point, k) => {
        const angle = (2 * Math.PI * k) / COIL.steps;
        const [across, forward] = [Math.cos(angle), kind.hand * Math.sin(angle)];
        return this.project(moved(moved(point, side, COIL.radius * across), front, COIL.radius * forward));
      });
      for (let half = 0; half < halves; half++) {
        const arc = points.slice((half * COIL.steps) / 2, ((half + 1) * COIL.steps) / 2 + 1);
        const inFront = (half % 2 ? -1 : 1) === kind.hand;
        this.later(figure, arc[COIL.steps / 4][2] + (inFront ? 0.04 : -0.04), (tone, near, marked) => {
          const lineWidth = this.size * (inFront ? 2.3 : 0.7) * (marked ? 1.8 : 0.6 + 0.65 * near);
          symbols.trace(pen, arc);
          Object.assign(pen, { strokeStyle: tone(kind.colour), lineWidth, lineCap: "round" });
          pen.stroke();
        });
      }
    }

    axis(figure) {
      const { kind, corners } = figure;
      const along = unit(from(...corners));
      const ends = [moved(corners[0], along, -OVERHANG), moved(corners[1], along, OVERHANG)];
      const width = kind.hand ? 1 : kind.order === 2 ? 1.5 : 2.1;
      this.segment(figure, ...ends, {
        colour: kind.colour,
        width,
        dashes: symbols.dashes(kind),
        rim: kind.hand ? 1.5 : 3,
      });
      if (kind.hand) this.coil(figure);
      const endOn = Math.abs(dot(along, this.state.attitude[2])) > END_ON;
      ends.forEach((end, k) => {
        if (endOn) return this.point(figure, end);
        const [[x, y], [u, v]] = [ends[1 - k], end].map(this.project);
        this.symbol(figure, end, (tone) => {
          this.pen.rotate(Math.atan2(v - y, u - x));
          symbols.sideways(this.pen, kind, tone(kind.colour), tone("paper"));
        });
      });
      return ends;
    }

    /** Drawn a little small, to keep its outline off the cell's edges and off the axes that lie in it. */
    plane(figure, opacity) {
      const { colour, symbol } = figure.kind;
      const centre = middle(figure.corners);
      const corners = figure.corners.map((corner) => between(corner, centre, 0.045));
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
        const lit = Math.abs(
          dot(
            [-0.5, 0.6, 0.62],
            this.state.attitude.map((row) => dot(row, normal)),
          ),
        );
        this.film(face, "unit", 0.24 - 0.17 * lit);
      }
      for (const edge of edges) this.segment(undefined, ...edge, { colour: "unit", width: 2, lift: -0.06 });
    }

    /** An edge that points at the reader goes unnamed. */
    cell({ cell, corner, cornerIsOrigin, primed }) {
      const [right, up, out] = this.state.attitude;
      for (const edge of cell.edges) this.segment(undefined, ...edge, { colour: "muted", width: 1, lift: -0.08 });
      this.edges.forEach(({ end, tip, letter }, i) => {
        this.segment(undefined, corner, end, { colour: "ink", width: 1.3, lift: -0.07 });
        this.arrow(undefined, end, tip, "ink");
        if (Math.abs(dot(out, unit(from(end, tip)))) > 0.99) return;
        this.label(undefined, letter, "abc"[i] + (primed ? "′" : ""), "ink", 21);
      });
      if (cornerIsOrigin) this.label(undefined, moved(moved(corner, right, -0.07), up, 0.055), "O", "ink", 18);
    }

    paint(things) {
      const { scene } = this;
      const planes = things.filter((thing) => thing.kind?.shape === "plane").length;
      const opacity = Math.min(0.13, 0.5 / planes + 0.01);
      this.piece = things.length > 150 ? 0.4 : 0.11; // A crowd must still turn smoothly.
      this.cell(scene);
      if (this.state.unit) this.unit(scene.unit);
      for (const thing of things) {
        const shape = thing.kind?.shape;
        const drawn =
          shape === "plane" ? this.plane(thing, opacity) : shape === "axis" ? this.axis(thing) : this.point(thing);
        this.outlines.set(thing, drawn.map(this.project));
      }
      this.strokes.sort((p, q) => p[0] - q[0]);
      for (const draw of [...this.strokes.map(([, stroke]) => stroke), ...this.films]) {
        this.pen.save();
        draw();
        this.pen.restore();
      }
      return this.outlines;
    }
  };
})();
