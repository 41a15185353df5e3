"""The tree on a page of its own size, to be included in a paper."""

import typst

from symatlas.render.comparison.svg import figure
from symatlas.structures.comparison.relation import Relation


def document(found: Relation) -> bytes:
    """Typst draws the SVG with its bundled fonts. A file's words reach it only inside a string."""
    literal = figure(found).svg.replace("\\", "\\\\").replace('"', '\\"')
    source = f'#set document(date: none)\n#set page(width: auto, height: auto, margin: 0pt)\n#image(bytes("{literal}"))'
    pdf = typst.compile(source.encode(), format="pdf", ignore_system_fonts=True)
    assert isinstance(pdf, bytes)
    return pdf
