// The workbench: the address holds a query, and the page shows the engine's answer to it.
"use strict";

(() => {
  const { forms, places } = symatlas;
  const { element, fill } = symatlas.markup;
  const [progress, status, cancel, refusal, answer, built] = ["progress", "status", "cancel", "refusal", "answer", "built"].map(
    (name) => document.getElementById(`bench-${name}`),
  );
  const bar = progress.querySelector("progress");
  const TITLE = document.title;
  const KEPT_ANSWERS = 20;

  const refuse = (...words) => fill(refusal, element("p", { role: "alert" }, words));

  if (location.protocol === "file:") {
    const folder = decodeURIComponent(symatlas.root.pathname).replace(/^\/(?=[A-Za-z]:)|\/$/g, "");
    const command = element("code", {}, `symatlas serve --out "${folder}"`);
    refuse("The workbench needs a server, and this page was opened from a folder. Run ", command, " and open the address that it prints.");
    return;
  }

  function activity({ wanted, starting, stage, done, total }) {
    if (starting && !total) return "Loading the engine…";
    if (starting) return done < total ? `Loading the engine, ${Math.round(total / 1e6)} MB…` : "Starting the engine…";
    if (wanted && stage) return `${stage}: ${done}${total ? ` of ${total}` : ""} classes…`;
    return wanted ? "Deriving…" : "";
  }

  const engine = new symatlas.Engine((state) => {
    const words = activity(state);
    progress.hidden = !words;
    cancel.hidden = !state.wanted;
    if (state.done < state.total) bar.value = state.done / state.total;
    else bar.removeAttribute("value");
    if (status.textContent !== words) status.textContent = words;
  });

  /** The engine's reply if it is an answer, and null if the job was dropped. Otherwise the page says why there is none. */
  async function ask(request) {
    fill(refusal);
    const reply = await engine.ask(request);
    if (reply?.refusal) refuse(reply.refusal);
    else if (reply?.failure) refuse(`The engine stopped (${reply.failure}). Try again, or use the symatlas command.`);
    else return reply;
  }

  const answers = new Map();
  let shown = null;

  async function deriveScene() {
    const reply = await ask({ query: forms.read(location), scene: true });
    if (!reply) throw new Error(reply === null ? "it was cancelled" : "the engine gave no answer");
    return JSON.parse(reply.scene);
  }

  function present(page) {
    // The engine's templates escape whatever was typed.
    answer.innerHTML = page?.html ?? "";
    Object.assign(answer.querySelector("details#solid") ?? {}, { deriveScene });
    document.title = page ? `${page.title} - ${TITLE}` : TITLE;
    document.dispatchEvent(new Event("symatlas:content"));
  }

  /** An answer that the reader is `returning` to is shown as it was left. */
  async function show(query, returning) {
    const address = forms.addressOf(query);
    shown = address;
    places.leave();
    engine.drop();
    fill(refusal);
    present(answers.get(address));
    if (!Object.keys(query).length) return engine.start();
    if (!answers.has(address)) {
      const page = await ask({ query, built: JSON.parse(built.textContent) });
      if (!page) return;
      answers.set(address, page);
      if (answers.size > KEPT_ANSWERS) answers.delete(answers.keys().next().value);
      present(page);
      document.getElementById(location.hash.slice(1))?.scrollIntoView();
    }
    places.enter(address, returning);
  }

  async function go(query) {
    const address = forms.addressOf(query);
    if (address !== shown) history.pushState(null, "", address);
    const showing = show(query);
    (progress.hidden ? refusal : progress).scrollIntoView({ block: "nearest" });
    await showing;
    // On a phone the form fills the screen.
    if (address === shown && refusal.getBoundingClientRect().top > 0.7 * innerHeight) {
      refusal.scrollIntoView({ block: answer.firstChild ? "start" : "nearest" });
    }
  }

  function follow(returning) {
    const query = forms.read(location);
    if (forms.addressOf(query) === shown) return;
    forms.fill(query);
    show(query, returning);
  }

  async function download(format) {
    const file = await ask({ query: forms.read(location), format });
    if (!file) return;
    const href = URL.createObjectURL(new Blob([file.text]));
    element("a", { href, download: file.name }).click();
  }

  /** Links to the workbench keep the engine that is running. */
  function onLink(event, link) {
    const address = new URL(link.getAttribute("href"), location);
    if (address.origin + address.pathname !== new URL("workbench.html", symatlas.root).href) return;
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    if (!link.getAttribute("href").startsWith("#")) {
      event.preventDefault();
      forms.fill(forms.read(address));
      go(forms.read(address));
    } else if (shown.includes("#")) {
      // The anchor would replace a long query.
      event.preventDefault();
      document.getElementById(address.hash.slice(1))?.scrollIntoView();
    }
  }

  document.addEventListener("click", (event) => {
    const [link, button] = ["a[href]", "button[data-format]"].map((selector) => event.target.closest(selector));
    if (link) onLink(event, link);
    else if (button) download(button.dataset.format);
  });
  cancel.addEventListener("click", () => {
    engine.cancel();
    fill(refusal, element("p", { class: "notice", role: "status" }, "Cancelled."));
  });
  addEventListener("popstate", () => follow(true));
  forms.start(go);
  follow(performance.getEntriesByType("navigation")[0]?.type !== "navigate");
})();
