// What the blocks of a sheet share.

#let size = 9.5pt
#let leading = 0.72em
#let cap-height = 0.658
#let muted = luma(30%)
#let margin = (x: 16mm, top: 22mm, bottom: 18mm)

// `spacing` is added to the height of every line, in ems.
#let style(paper, body, spacing: 0, margin: margin) = {
  set page(paper: paper, margin: margin, header-ascent: 35%, footer-descent: 40%)
  set text(font: "Libertinus Serif", size: size, lang: "en", ligatures: false, number-width: "tabular")
  set text(top-edge: (cap-height + spacing) * 1em) if spacing != 0
  set par(leading: leading, linebreaks: "simple")
  body
}

// Typst hands Python nothing but the PDF, so the places of <start> and <end> go into its properties.
#let report() = context {
  let (page: last, y) = query(<end>).last().location().position()
  let filled = (y - page.margin.top) / (page.height - page.margin.top - page.margin.bottom)
  set document(description: json.encode(pretty: false, (
    bookmarks: query(<start>).map(it => (it.value.bookmark, it.location().page() - 1)),
    length: last - 1 + calc.clamp(filled, 0.01, 0.99),
  )))
}
#let start(entry) = [#metadata((bookmark: entry.bookmark, headline: entry.headline)) <start>]
#let end = place[#metadata(none) <end>]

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
