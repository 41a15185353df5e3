// The buttons and switches. Each switch shows its symbol, so that together they are the key.
"use strict";

globalThis.solid3d.controls = (() => {
  const { symbols } = globalThis.solid3d;
  const GROUPS = { axis: "Axes", plane: "Planes", point: "Centres" };
  const HANDS = { same: "one hand", mirrored: "its mirror image", both: "no hand: its own mirror image" };
  const [WIDTH, HEIGHT] = [44, 26];

  function make(tag, properties, ...children) {
    const node = Object.assign(document.createElement(tag), properties);
    node.append(...children);
    return node;
  }

  /** Set as in the book: a bar for a minus sign, and a subscript for a screw. */
  function typeset({ shape, symbol, order, step, barred }) {
    if (shape === "plane") return make("i", {}, symbol);
    return make("span", { className: barred ? "barred" : "" }, `${order}`, step ? make("sub", {}, `${step}`) : "");
  }

  function sampleOfKind(pen, tone, kind) {
    const colour = tone(kind.colour);
    Object.assign(pen, { strokeStyle: colour, fillStyle: colour, lineWidth: kind.hand ? 0.8 : 1.5 });
    pen.setLineDash(symbols.dashes(kind));
    if (kind.shape === "plane") return sampleOfPlane(pen);
    if (kind.shape === "axis") {
      pen.stroke(new Path2D(kind.order === 2 ? "M-22 0H-2" : "M-22 0H8"));
      if (kind.hand) sampleOfCoil(pen, kind.hand);
      if (kind.order === 2) symbols.sideways(pen, kind, colour);
      pen.translate(kind.order === 2 ? 16 : 9, 0);
    }
    pen.setLineDash([]);
    symbols.element(pen, kind, colour, tone("paper"));
  }

  /** Along a level axis, the near side of a right-handed coil falls to the right. */
  function sampleOfCoil(pen, hand) {
    pen.lineWidth = 2;
    for (const x of [-21, -13, -5]) pen.stroke(new Path2D(`M${x} ${-4 * hand}c3 0 2 ${8 * hand} 5 ${8 * hand}`));
  }

  function sampleOfPlane(pen) {
    const patch = new Path2D("M-12 -8H20L12 8H-20z");
    pen.stroke(patch);
    pen.globalAlpha = 0.2;
    pen.fill(patch);
  }

  /** Gives the toolbar, the panel, and `refresh`, which brings both into line with the view's state. */
  function controls(scene, view) {
    const { state } = view;
    const refreshers = [];

    /** The picture is a background, so that the cell's canvas is the only one in the section. */
    function sample(draw) {
      const node = make("span", { className: "sample" });
      let paper;
      refreshers.push(() => {
        const now = getComputedStyle(node).getPropertyValue("--paper");
        if (now === paper) return;
        paper = now;
        const pen = make("canvas", { width: 3 * WIDTH, height: 3 * HEIGHT }).getContext("2d");
        pen.transform(3, 0, 0, 3, 1.5 * WIDTH, 1.5 * HEIGHT);
        draw(pen, symbols.palette(pen, node));
        node.style.backgroundImage = `url(${pen.canvas.toDataURL()})`;
      });
      return node;
    }

    /** `read` gives the states of all that the switch stands for. */
    function toggle(read, write, name, ...content) {
      const box = make("input", {
        type: "checkbox",
        ariaLabel: name,
        onchange: () => view.change(() => write(box.checked)),
      });
      refreshers.push(() => {
        box.checked = read().some(Boolean);
        box.indeterminate = box.checked && !read().every(Boolean);
      });
      return make("label", { title: name }, box, ...(content.length ? content : [name]));
    }

    const flag = (key, ...rest) =>
      toggle(
        () => [state[key]],
        (on) => (state[key] = on),
        ...rest,
      );
    const button = (name, onclick, text = name) =>
      make("button", { type: "button", ariaLabel: name, title: name, onclick }, text);

    function kindsSwitch(kinds, ...rest) {
      const write = (on) => kinds.forEach((kind) => (on ? state.kinds.add(kind) : state.kinds.delete(kind)));
      return toggle(() => kinds.map((kind) => state.kinds.has(kind)), write, ...rest);
    }

    function group([shape, title]) {
      const kinds = scene.kinds.filter((kind) => kind.shape === shape);
      const one = (kind) =>
        kindsSwitch(
          [kind],
          kind.name,
          sample((...tools) => sampleOfKind(...tools, kind)),
          typeset(kind),
        );
      const legend = make("legend", {}, kindsSwitch(kinds, title));
      return kinds.length ? make("fieldset", { className: "kinds" }, legend, ...kinds.map(one)) : "";
    }

    function orbits() {
      const options = scene.orbits.map(
        ({ name, symmetry }, place) => new Option(`${name}, site symmetry ${symmetry.replaceAll("-", "−")}`, place),
      );
      const choose = () => view.change(() => Object.assign(state, { position: select.selectedIndex, orbit: true }));
      const select = make("select", { ariaLabel: "Wyckoff position", onchange: choose }, ...options);
      refreshers.push(() => (select.selectedIndex = state.position));
      const key = Object.entries(HANDS).map(([hand, text]) => {
        const line = make(
          "span",
          { className: "hand" },
          sample((pen, tone) => symbols.point(pen, hand, tone)),
          text,
        );
        refreshers.push(
          () => (line.hidden = !scene.orbits[state.position].images.some((image) => image.hand === hand)),
        );
        return line;
      });
      return make("fieldset", {}, make("legend", {}, flag("orbit", "Orbit of a Wyckoff position")), select, ...key);
    }

    function tally() {
      const count = make("span", { role: "status" });
      const all = button("Show all", () =>
        view.change(() => Object.assign(state, { kinds: new Set(scene.kinds), thinned: false })),
      );
      refreshers.push(() => {
        const shown = view.things().filter((thing) => thing.kind).length;
        const text = scene.figures.length
          ? `${shown} of ${scene.figures.length} elements shown`
          : "No axis, plane or centre";
        if (count.textContent !== text) count.textContent = text;
        all.ariaDisabled = `${shown === scene.figures.length}`;
      });
      return make("div", { className: "tally" }, count, scene.figures.length ? all : "");
    }

    function unitSample(pen, tone) {
      Object.assign(pen, { strokeStyle: tone("unit"), fillStyle: tone("unit"), lineWidth: 1.5 });
      const box = new Path2D("M-11 -4l6 -5h16v13l-6 5h-16z");
      pen.stroke(box);
      pen.stroke(new Path2D("M-11 -4h16v13m0 -13l6 -5"));
      pen.globalAlpha = 0.3;
      pen.fill(box);
    }

    const row = (...children) => make("div", {}, ...children);
    const along = [..."abc"].map((edge, i) =>
      button(`Along ${edge}${scene.primed ? "′" : ""}`, () => view.lookAlong(i)),
    );
    const toolbar = make(
      "div",
      { className: "toolbar" },
      row(
        ...along,
        button("Reset view", () => view.home()),
      ),
      row(
        button("Zoom out", () => view.magnify(0.8), "−"),
        button("Zoom in", () => view.magnify(1.25), "+"),
      ),
      row(
        button("Previous element", () => view.step(-1), "‹"),
        button("Next element", () => view.step(1), "›"),
      ),
      flag("perspective", "Perspective"),
    );
    const hasParallels = scene.figures.some((figure) => figure.corners.length > 1 && !figure.innermost);
    const panel = make(
      "div",
      { className: "panel" },
      tally(),
      hasParallels ? flag("thinned", "Only one of each set of parallels") : "",
      ...Object.entries(GROUPS).map(group),
      row(flag("unit", "Asymmetric unit", make("b", {}, "Asymmetric unit"), sample(unitSample))),
      orbits(),
    );
    return { toolbar, panel, refresh: () => refreshers.forEach((refresh) => refresh()) };
  }

  return Object.assign(controls, { make });
})();
