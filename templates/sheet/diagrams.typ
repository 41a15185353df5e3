#import "layout.typ": muted

// The drawings' own unit is the CSS pixel. Their smallest type is 10 of these, and must not come out under 6 pt.
#let (largest-unit, smallest-unit) = (0.7pt, 0.602pt)
#let gap = 3mm

#let row(drawings, widths, unit) = block(width: 100%, breakable: false, spacing: 1.2em, grid(
  columns: widths.map(width => width * 1fr),
  column-gutter: gap,
  row-gutter: 0.3em,
  align: center + horizon,
  ..drawings
    .enumerate()
    .map(((x, it)) => (
      grid.cell(x: x, y: 0, image(bytes(it.svg), format: "svg", width: it.width * unit)),
      grid.cell(x: x, y: 1, align: top, text(size: 8pt, fill: muted, it.caption)),
    ))
    .flatten(),
))

// All to one scale, and as many in a row as can then be read. `after` follows them, but if they need more than the
// first page, it fills the room that the first row leaves there.
#let diagrams(entry, width, height, after) = {
  let widths(across) = range(across).map(x => calc.max(
    ..entry.diagrams.chunks(across).map(row => row.at(x, default: (width: 0)).width),
  ))
  let fitting(across) = (width - (across - 1) * gap) / widths(across).sum()
  let across = (if entry.diagrams.len() == 3 { 3 } else { 2 }, 2).find(n => fitting(n) >= smallest-unit)
  if across == none { across = 1 }
  let rows = entry.diagrams.chunks(across)
  let tall = rows.map(row => calc.max(..row.map(it => it.height))).sum()
  let unit = calc.min(largest-unit, fitting(across), calc.max(smallest-unit, 0.5 * height / tall))
  let (first, ..others) = rows.map(it => row(it, widths(across), unit))
  if tall * unit < 0.8 * height { first + others.join() + after } else { first + after + others.join() }
}

// Flat groups have no heights to read, so their diagrams may be smaller: in a row if they fit, or else in a column.
#let small-diagrams(drawings, room) = {
  let (most, least) = (0.42pt, 0.33pt)
  let widths = drawings.map(it => it.width)
  let unit = calc.min(most, (room - gap) / widths.sum())
  if unit >= least { return (width: room, body: row(drawings, widths, unit)) }
  let (width, unit) = (calc.max(..widths), calc.min(least, room / calc.max(..widths)))
  (width: width * unit, body: drawings.map(it => row((it,), (1,), unit)).join())
}
