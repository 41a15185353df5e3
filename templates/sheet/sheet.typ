// One entry's sheet, for symatlas.render.sheet. All text comes as JSON, and none of it is evaluated.

#import "diagrams.typ": diagrams
#import "headline.typ": headline, running-head
#import "layout.typ": footer, margin, style
#import "sections.typ": lay-out, runs-in

#let mark = place[#metadata(none) <mark>]

// As in the book, the generators start the second page, if that makes the sheet two whole pages. The marks tell where
// the halves fell on Typst's last pass; to measure them would be to lay them out again.
#let page-turn = context {
  let marks = query(<mark>).map(it => it.location().position())
  if marks.len() == 3 {
    let (front-end, start, end) = marks
    let fits = start.page == 2 or end.y + 2em.to-absolute() <= start.y
    if front-end.page == 1 and end.page == 2 and fits { colbreak() }
  }
}

#let body(entry) = context {
  let (width, height) = (page.width - 2 * margin.x, page.height - margin.top - margin.bottom)
  let laid-out(sections) = sections.map(it => lay-out(it, width)).join()
  let (brief, long) = (entry.front.filter(runs-in), entry.front.filter(it => not runs-in(it)))
  let front = headline(entry) + diagrams(entry, width, height, laid-out(brief)) + laid-out(long)
  let back = lay-out(entry.back.first(), width, above: 1.55em, sticky: true) + laid-out(entry.back.slice(1))
  front + mark + page-turn + mark + back + mark
}

// The margins look the headline up. Were it part of the page's style, no sheet could reuse the layout of another.
#let sheet(entry, paper) = style(paper, {
  let found() = query(<headline>).first().value
  set page(
    header: context if here().page() > 1 { running-head(found()) },
    footer: context footer[#found().id #h(1fr) Derived by symatlas],
  )
  [#metadata(entry.headline) <headline>]
  body(entry)
})
