// One entry's sheet, for symatlas.render.sheet. All text comes as JSON, and none of it is evaluated.

#import "diagrams.typ": diagrams
#import "headline.typ": headline, running-head
#import "layout.typ": leading, muted
#import "sections.typ": lay-out, runs-in

#let entry = json(bytes(sys.inputs.entry))
#let margin = (x: 16mm, top: 22mm, bottom: 18mm)

#set document(title: entry.bookmark, date: none)
#set page(
  paper: sys.inputs.paper,
  margin: margin,
  header-ascent: 35%,
  footer-descent: 40%,
  header: context if here().page() > 1 { running-head(entry.headline) },
  footer: context text(size: 8pt, fill: muted, grid(
    columns: (1fr, auto, 1fr),
    align: (left, center, right),
    entry.headline.id, str(int(sys.inputs.first-page) + here().page() - 1), [Derived by symatlas],
  )),
)
#set text(font: "Libertinus Serif", size: 9.5pt, lang: "en", ligatures: false, number-width: "tabular")
#set par(leading: leading, linebreaks: "simple")

// The heading is only a bookmark.
#show heading: none
#heading(entry.bookmark)

#context {
  let (width, height) = (page.width - 2 * margin.x, page.height - margin.top - margin.bottom)
  let laid-out(sections) = sections.map(it => lay-out(it, width)).join()
  let (brief, long) = (entry.front.filter(runs-in), entry.front.filter(it => not runs-in(it)))
  let front = headline(entry) + diagrams(entry, width, height, laid-out(brief)) + laid-out(long)
  let back = lay-out(entry.back.first(), width, above: 1.55em, sticky: true) + laid-out(entry.back.slice(1))
  front
  // As in the book, the generators start the second page, if that makes the sheet two whole pages. Measuring is
  // dear, and is not tried with more cells than a first page can hold.
  if long.map(it => it.parts.first().at("lists", default: ())).flatten().map(it => it.cells.len()).sum() <= 64 {
    let heights = (front, back).map(half => measure(half, width: width).height)
    if calc.max(..heights) <= height and heights.sum() + 1.55em.to-absolute() > height { colbreak() }
  }
  back
}
