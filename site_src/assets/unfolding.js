// Fetches the view in three dimensions, or the sum of modes, when its section is first opened, whenever that came.
(() => {
  "use strict";

  const PARTS = ["space", "scene", "symbols", "painter", "pointing", "gestures", "controls", "view"];
  const standsAlone = !document.currentScript.src; // Such a page has this script, and all the others, in itself.
  const started = new WeakSet();

  const loadView = () => standsAlone || symatlas.load(...["view.css", ...PARTS].map((name) => `solid/${name}`));

  async function sceneOf(section) {
    if (section.deriveScene) return section.deriveScene(); // In the workbench.
    const path = section.dataset.scene;
    return path ? (await symatlas.load(`../${path}`))[0].scene : JSON.parse(section.querySelector("script").textContent);
  }

  async function start(section) {
    if (!section.matches("details#solid[open]") || started.has(section)) return;
    started.add(section);
    section.querySelector(".notice")?.remove();
    const notice = Object.assign(document.createElement("p"), { className: "tools notice", role: "status" });
    notice.textContent = "Loading…";
    section.append(notice);
    try {
      const [scene] = await Promise.all([sceneOf(section), loadView()]);
      globalThis.solid3d.view(section, scene);
      notice.remove();
    } catch (error) {
      started.delete(section);
      const again = Object.assign(document.createElement("button"), { type: "button", onclick: () => start(section) });
      again.textContent = "Try again";
      notice.replaceChildren(`The view could not be started: ${error.message}. `, again);
    }
  }

  function loadSpectra({ target }) {
    if (standsAlone || !target.matches("#allowed[open], #allowed input")) return;
    const sums = target.closest("#allowed").querySelector("dl");
    symatlas.load("spectra").catch((error) => (sums.textContent = `No sum: ${error.message}. Tick again to retry.`));
  }

  document.addEventListener("toggle", loadSpectra, true);
  document.addEventListener("input", loadSpectra);
  // The event does not bubble, but it can be captured.
  document.addEventListener("toggle", (event) => start(event.target), true);
  document.querySelectorAll("details#solid").forEach(start);
})();
