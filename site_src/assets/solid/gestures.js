// The mouse and fingers on the canvas, and keys anywhere in the `frame` around it, as calls on the view.
"use strict";

globalThis.solid3d.gestures = (canvas, frame, view) => {
  const STEP = Math.PI / 24;
  const SLIP = 5; // A press that moves fewer pixels is a tap.
  const KEYS = {
    ArrowLeft: () => view.turn(-STEP, 0),
    ArrowRight: () => view.turn(STEP, 0),
    ArrowUp: () => view.turn(0, -STEP),
    ArrowDown: () => view.turn(0, STEP),
    a: () => view.lookAlong(0),
    b: () => view.lookAlong(1),
    c: () => view.lookAlong(2),
    "+": () => view.magnify(1.25),
    "=": () => view.magnify(1.25),
    "-": () => view.magnify(0.8),
    n: () => view.step(1),
    p: () => view.step(-1),
    Home: () => view.home(),
    Enter: () => view.goToOperation(),
    Escape: () => view.point(null),
  };
  const pressed = new Map();
  let dragging = false;

  function placeOf(event) {
    const { left, top } = canvas.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  const apart = (p, q) => Math.hypot(p[0] - q[0], p[1] - q[1]);
  const pointAt = (event) => view.pointAt(placeOf(event), event.pointerType === "touch" ? 12 : 5);

  function drag(event) {
    const [before, now] = [pressed.get(event.pointerId), placeOf(event)];
    if (!dragging && apart(before, now) < SLIP) return;
    dragging = true;
    pressed.set(event.pointerId, now);
    const other = [...pressed.values()].find((place) => place !== now);
    const speed = Math.PI / canvas.clientHeight;
    view.point(null);
    if (other) view.magnify(apart(now, other) / apart(before, other) || 1);
    else view.turn(speed * (now[0] - before[0]), speed * (now[1] - before[1]));
  }

  const listeners = {
    pointerdown(event) {
      if (event.button) return;
      if (!pressed.size) dragging = false;
      pressed.set(event.pointerId, placeOf(event));
      if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
    },
    pointermove(event) {
      event.stopPropagation(); // The flat diagrams would take back the mark in the list of operations.
      if (pressed.has(event.pointerId)) drag(event);
      else pointAt(event);
    },
    pointerup: (event) => pressed.delete(event.pointerId) && !dragging && pointAt(event),
    pointercancel: (event) => pressed.delete(event.pointerId),
    pointerleave: (event) => event.pointerType !== "touch" && view.point(null),
    blur: (event) => frame.contains(event.relatedTarget) || view.point(null),
  };
  for (const [name, listener] of Object.entries(listeners)) canvas.addEventListener(name, listener);

  frame.addEventListener("keydown", (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey || !Object.hasOwn(KEYS, event.key)) return;
    if (event.target.matches(event.key === "Enter" ? "select, button" : "select")) return; // These need their keys.
    event.preventDefault();
    KEYS[event.key]();
  });
  // After a click, Enter is not meant for the button. Some browsers would not even leave the focus in the frame.
  frame.addEventListener("click", (event) => event.detail && event.target.closest("button") && canvas.focus({ preventScroll: true }));
};
