// Sheets that follow one another, set closely. One that fits on a page is not split.

#import "diagrams.typ": diagrams, small-diagrams
#import "headline.typ": brief-headline, running-head
#import "layout.typ": end, footer, margin, report, start, style
#import "sections.typ": lay-out

#let margin = (..margin, top: 15mm, bottom: 15mm)

#let laid-out(sections, width) = for section in sections {
  lay-out((..section, parts: section.parts.map(part => (..part, close: true))), width)
}

// A flat group's diagrams stand beside its first sections, as far as these can do without the page's whole width.
#let body(entry, width) = {
  let sections = entry.front + entry.back
  let narrow = (..sections.map(it => it.parts.first().kind), "Register").position(kind => kind in ("Register", "Columns"))
  block(below: 0.8em, sticky: true, start(entry) + line(length: 100%, stroke: 0.5pt))
  brief-headline(entry.headline)
  if entry.diagrams == () {
    laid-out(sections, width)
  } else if entry.at("flat", default: false) and narrow > 0 {
    let (aside, gap) = (small-diagrams(entry.diagrams, 0.44 * width), 4mm)
    let rest = width - aside.width - gap
    let beside = pad(top: 0.5em, laid-out(sections.slice(0, narrow), rest))
    grid(columns: (aside.width, rest), column-gutter: gap, aside.body, beside)
    laid-out(sections.slice(narrow), width)
  } else {
    diagrams(entry, width, 0pt, none) + laid-out(sections, width)
  }
}

// Only where a page starts within a sheet.
#let header = context {
  let starts = query(<start>).map(it => (it.location().position(), it.value.headline))
  let before = starts.filter(((at, _)) => at.page < here().page())
  let fresh = starts.any(((at, _)) => at.page == here().page() and at.y < margin.top + 1pt)
  if before != () and not fresh { running-head(before.last().last()) }
}

#let handout(book, paper) = style(paper, spacing: -0.04, margin: margin, {
  set page(header: header, footer: footer[#h(1fr) Derived by symatlas])
  report()
  context {
    let (width, height) = (page.width - 2 * margin.x, page.height - margin.top - margin.bottom)
    for entry in book.sheets {
      let whole = body(entry, width)
      block(above: 1.5em, breakable: measure(whole, width: width).height > height, whole)
    }
    end
  }
})
