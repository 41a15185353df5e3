// Lays out the shapes of symatlas.notation.layout, whatever block they come from.

#import "basic.typ": card, figures, tabular
#import "grid.typ": numbered-lists
#import "layout.typ": run-in, title
#import "notation.typ": series, typeset
#import "register.typ": lists, register
#import "table.typ": labelled-rows

#let running(part, words, body, gap: 0em, sticky: false, ..options) = if words != "" {
  run-in(strong(words) + h(gap), body, sticky: sticky, ..options)
} else {
  run-in(h(1em) + part.label + h(0.7em), body, above: 0.95em, sticky: sticky)
}

#let side-by-side(part, words, width) = {
  title(words)
  block(breakable: false, grid(
    columns: (1fr,) * 3,
    inset: (right: 1em),
    ..part.columns.map(lines => lines.map(typeset).join(linebreak())),
  ))
}

#let shapes = (
  Grid: numbered-lists, Table: labelled-rows, Columns: side-by-side, Register: register, Lists: lists,
  Tabular: tabular, Card: card, Figures: figures,
)

#let runs-in(section) = section.parts.first().kind not in shapes

// The heading goes with the first part. `options` are for a heading that runs in.
#let lay-out(section, width, sticky: false, ..options) = for (place, part) in section.parts.enumerate() {
  let words = if place == 0 { section.heading } else { "" }
  // Running lines stay together, so that no page starts with one that has lost its heading.
  let sticky = sticky or place + 1 < section.parts.len()
  if part.kind == "Series" {
    running(part, words, series(part.items), gap: 0.7em, sticky: sticky, ..options)
  } else if part.kind == "Prose" {
    running(part, words, typeset(part.text), sticky: sticky, ..options)
  } else {
    shapes.at(part.kind)(part, words, width)
  }
}
