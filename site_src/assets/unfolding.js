// Fetches and starts the view in three dimensions when its section is first opened, whenever that section came.
(() => {
  "use strict";

  const PARTS = ["space", "scene", "symbols", "painter", "pointing", "gestures", "controls", "view"];
  const here = document.currentScript.src;
  const started = new WeakSet();
  const requested = new Map();

  /** Adds a script or a style sheet to the page, once. Scripts run in the order in which they are asked for. */
  function load(path) {
    if (!requested.has(path)) {
      const address = new URL(path, here);
      const node = path.endsWith(".css")
        ? Object.assign(document.createElement("link"), { rel: "stylesheet", href: address })
        : Object.assign(document.createElement("script"), { async: false, src: address });
      const loading = new Promise((resolve, reject) => {
        node.onload = () => resolve(node);
        node.onerror = () => reject(new Error(`${address.pathname.split("/").pop()} did not load`));
      });
      requested.set(path, loading);
      document.head.append(node);
    }
    return requested.get(path);
  }

  /** A page that stands alone has this script, and all the others, in itself. */
  const loadView = () =>
    here && Promise.all(["view.css", ...PARTS.map((part) => `${part}.js`)].map((name) => load(`solid/${name}`)));

  async function sceneOf(section) {
    if (section.deriveScene) return section.deriveScene(); // In the workbench.
    const path = section.dataset.scene;
    return path ? (await load(`../${path}`)).scene : JSON.parse(section.querySelector("script").textContent);
  }

  async function start(section) {
    if (!section.matches("details#solid[open]") || started.has(section)) return;
    started.add(section);
    const notice = Object.assign(document.createElement("p"), { role: "status", textContent: "Loading…" });
    section.append(notice);
    try {
      const [scene] = await Promise.all([sceneOf(section), loadView()]);
      globalThis.solid3d.view(section, scene);
      notice.remove();
    } catch (error) {
      notice.textContent = `The view could not be started: ${error.message}. Reload the page to try again.`;
    }
  }

  // The event does not bubble, but it can be captured.
  document.addEventListener("toggle", (event) => start(event.target), true);
  document.querySelectorAll("details#solid").forEach(start);
})();
