#import "layout.typ": muted
#import "notation.typ": typeset, unbroken

// Axes keep their lower-case letters.
#let setting-name(headline) = for word in headline.setting {
  if type(word) == str { smallcaps(word) } else { typeset(word) }
  " "
}

#let schoenflies(letter, lowered, raised) = typeset(letter) + box(place(typeset(raised)) + typeset(lowered))

#let headline(entry) = {
  let it = entry.headline
  // The full symbol stands under the Schoenflies symbol or, where there is none, under the point group.
  let middle = (typeset(it.point-group), [])
  if it.schoenflies != () { middle.insert(0, schoenflies(..it.schoenflies)) }
  block(below: 1.4em, grid(
    columns: (1.25fr, 1.1fr, 0.6fr, auto),
    align: (left + bottom, left + bottom, left + bottom, right + bottom),
    row-gutter: 1.5em,
    column-gutter: 1em,
    ..(unbroken(it.short), ..middle.slice(0, 2), it.system).map(text.with(size: 18pt)),
    text(size: 12pt, it.number),
    text(size: 12pt, unbroken(it.full)),
    grid.cell(colspan: 2, align: right + bottom, if it.patterson != () [Patterson symmetry #text(size: 11pt, unbroken(it.patterson))]),
  ))
  if it.setting != () or it.to-standard != () {
    block(above: 1.5em, text(size: 11pt, setting-name(it)) + h(1fr) + unbroken(it.to-standard))
  }
  for note in it.notes { block(above: 1em, text(size: 8.5pt, fill: muted, note)) }
}

// In a handout.
#let brief-headline(it) = block(below: 0.8em, sticky: true, {
  let names = (it.full, it.point-group).filter(name => name != ()).map(unbroken)
  if it.schoenflies != () { names.insert(1, schoenflies(..it.schoenflies)) }
  text(size: 14pt, unbroken(it.short)) + h(1em) + it.number + h(1em) + setting-name(it)
  let patterson = if it.patterson != () { (box[Patterson #typeset(it.patterson)],) } else { () }
  h(1fr) + (..names, box(it.system), ..patterson).join(h(1.4em, weak: true))
  if it.to-standard != () { block(above: 0.9em, text(size: 8.5pt, unbroken(it.to-standard))) }
  for note in it.notes { block(above: 0.9em, text(size: 8.5pt, fill: muted, note)) }
})

#let running-head(it) = grid(
  columns: (1fr, auto, 1fr),
  align: (left + bottom, center + bottom, right + bottom),
  smallcaps[continued],
  text(size: 11pt, it.number) + if it.setting != () { h(1em) + setting-name(it) },
  text(size: 14pt, unbroken(it.short)),
)
