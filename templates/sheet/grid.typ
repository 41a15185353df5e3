#import "layout.typ": column-widths, numbered, rows, title
#import "notation.typ": typeset

#let numbered-lists(part, words, width) = context {
  let sets = part.lists
  let lists = sets.map(it => numbered(it.cells.map(typeset.with(space: h(0.5em)))))
  let widths = column-widths(lists, part.row-lengths, width)
  title(words)
  for (it, cells) in sets.zip(lists) {
    if it.heading != () { block(above: 1.2em, below: 0.85em, sticky: true, typeset(it.heading)) }
    block(above: 0.85em, breakable: cells.len() > 12 * widths.len(), rows(cells, widths))
  }
}
