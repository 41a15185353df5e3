// One entry's sheet, for symatlas.render.sheet. All text comes as JSON, and none of it is evaluated.

#import "diagrams.typ": diagrams
#import "headline.typ": headline, running-head
#import "layout.typ": end, footer, margin, report, start, style
#import "sections.typ": lay-out, runs-in

#let mark = place[#metadata(none) <mark>]

// As in the book, the generators start the second page, if that makes the sheet two whole pages. Typst's first pass
// tries it, and the marks tell the next how it fell; to measure the halves would be to lay them out again.
#let page-turn(height) = context {
  let marks = query(<mark>).map(it => it.location().position())
  let needs-both(front, _, back) = front.y + back.y - 2 * margin.top + 1.55em.to-absolute() > height
  if marks == () or marks.map(it => it.page) == (1, 2, 2) and needs-both(..marks) { colbreak() }
}

#let body(entry) = context {
  let (width, height) = (page.width - 2 * margin.x, page.height - margin.top - margin.bottom)
  let laid-out(sections) = sections.map(it => lay-out(it, width)).join()
  let (brief, long) = (entry.front.filter(runs-in), entry.front.filter(it => not runs-in(it)))
  let opening = if entry.diagrams == () { laid-out(brief) } else { diagrams(entry, width, height, laid-out(brief)) }
  let front = headline(entry) + opening + laid-out(long)
  let back = if entry.back != () {
    lay-out(entry.back.first(), width, above: 1.55em, sticky: true) + laid-out(entry.back.slice(1))
  }
  front + mark + page-turn(height) + mark + back + mark + end
}

// The margins look the headline up. Were it part of the page's style, no sheet could reuse the layout of another.
#let sheet(entry, paper) = style(paper, spacing: entry.at("spacing", default: 0), {
  let found() = query(<start>).first().value.headline
  set page(
    header: context if here().page() > 1 { running-head(found()) },
    footer: context footer[#found().id #h(1fr) Derived by symatlas],
  )
  report()
  start(entry)
  body(entry)
})
