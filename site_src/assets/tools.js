// Loads the scripts that the page at hand needs. They are plain scripts sharing one object, since browsers
// refuse modules and fetch() to a page opened from a folder.
"use strict";

const symatlas = { root: new URL("..", document.currentScript.src), rows: {} };

(() => {
  const requested = new Map();

  /** Gives up this request and those after it, whose scripts may need it. The next use asks for them again. */
  function abandon(name) {
    const error = new Error(`${name.split("/").pop()} did not load`);
    for (const [later, { node, reject, done }] of [...requested].slice([...requested.keys()].indexOf(name))) {
      if (done) continue;
      node.onload = node.onerror = null;
      new Document().adoptNode(node); // A script that is merely removed still runs.
      requested.delete(later);
      reject(error);
    }
  }

  function request(name) {
    const address = new URL(`assets/${name}`, symatlas.root);
    const node = name.endsWith(".css")
      ? Object.assign(document.createElement("link"), { rel: "stylesheet", href: address })
      : Object.assign(document.createElement("script"), { async: false, src: address });
    const state = { node };
    state.loading = new Promise((resolve, reject) => {
      state.reject = reject;
      node.onload = () => resolve((state.done = node));
      node.onerror = () => abandon(name);
    });
    requested.set(name, state);
    document.head.append(node);
    return state;
  }

  /** Adds each of these scripts or style sheets under assets/ once, and gives their nodes. Scripts run in order. */
  symatlas.load = (...names) =>
    Promise.all(
      names
        .map((name) => (/\.(css|js)$/.test(name) ? name : `${name}.js`))
        .map((name) => (requested.get(name) ?? request(name)).loading),
    );

  /** Runs `start` if the page has an entry, and again whenever the workbench shows one. */
  symatlas.withEntry = (start) => {
    const run = () => document.querySelector("[data-entry-tools]") && start();
    document.addEventListener("symatlas:content", run);
    run();
  };

  const tools = (...names) => names.map((name) => `tools/${name}`);
  const needs = {
    body: tools("markup", "finder"),
    "[data-filters]": tools("address", "filters"),
    "[data-absences]": [
      "data/entries",
      "data/absences",
      ...tools("address", "conditions", "observations", "candidates", "absences"),
    ],
    "[data-entry-tools], #bench-forms": tools("address", "typed", "fraction", "triplets", "orbits", "conditions", "entry", "point", "reflection", "copy"),
    "[data-magnetic-reflections], #bench-forms": tools("address", "typed", "magnetic"),
    "#bench-forms": ["workbench/engine", "workbench/forms", "workbench/places", "workbench/page"],
  };
  const needed = Object.entries(needs).flatMap(([selector, names]) => (document.querySelector(selector) ? names : []));

  function start() {
    symatlas.ready = symatlas.load(...needed).catch((error) => {
      const notice = Object.assign(document.createElement("p"), { className: "tools notice", role: "alert" });
      const again = Object.assign(document.createElement("button"), { type: "button", textContent: "Try again" });
      again.onclick = () => {
        notice.remove();
        start();
      };
      notice.append(`The tools of this page could not be started: ${error.message}. `, again);
      document.getElementById("content").prepend(notice);
    });
  }
  start();
})();
