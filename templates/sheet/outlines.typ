// One letter to a page, for symatlas.render.sheet.outlines.

#set page(width: auto, height: auto, margin: 0pt, fill: none)
#set text(font: "Libertinus Serif", size: 1000pt, number-width: "tabular")

#let faces = (upright: (:), italic: (style: "italic"), bold: (weight: "bold"), script: (font: "New Computer Modern Math"))

#for (face, letter) in json(bytes(sys.inputs.letters)) { page(text(..faces.at(face), letter)) }
