// Sets the spans of symatlas.render.notation. A span is (style, text, bar).

#let signs = ("-": "−", "<=": "≤", ">=": "≥", "'": "′", "eps*": "ε")
#let rule = 0.045em

// Text that is not seen, so that what is copied from the PDF keeps its minus signs and fraction strokes.
#let unseen(body) = box(width: 0pt, scale(x: 2%, origin: left, text(fill: black.transparentize(100%), body)))

#let barred(body, letters) = {
  let lift = if letters in ("a", "c", "x", "y", "z") { -0.06em } else { 0.15em }
  let slant = if letters.match(regex("\d")) == none { 0.09em } else { 0.03em }
  box(stroke: (top: rule), outset: (top: lift, left: -slant, right: slant - 0.08em), body)
}

// It takes no height, so lines with fractions are as far apart as others.
#let fraction(letters) = {
  let (above, below) = letters.split("/")
  set text(size: 0.72em)
  box(width: 0.47em * calc.max(above.len(), below.len()) + 0.24em, height: 0pt, {
    place(bottom + center, dx: -0.01em, dy: -0.5em, above)
    place(bottom + left, dx: 0.12em, unseen("/"))
    place(bottom + center, dy: -0.36em, line(length: 100% - 0.2em, stroke: rule * 1.2))
    place(bottom + center, dx: 0.01em, dy: 0.42em, below)
  })
}

#let slanted(letters) = text(style: "italic", letters)
#let small(letters, shift) = text(size: 0.7em, baseline: shift, {
  let digits = letters.trim(regex("[a-z]"), at: end)
  digits + slanted(letters.slice(digits.len()))
})

#let styles = (
  words: letters => letters,
  upright: letters => if letters == "." { h(0.08em) + letters + h(0.08em) } else { letters },
  italic: letters => text(style: "italic", tracking: 0.02em, letters) + h(0.04em),
  vector: letters => text(weight: "bold", letters),
  script: _ => text(font: "New Computer Modern Math", "𝓅") + h(-0.04em),
  alpha: _ => slanted("α"),
  subscript: letters => small(letters, 0.25em) + h(0.03em),
  superscript: letters => small(letters, -0.55em),
  fraction: fraction,
  operator: letters => h(0.09em) + letters + h(0.09em),
  relation: letters => h(0.22em) + letters + h(0.22em),
  comma: letters => letters + h(0.14em),
  separator: letters => letters,
  silent: letters => if letters == "-" { h(-0.08em) + unseen("−") + h(0.08em) },
)

#let span((style, letters, bar)) = {
  let shown = if style in ("words", "silent") { letters } else { signs.at(letters, default: letters) }
  let body = styles.at(style)(shown)
  if bar { barred(body, letters) } else { body }
}

#let piece(spans) = {
  // A Schoenflies symbol has its superscript above its subscript.
  let stacked = spans.len() > 2 and spans.at(-3).first() == "subscript" and spans.at(-2).at(1) == "^"
  if stacked {
    box(spans.slice(0, -3).map(span).join() + box(place(span(spans.last())) + span(spans.at(-3))))
  } else {
    box(spans.map(span).join())
  }
}

#let typeset(pieces, space: " ") = pieces.map(piece).join(space)
#let unbroken(pieces) = if pieces.len() == 1 { piece(pieces.first()) } else { box(typeset(pieces)) }
#let series(items, separator: ";") = items.map(unbroken).join(separator + h(0.7em, weak: true))
