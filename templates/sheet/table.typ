#import "grid.typ": column-widths, rows
#import "layout.typ": size, title
#import "notation.typ": codes, notation, typeset, unbroken, widest

#let indent = 0.7

#let side-lines(row) = notation(row.side.map(((depth, it)) => h(depth * indent * 1em) + codes(it)).join(linebreak()))

#let labelled-rows(part, words, width) = context {
  let (subheads, side-subhead, rows: found) = part
  let gap = 0.8 * size
  let headings = (part.side-head, ..found.map(it => it.side-heading)).dedup().map(it => measure(it).width)
  let lines = found.map(it => it.side).sum().map(((depth, (text, ems))) => (text, ems + depth * indent))
  let (number, letter, symbol, side) = (
    widest(found.map(it => it.labels.at(0))),
    widest(found.map(it => it.labels.at(1))),
    calc.max(widest(found.map(it => it.labels.at(2))), 2.2 * size) + 3pt,
    calc.max(calc.min(widest((side-subhead, ..lines)), width / 3), ..headings) + 1pt,
  )
  let room = width - number - letter - symbol - side - 4 * gap
  let subhead = subheads.map(unbroken).join(h(1.2em, weak: true))
  // The header comes again on each page, so it holds the subheads only if they are few.
  let few = subheads.len() <= 4

  title(words)
  if not few { block(below: 1em, subhead) }
  grid(
    columns: (number, letter, symbol, room, side),
    column-gutter: gap,
    row-gutter: if part.at("close", default: false) { 0.95em } else { 1.3em },
    align: (right, left, left, left, left),
    grid.header(
      grid.cell(colspan: 3, align: left, box(width: 25mm, text(size: 8pt, par(leading: 0.45em)[
        #part.label-heads.map(it => upper(it.first()) + it.slice(1)).join("," + linebreak())
      ]))),
      align(center)[#part.head #if few and subheads != () { block(above: 1.1em, subhead) }],
      [#part.side-head #if side-subhead != () { block(above: 1.1em, typeset(side-subhead)) }],
    ),
    ..for it in found {
      let widths = column-widths((it.cells,), it.row-lengths, room)
      let cells = (..it.labels.map(typeset), rows(it.cells, widths), side-lines(it))
      // A heading at the side belongs to its row, so that no page ends on it.
      if it.side-heading != "" {
        let above = (hide[G],) * 4 + (it.side-heading,)
        cells = above.zip(cells).map(pair => stack(spacing: 0.95em, ..pair))
      }
      cells.map(grid.cell.with(breakable: it.cells.len() > 16 * widths.len() or it.side.len() > 24))
    },
  )
}
