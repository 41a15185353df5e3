// What sheets are bound into: the contents, if any, and for each page of a sheet one that is blank but for its number.

#import "layout.typ": footer, muted, style
#import "notation.typ": typeset

#let line-of(it, target) = link(target, grid(
  columns: (2em, 5.6em, 1fr, 2em),
  column-gutter: (0.9em, 0em, 0em),
  align: (right, left, left, right).map(side => side + bottom),
  str(it.number),
  typeset(it.symbol),
  text(size: 8.5pt, fill: muted, typeset(it.setting) + " " + box(width: 1fr, repeat(gap: 0.45em, justify: false)[.])),
  str(target.page()),
))

#let table-of-contents(contents) = context {
  let targets = query(<start>).map(it => it.location())
  block(below: 1.3em, text(size: 22pt, contents.title))
  block(below: 2.4em, contents.remark)
  let chapter = none
  columns(2, gutter: 10mm, for (it, target) in contents.lines.zip(targets) {
    // One block, since a sticky heading is still left at the foot of a page's last column.
    let opens = it.chapter != chapter
    block(above: if opens { 1.5em } else { 0.72em }, below: 0.72em, breakable: false, {
      if opens { block(below: 0.9em, strong(it.chapter)) }
      block(above: 0.72em, line-of(it, target))
    })
    chapter = it.chapter
  })
}

#let binding(book, paper) = style(paper, {
  set document(date: none)
  set page(footer: context align(center, footer(str(here().page()))))
  if book.contents != none { table-of-contents(book.contents) }
  for length in book.lengths {
    page[#metadata(none) <start>]
    for _ in range(length - 1) { page[] }
  }
})
