// The shapes that any block may take: a plain table, a card, and rows of figures.

#import "layout.typ": muted, title
#import "notation.typ": series, typeset

#let titled(words) = if words != "" { title(words) }
#let sides = (l: left, c: center, r: right)

#let tabular(part, words, width) = {
  titled(words)
  let head = if part.heads != () { (table.header(..part.heads.map(typeset), table.hline(stroke: 0.4pt)),) } else { () }
  block(above: 0.85em, breakable: part.rows.len() > 16, table(
    columns: part.align.len(),
    align: part.align.clusters().map(side => sides.at(side)),
    stroke: none,
    inset: (left: 0pt, right: 1em, y: 0.36em),
    ..head,
    ..((),..part.rows).join().map(typeset),
  ))
}

#let card(part, words, width) = {
  titled(words)
  block(above: 1.2em, below: 0.72em, sticky: true, typeset(part.heading))
  block(above: 0.72em, grid(
    columns: (auto, 1fr),
    column-gutter: 1em,
    row-gutter: 0.72em,
    ..part.lines.map(it => (it.label, series(it.items, separator: ""))).flatten(),
  ))
}

#let figures(part, words, width) = {
  titled(words)
  let one(it) = {
    let wide = calc.min(width, it.width * 0.6pt)
    box(width: wide, align(center, image(bytes(it.svg), format: "svg", width: wide) + text(8pt, fill: muted, it.caption)))
  }
  block(above: 0.85em, part.figures.map(one).join(h(1em, weak: true)))
}
