// Copies the operations or the positions, and downloads the entry's record.
"use strict";

symatlas.withEntry(() => {
  const { record, json, texts } = symatlas.entry;
  const [status, copied] = ["copy-status", "copied"].map((id) => document.getElementById(id));

  async function copy(format) {
    copied.value = texts[format];
    copied.hidden = false;
    status.textContent = "";
    try {
      await navigator.clipboard.writeText(texts[format]);
      status.textContent = `Copied as ${format}.`;
    } catch {
      // Pages served over plain HTTP have no navigator.clipboard.
      copied.select();
      status.textContent = document.execCommand("copy") ? `Copied as ${format}.` : "Copy the selected text below.";
    }
  }

  /** A link to the file would only open it, in a site read from a folder. */
  function download() {
    const href = URL.createObjectURL(new Blob([json], { type: "application/json" }));
    const id = record.id ?? `${record.family}:${record.number}:unlisted`;
    symatlas.markup.element("a", { href, download: `${id.replaceAll(":", "-")}.json` }).click();
  }

  for (const button of document.querySelectorAll("[data-copy]")) {
    button.addEventListener("click", () => copy(button.dataset.copy));
  }
  document.querySelector("[data-download]").addEventListener("click", download);
});
