"""No text of a figure is under 6 pt on a sheet."""

import io
import json
import math
import re

import pytest
import typst
from pypdf import PdfReader

from pictures import page, pages
from symatlas.render.sheet.content import content
from symatlas.render.sheet.pdf import pdf
from symatlas.resources import TEMPLATES

TYPE_AREAS = {"a4": (178, 257), "letter": (183.9, 239.4)}
"""In mm."""
# The sheet's own layout, given blank pictures of the true sizes. It tells how wide it has set each.
PROBE = """
#import "diagrams.typ": diagrams
#let (entries, width, height) = json(bytes(sys.inputs.data))
#set page(height: auto)
#show image: it => [#metadata(it.width.length.pt()) <set>]
#for figures in entries { diagrams((diagrams: figures), width * 1mm, height * 1mm, []) }
"""
BLANK = '<svg xmlns="http://www.w3.org/2000/svg"/>'


def smallest_type(figure):
    return min(map(float, set(re.findall(r'font-size="(.*?)"', figure.svg))))


def points_per_pixel(entries, paper):
    blanks = [[{"svg": BLANK, "caption": "", "width": f.width, "height": f.height} for f in each] for each in entries]
    inputs = {"data": json.dumps([blanks, *TYPE_AREAS[paper]])}
    answer = typst.query(
        PROBE.encode(), "<set>", "value", root=TEMPLATES / "sheet", ignore_system_fonts=True, sys_inputs=inputs
    )
    return [width / figure.width for width, figure in zip(json.loads(answer), sum(entries, ()), strict=True)]


@pytest.mark.parametrize("paper", TYPE_AREAS)
def test_every_figure_of_every_entry_is_set_large_enough(paper):
    entries = [found.figures for found in pages()]
    for unit, figure in zip(points_per_pixel(entries, paper), sum(entries, ())):
        assert "scale(" not in figure.svg
        assert unit * smallest_type(figure) >= 6
        assert unit * figure.width <= TYPE_AREAS[paper][0] * 72 / 25.4


@pytest.mark.parametrize(("entry_id", "paper"), [("space:70:1", "a4"), ("space:229", "a4"), ("space:194", "letter")])
def test_the_pdf_has_the_figures_text_at_that_size(entry_id, paper):
    """Only in figures is the text scaled by the graphics state."""
    found, sizes = page(entry_id), set()

    def note(text, state, matrix, font, size):
        if text.strip() and (scale := math.hypot(*state[:2])) != pytest.approx(1):
            sizes.add(size * scale * math.hypot(*matrix[:2]))

    PdfReader(io.BytesIO(pdf([content(found.entry)], paper))).pages[0].extract_text(visitor_text=note)
    assert 6 <= min(sizes) == pytest.approx(10 * points_per_pixel([found.figures], paper)[0], abs=0.01)
