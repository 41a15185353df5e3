// What the tools on an entry's page share: its data, and a form that answers as one types.
"use strict";

symatlas.withEntry(() => {
  const { element, fill, position } = symatlas.markup;
  const data = JSON.parse(document.getElementById("entry-data").textContent);
  const record = JSON.parse(data.json);
  document.querySelector("[data-entry-tools]").hidden = false;

  /** `answer` takes the typed text and gives a `verdict`, its `kind` and any `particulars`. */
  function answerIn(form, answer) {
    const [input, line, rest] = ["input", ".verdict", ".particulars"].map((selector) => form.querySelector(selector));
    const update = () => {
      const { kind = "", verdict, particulars } = input.value.trim() ? answer(input.value) : {};
      form.dataset.answer = kind;
      fill(line, verdict);
      fill(rest, particulars);
    };
    input.addEventListener("input", update);
    form.addEventListener("submit", (event) => event.preventDefault());
    update();
  }

  /** Typed text with plain signs, in lower case and without enclosing brackets. */
  const plain = (text) =>
    text
      .replace(/[−–—]/g, "-")
      .replace(/(\d*|[a-z])[\u0304\u0305]/gi, "-$1")
      .normalize("NFKC")
      .replaceAll("⁄", "/")
      .toLowerCase()
      .trim()
      .replace(/^[([{'"](.*)[)\]}'"]$/, "$1")
      .trim();

  const linkTo = (found) =>
    element("a", { href: `#position-${found.letter}`, class: "position-link" }, position(found));

  symatlas.entry = { ...data, record, orbits: new symatlas.Orbits(record, data.periodic, data.reference), answerIn, plain, linkTo };
});
