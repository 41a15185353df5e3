#import "layout.typ": leading, muted, size, title
#import "notation.typ": codes, series, typeset, widest

#let type-column = 2.1 * size
#let brace-column = 0.8 * size

#let brace = place(dx: -0.1em, dy: -0.15em, layout(room => {
  // While the rows are being measured, there is no height to span yet.
  if room.height.pt() == float.inf { return }
  let (w, h) = (0.5em.to-absolute(), room.height + 0.4em.to-absolute())
  let turn = w * 0.8
  curve(
    stroke: 0.5pt,
    curve.move((w, 0pt)),
    curve.quad((w / 2, 0pt), (w / 2, turn)),
    curve.line((w / 2, h / 2 - turn)),
    curve.quad((w / 2, h / 2), (0pt, h / 2)),
    curve.quad((w / 2, h / 2), (w / 2, h / 2 + turn)),
    curve.line((w / 2, h - turn)),
    curve.quad((w / 2, h), (w, h)),
  )
}))

#let aside-size = 8.5pt
#let aside(body) = text(size: aside-size, fill: muted, body)

// Details have thin spaces, of 0.14 em for the usual 0.25.
#let detail(item) = text(spacing: 0.14em, typeset(item.detail))
#let spaces(text) = text.len() - text.replace(" ", "").len()
#let detail-width(item) = widest((item.detail,)) - 0.11 * size * spaces(codes(item.detail))

// Whether items are so many, or their details so long, that a page may have to end among them.
#let long(listed) = listed.len() > 10 or listed.map(it => widest((it.detail,))).sum(default: 0pt) > 500 * size

#let items(kind, classes, widths) = grid(
  columns: (type-column, brace-column, ..widths),
  row-gutter: leading,
  strong(kind),
  ..if classes == () { ([], [none]) },
  ..for (place, braced) in classes.enumerate() {
    let cell = grid.cell.with(breakable: long(braced), inset: (right: 0.8em))
    for (member, it) in braced.enumerate() {
      if place + member > 0 { ([],) }
      if member == 0 {
        (grid.cell(rowspan: braced.len(), breakable: long(braced), if braced.len() > 1 { brace }),)
      }
      let name = par(hanging-indent: 1.4em, typeset(it.name))
      if it.detail == () { (cell(colspan: 2, name),) } else { (cell(name), cell(detail(it))) }
      (cell(aside(typeset(it.asides.first()))), aside(typeset(it.asides.last())))
    }
  },
)

// The columns of names, details and the two asides. If there is room, the asides line up with the last third of
// the page.
#let item-columns(listed, width) = {
  let (gap, tag, indent) = (1.2 * size, 3 * size, type-column + brace-column)
  let within(least, needed) = calc.max(least * width, calc.min(needed + gap, 0.3 * width))
  let remark = within(0.17, widest(listed.map(it => it.asides.first())) * (aside-size / size))
  let name = within(0.22, widest(listed.filter(it => it.detail != ()).map(it => it.name)))
  let both = calc.max(
    name + calc.max(0pt, ..listed.map(detail-width)) + gap,
    widest(listed.map(it => it.name)) + gap,
    width * 2 / 3 - indent,
  )
  (name, calc.min(both, width - indent - remark - tag) - name, remark, tag)
}

#let register(part, words, width) = context {
  set text(top-edge: measure[X].height) // The smaller asides then stand on the line.
  let widths = item-columns(part.chapters.map(it => it.lists.values()).flatten(), width)
  let (name, details, ..asides) = widths
  for it in part.chapters {
    if it.heading == "" {
      title(words, columns: (type-column + brace-column + name + details, ..asides), ..part.aside-heads.map(aside))
    } else {
      title(it.heading)
    }
    for (kind, sets) in it.lists {
      block(above: 0.95em, breakable: long(sets.flatten()), items(kind, sets, widths))
    }
  }
}

#let lists(part, words, width) = {
  title(words)
  for (kind, names) in part.lists {
    block(above: 0.95em, breakable: false, grid(
      columns: (type-column + brace-column, 1fr),
      strong(kind), if names == () [none] else { series(names) },
    ))
  }
}
