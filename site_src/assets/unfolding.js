// Fetches and starts the view in three dimensions when its section is first opened, whenever that section came.
(() => {
  "use strict";

  const PARTS = ["space", "scene", "symbols", "painter", "pointing", "gestures", "controls", "view"];
  const here = document.currentScript.src;
  const started = new WeakSet();
  const requested = new Map();

  /** Adds a script or a style sheet to the page once, or again if it failed. */
  function load(tag, path, properties) {
    if (!requested.has(path)) {
      const node = Object.assign(document.createElement(tag), properties);
      node[tag === "link" ? "href" : "src"] = new URL(path, here);
      const loading = new Promise((resolve, reject) => {
        node.onload = () => resolve(node);
        node.onerror = () => {
          requested.delete(path);
          reject(new Error(`${path} did not load`));
        };
      });
      requested.set(path, loading);
      document.head.append(node);
    }
    return requested.get(path);
  }

  /** A page that stands alone has this script, and all the others, in itself. */
  async function loadView() {
    if (!here) return;
    const style = load("link", "solid/view.css", { rel: "stylesheet" });
    for (const part of PARTS) await load("script", `solid/${part}.js`);
    await style;
  }

  async function sceneOf(section) {
    const path = section.dataset.scene;
    return path ? (await load("script", `../${path}`)).scene : JSON.parse(section.querySelector("script").textContent);
  }

  async function start(section) {
    if (!section.matches("details#solid[open]") || started.has(section)) return;
    started.add(section);
    section.querySelector("p.notice")?.remove();
    const notice = Object.assign(document.createElement("p"), { className: "notice", role: "status" });
    section.append(notice);
    notice.textContent = "Loading…";
    try {
      const [scene] = await Promise.all([sceneOf(section), loadView()]);
      globalThis.solid3d.view(section, scene);
      notice.remove();
    } catch (error) {
      started.delete(section);
      notice.textContent = `The view could not be started: ${error.message}. Close and open it to try again.`;
    }
  }

  // The event does not bubble, but it can be captured.
  document.addEventListener("toggle", (event) => start(event.target), true);
  document.querySelectorAll("details#solid").forEach(start);
})();
