// What the blocks of a sheet share.

#let size = 9.5pt
#let leading = 0.72em
#let muted = luma(30%)
#let margin = (x: 16mm, top: 22mm, bottom: 18mm)

#let style(paper, body) = {
  set page(paper: paper, margin: margin, header-ascent: 35%, footer-descent: 40%)
  set text(font: "Libertinus Serif", size: size, lang: "en", ligatures: false, number-width: "tabular")
  set par(leading: leading, linebreaks: "simple")
  body
}

#let footer(body) = text(size: 8pt, fill: muted, body)

// A block's heading; `keys` head further columns on the same line.
#let title(words, columns: 1, ..keys) = block(
  above: 1.55em,
  below: 0.95em,
  sticky: true,
  grid(columns: columns, strong(words), ..keys),
)

// A heading that runs into its text.
#let run-in(words, body, above: 1.3em, sticky: false) = block(above: above, sticky: sticky, grid(
  columns: (auto, 1fr),
  column-gutter: 0.5em,
  words, body,
))
