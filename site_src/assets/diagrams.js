// Pointing at a symmetry element, or reaching it by keyboard, names it and marks its operation in the page's list.
(() => {
  "use strict";

  const ELEMENT = ".diagram [data-op]";
  const STEPS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };
  const PLANES = { m: "Mirror", g: "Glide" };
  const FOLDS = { 2: "Twofold", 3: "Threefold", 4: "Fourfold", 6: "Sixfold" };
  const SUBSCRIPTS = "\u2080\u2081\u2082\u2083\u2084\u2085";
  const tip = Object.assign(document.createElement("div"), { className: "diagram-tip", hidden: true });
  tip.setAttribute("aria-hidden", "true"); // The element's own title is its accessible name.

  const elementAt = (event) => event.target.closest?.(ELEMENT);
  const itemOf = (element) => document.getElementById(element.dataset.item);
  const line = (tag, text) => Object.assign(document.createElement(tag), { textContent: text });

  function nameOf(element) {
    const { symbol, op } = element.dataset;
    const flat = op.split(",").length === 2;
    if (symbol === "-1") return "Centre of inversion";
    if (symbol in PLANES) return `${PLANES[symbol]} ${flat ? "line" : "plane"}`;
    const [, bar, order, step] = symbol.match(/(-?)(\d)_?(\d?)/);
    const kind = bar ? "rotoinversion" : step ? "screw" : "rotation";
    return `${FOLDS[order]} ${kind} ${flat ? "point" : "axis"}${step && ` ${order}${SUBSCRIPTS[step]}`}`;
  }

  /** An operation as the page's list shows it: by its number, and the heading above that. The view in space asks too. */
  globalThis.citedOperation = (id) => {
    const heading = document.getElementById(id)?.parentNode.previousElementSibling;
    return `(${id.split("-")[2]})${heading?.matches("h3") ? ` under “${heading.textContent}”` : ""}`;
  };

  function mark(nodes) {
    for (const node of document.querySelectorAll(".is-pointed")) node.classList.remove("is-pointed");
    for (const node of nodes) node?.classList.add("is-pointed");
    tip.hidden = true;
  }

  // The list is often out of sight, so the tip gives the operation's number too.
  function explain(element, x, y, hint) {
    mark([element, itemOf(element)]);
    tip.replaceChildren(
      line("div", nameOf(element)),
      line("div", element.querySelector("title").textContent),
      line("small", element.dataset.op),
      line("small", `Operation ${citedOperation(element.dataset.item)}, up to a lattice translation`),
      ...(hint ? [line("small", hint)] : []),
    );
    tip.hidden = false;
    tip.style.left = "0";
    const left = Math.min(x + 12, document.documentElement.clientWidth - tip.offsetWidth - 4);
    const top = y + 16 + tip.offsetHeight > innerHeight ? y - 16 - tip.offsetHeight : y + 16;
    tip.style.left = `${scrollX + Math.max(left, 4)}px`;
    tip.style.top = `${scrollY + top}px`;
  }

  function explainFocused(element) {
    const box = element.getBoundingClientRect();
    const bottom = Math.min(box.bottom, innerHeight);
    explain(element, box.left + box.width / 2, bottom, "Arrow keys: other elements. Enter: go to the operation.");
  }

  function onPointer(event) {
    const element = elementAt(event);
    const item = event.target.closest?.('[id^="op-"]');
    if (element) explain(element, event.clientX, event.clientY);
    else mark(item ? document.querySelectorAll(`.diagram [data-item="${CSS.escape(item.id)}"]`) : []);
  }

  function onKey(event) {
    if (event.key === "Escape") mark([]);
    const element = elementAt(event);
    if (!element || event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key in STEPS) {
      const all = [...element.ownerSVGElement.querySelectorAll("[data-op]")];
      all.at((all.indexOf(element) + STEPS[event.key]) % all.length).focus();
      event.preventDefault();
    } else if (event.key === "Enter") {
      goToItem(element);
    }
  }

  function goToItem(element) {
    const item = itemOf(element);
    if (!item) return;
    item.tabIndex = -1;
    item.focus({ preventScroll: true });
    item.scrollIntoView({ block: "center" });
    mark([element, item]);
  }

  // A thin or dotted line is hard to hit, so each gets a wide unseen twin.
  function widen(element) {
    for (const stroke of element.querySelectorAll(":scope > path:not(.locus)")) {
      const twin = stroke.cloneNode();
      twin.removeAttribute("stroke-dasharray");
      twin.classList.add("target");
      stroke.before(twin);
    }
  }

  function onFocus(event) {
    const element = elementAt(event);
    if (!element) mark([]);
    else if (element.matches(":focus-visible") || !element.matches(".is-pointed")) explainFocused(element);
  }

  function offerEnlarging(figure) {
    const button = Object.assign(line("button", "Enlarge"), { type: "button", className: "enlarge" });
    button.onclick = () => {
      button.textContent = figure.classList.toggle("enlarged") ? "Reduce" : "Enlarge";
      figure.scrollIntoView({ block: "nearest" });
    };
    figure.querySelector("figcaption").append(button);
  }

  function start() {
    tip.hidden = true;
    document.querySelectorAll("#diagrams figure, .figures figure").forEach(offerEnlarging);
    // A tree of subgroups has its parent in the middle.
    for (const tree of document.querySelectorAll(".tree")) tree.scrollLeft = (tree.scrollWidth - tree.clientWidth) / 2;
    const elements = document.querySelectorAll(ELEMENT);
    if (!elements.length) return;
    document.body.append(tip);
    for (const element of elements) {
      if (!element.hasAttribute("tabindex")) element.setAttribute("tabindex", "-1");
      element.setAttribute("role", "img");
      widen(element);
    }
    // Scrolling moves things under a resting pointer, and must not undo what the keyboard has marked.
    document.addEventListener("pointermove", onPointer);
    document.addEventListener("pointerdown", onPointer);
    document.addEventListener("focusin", onFocus);
    document.addEventListener("keydown", onKey);
  }

  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start);
  else start();
  document.addEventListener("symatlas:content", start); // The workbench shows another entry.
})();
