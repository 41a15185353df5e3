// A form that answers as one types, and the reading of what is typed there.
"use strict";

symatlas.typed = (() => {
  const { fill } = symatlas.markup;
  const inWorkbench = Boolean(document.getElementById("bench-answer"));

  let unwritten = null;

  function writeAddress() {
    symatlas.address.write({ ...symatlas.address.read(), ...unwritten });
    unwritten = null;
    for (const link of document.querySelectorAll(".settings a[href]")) link.search = location.search;
  }

  /**
   * The address holds what is typed, and so do the links to other settings. The workbench's holds its query instead.
   * Changing it is slow and browsers ration it, so changes that come together are written at once.
   */
  function remember(name, text) {
    if (inWorkbench) return;
    if (!unwritten) queueMicrotask(writeAddress);
    unwritten = { ...unwritten, [name]: text };
  }

  /** `answer` takes the typed text and gives a `verdict`, its `kind` and any `particulars`. */
  function answerIn(form, answer) {
    const [input, line, rest] = ["input", ".verdict", ".particulars"].map((selector) => form.querySelector(selector));
    const update = () => {
      const { kind = "", verdict, particulars } = input.value.trim() ? answer(input.value) : {};
      form.dataset.answer = kind;
      fill(line, verdict);
      fill(rest, particulars);
      remember(input.name, input.value);
    };
    input.value ||= symatlas.address.read()[input.name]?.slice(0, input.maxLength) ?? "";
    input.addEventListener("input", update);
    form.addEventListener("submit", (event) => event.preventDefault());
    update();
  }

  /** Typed text with plain signs, in lower case and without enclosing brackets or stray punctuation. */
  const plain = (text) =>
    text
      .replace(/[−–—]/g, "-")
      .replace(/(\d*|[a-z])[\u0304\u0305]/gi, "-$1")
      .normalize("NFKC")
      .replaceAll("⁄", "/")
      .toLowerCase()
      .replace(/^[\s,;]+|[\s,;]+$|(?<=[xyz)\]]|\/\d+|\.\d+)\.\s*$/g, "")
      .replace(/^[([{'"](.*)[)\]}'"]\+?$/, "$1")
      .replace(/^[\s,;]+|[\s,;]+$/g, "");

  /** Integers parted by spaces or commas, or run together as in `1-10`. */
  function integers(typed, count) {
    const packed = count > 1 && !/[\s,;]/.test(plain(typed));
    const text = plain(packed ? typed.replace(/(\d)[\u0304\u0305]/g, "-$1") : typed);
    if (packed) return /^(-?\d)+$/.test(text) ? text.match(/-?\d/g).map(Number) : [];
    const words = text.split(/[\s,;]+/);
    return words.every((word) => /^[+-]?\d{1,9}$/.test(word)) ? words.map(Number) : [];
  }

  return { answerIn, plain, integers };
})();
