// What the tools on an entry's page share: its data.
"use strict";

symatlas.withEntry(() => {
  const { element, position } = symatlas.markup;
  const { answerIn, plain } = symatlas.typed;
  const data = JSON.parse(document.getElementById("entry-data").textContent);
  const record = JSON.parse(data.json);
  document.querySelector("[data-entry-tools]").hidden = false;
  document.querySelector('.running-head [href="#tools"]').parentNode.hidden = false;

  const linkTo = (found) =>
    element("a", { href: `#position-${found.letter}`, class: "position-link" }, position(found));

  symatlas.entry = { ...data, record, orbits: new symatlas.Orbits(record, data.periodic, data.reference), answerIn, plain, linkTo };
});
