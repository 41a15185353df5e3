#import "layout.typ": size, title
#import "notation.typ": notation, typeset, widest

// Column widths for lists of cells that share them: the first row length that fits into `room`, and if possible
// equal columns, which line up with those of other blocks.
#let column-widths(lists, row-lengths, room) = {
  let gap = 0.9 * size
  let most = widest(lists.join()) + gap
  for length in row-lengths {
    if most * length <= room { return (room / length,) * length }
    let rows = lists.map(cells => cells.chunks(length)).join()
    let needed = range(length).map(x => widest(rows.map(row => row.at(x, default: ()))))
    needed = needed.map(width => if width > 0pt { width + gap } else { width })
    if needed.sum() - gap <= room { return needed.map(width => width + calc.max(0pt, room - needed.sum()) / length) }
  }
  (room,)
}

// One paragraph, with each cell padded to its column. A grid would take several times as long.
#let rows(cells, widths) = notation(
  cells
    .chunks(widths.len())
    .map(row => {
      for ((text, ems), width) in row.slice(0, -1).zip(widths) { text + h(width - ems * size) }
      row.last().first()
    })
    .join(linebreak()),
)

#let numbered-lists(part, words, width) = {
  let widths = column-widths(part.lists.map(it => it.cells), part.row-lengths, width)
  title(words)
  for it in part.lists {
    if it.heading != () { block(above: 1.2em, below: 0.85em, sticky: true, typeset(it.heading)) }
    block(above: 0.85em, breakable: it.cells.len() > 12 * widths.len(), rows(it.cells, widths))
  }
}
