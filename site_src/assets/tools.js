// Loads the scripts that the page at hand needs. They are plain scripts sharing one object, since browsers
// refuse modules and fetch() to a page opened from a folder.
"use strict";

const symatlas = { root: new URL("..", document.currentScript.src), rows: {} };

(() => {
  const requested = new Map();

  /** Runs each of these scripts under assets/ once, in the order given. */
  symatlas.load = (...names) =>
    Promise.all(
      names.map((name) => {
        if (!requested.has(name)) {
          const script = document.createElement("script");
          script.src = new URL(`assets/${name}.js`, symatlas.root);
          script.async = false;
          requested.set(name, new Promise((onload, onerror) => Object.assign(script, { onload, onerror })));
          document.head.append(script);
        }
        return requested.get(name);
      }),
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
    "[data-entry-tools], #bench-forms": tools("fraction", "triplets", "orbits", "conditions", "entry", "point", "reflection", "copy"),
    "#bench-forms": ["workbench/engine", "workbench/forms", "workbench/page"],
  };
  symatlas.ready = symatlas.load(
    ...Object.entries(needs).flatMap(([selector, names]) => (document.querySelector(selector) ? names : [])),
  );
})();
