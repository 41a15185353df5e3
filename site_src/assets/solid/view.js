// One view: its state, and what the controls and gestures do to it.
"use strict";

globalThis.solid3d.view = (() => {
  const { space, Painter, pointing, gestures, controls } = globalThis.solid3d;
  const { make } = controls;
  const [LEAST_ZOOM, MOST_ZOOM] = [0.5, 3];
  const ROOM_FOR_LETTERS = 0.18;
  const TIP_GAP = 18;
  const HELP =
    "Drag, or use the arrow keys, to turn the cell. Point at anything to name it. " +
    "The buttons ‹ and ›, or the keys p and n, step through what is shown. Enter goes to its operation.";

  function caption({ periodic, remark, kinds }) {
    const shape = ["One period of the rod", "One cell of the layer", "One cell"][periodic.filter(Boolean).length - 1];
    return [
      `${shape}${remark}. Lengths and angles that the symmetry leaves free are arbitrary.`,
      kinds.some((kind) => kind.hand) ? "A coil winds with the hand of its screw axis." : "",
      kinds.some((kind) => kind.shape === "plane" && kind.symbol !== "m")
        ? "An arrow gives the direction of a glide."
        : "",
      "A point on a face of the cell is repeated on the opposite face.",
    ].join(" ");
  }

  class View {
    constructor(section, scene) {
      const kinds = new Set(scene.kinds.filter((kind) => kind.on));
      const { thinned, position } = scene;
      this.scene = scene;
      this.start = { attitude: scene.attitude, zoom: 1, closeUp: 1, perspective: true };
      this.state = { ...this.start, kinds, thinned, position, unit: true, orbit: true, pointed: null };
      this.canvas = make("canvas", {
        tabIndex: 0,
        role: "application",
        ariaLabel: `The cell in three dimensions. ${HELP}`,
      });
      this.tip = make("div", { className: "tip", role: "status" });
      const { toolbar, panel, refresh } = controls(scene, this);
      this.refresh = refresh;
      const stage = make("div", { className: "stage" }, this.canvas, this.tip);
      const notes = make("div", { className: "notes" }, make("p", {}, HELP), make("p", {}, caption(scene)));
      const frame = make("div", { className: "solid" }, stage, toolbar, panel, notes);
      section.append(frame);
      gestures(this.canvas, frame, this);
      new ResizeObserver(() => this.change()).observe(this.canvas);
      matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.change());
      this.change();
    }

    /** The figures and points that are switched on. */
    things() {
      const { kinds, thinned, orbit, position } = this.state;
      const kept = ({ kind, innermost }) => kinds.has(kind) && (!thinned || innermost || kind.shape === "point");
      return [...this.scene.figures.filter(kept), ...(orbit ? this.scene.orbits[position].images : [])];
    }

    /** Browsers hand over at most one movement of the pointer for each frame, so there is no need to wait for one. */
    paint() {
      if (this.canvas.clientWidth)
        this.outlines = new Painter(this.canvas, this.scene, this.state).paint(this.things());
    }

    change(alter) {
      if (!this.canvas.clientWidth) return;
      alter?.();
      this.name(null);
      this.refresh();
      this.paint();
    }

    /** A close-up eases off as the cell turns and needs its room again. */
    turn(sideways, downwards) {
      this.state.closeUp = Math.max(1, this.state.closeUp - Math.hypot(sideways, downwards));
      this.state.attitude = space.turned(this.state.attitude, sideways, downwards);
      this.name(null);
      this.paint();
    }

    /** As in the flat diagrams: one edge towards the reader, the next down, the last across, and no perspective. */
    lookAlong(axis) {
      const attitude = space.facing(this.scene.basis[axis], this.scene.basis[(axis + 2) % 3]);
      const corners = [...this.scene.cell.edges, ...this.scene.unit.edges].flat();
      const spread = corners.flatMap((corner) => attitude.slice(0, 2).map((row) => Math.abs(space.dot(row, corner))));
      const closeUp = Math.max(1, (1 + ROOM_FOR_LETTERS) / (Math.max(...spread) + 1.5 * ROOM_FOR_LETTERS));
      this.change(() => Object.assign(this.state, { attitude, closeUp, perspective: false }));
    }

    home() {
      this.change(() => Object.assign(this.state, this.start));
    }

    magnify(factor) {
      this.change(() => (this.state.zoom = Math.min(MOST_ZOOM, Math.max(LEAST_ZOOM, this.state.zoom * factor))));
    }

    /** Puts words to a thing, and marks its operation in the page's list. */
    name(thing) {
      const itemOf = (named) => (named ? document.getElementById(named.item) : null);
      itemOf(this.state.pointed)?.classList.remove("is-pointed");
      itemOf(thing)?.classList.add("is-pointed");
      if (thing === this.state.pointed) return;
      this.state.pointed = thing;
      const lines = thing ? pointing.words(thing, this.scene.orbits[this.state.position], this.scene) : [];
      this.tip.replaceChildren(...lines.map((line, i) => make(i < 2 ? "div" : "small", {}, line)));
    }

    point(thing, [x, y] = [0, 0]) {
      const changed = thing !== this.state.pointed;
      this.name(thing);
      if (changed) this.paint();
      const { offsetWidth: width, offsetHeight: height } = this.tip;
      const fitsBelow = y + TIP_GAP + height <= this.canvas.clientHeight;
      this.tip.style.left = `${Math.max(0, Math.min(x + TIP_GAP, this.canvas.clientWidth - width))}px`;
      this.tip.style.top = `${Math.max(0, fitsBelow ? y + TIP_GAP : y - TIP_GAP - height)}px`;
    }

    pointAt(place, reach) {
      this.point(pointing.thingAt(place, this.outlines, reach), place);
    }

    /** The words go in a corner, away from what they name. */
    step(by) {
      const things = this.things();
      if (!things.length) return;
      const place = things.indexOf(this.state.pointed);
      const thing = things.at((place < 0 ? Math.min(by, 0) : place + by) % things.length);
      const [, y] = space.middle(this.outlines.get(thing));
      const { clientHeight: height } = this.canvas;
      this.point(thing, [-TIP_GAP, y < height / 2 ? height + TIP_GAP : -TIP_GAP]);
    }

    goToOperation() {
      const item = this.state.pointed && document.getElementById(this.state.pointed.item);
      if (!item) return;
      item.tabIndex = -1;
      item.focus({ preventScroll: true });
      item.scrollIntoView({ block: "center" });
      item.classList.add("is-pointed");
    }
  }

  return (section, data) => new View(section, globalThis.solid3d.scene(data));
})();
