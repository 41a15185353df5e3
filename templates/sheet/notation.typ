// Notation comes as (text, width in ems), or as () if there is none. The text is in the codes of the font that
// symatlas.render.sheet.font makes, and a line breaks only at its spaces.

#import "layout.typ": size

#let notation(body) = text(font: "LibertinusSerifNotation", body)
#let codes(it) = it.at(0, default: "")
#let typeset(it) = notation(codes(it))
#let unbroken(it) = box(typeset(it))

// At the sheet's usual size.
#let widest(items) = calc.max(0, ..items.map(it => it.at(1, default: 0))) * size

#let series(items, separator: ";") = items.map(unbroken).join(separator + h(0.7em, weak: true))
