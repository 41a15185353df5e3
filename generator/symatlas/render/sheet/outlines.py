"""The shapes of letters, taken from the fonts that Typst brings."""

import json
from collections.abc import Iterable
from typing import Literal, NamedTuple
from xml.etree import ElementTree

import typst

from symatlas.resources import TEMPLATES

Face = Literal["upright", "italic", "bold", "script"]
Letter = tuple[Face, str]


class GlyphOutline(NamedTuple):
    """In thousandths of an em, with y upwards."""

    path: str
    """In SVG's syntax."""
    advance: float


_known: dict[Letter, GlyphOutline] = {}


def outlines(letters: Iterable[Letter]) -> dict[Letter, GlyphOutline]:
    """Typst sets each letter on an SVG page of its own width. It is asked once for all that are new."""
    wanted = sorted(set(letters))
    if new := [letter for letter in wanted if letter not in _known]:
        source = TEMPLATES / "sheet/outlines.typ"
        pages = typst.compile(source, format="svg", ignore_system_fonts=True, sys_inputs={"letters": json.dumps(new)})
        for letter, page in zip(new, pages if isinstance(pages, list) else [pages], strict=True):
            svg = ElementTree.fromstring(page)
            path = " ".join(found.attrib["d"] for found in svg.iterfind(".//{*}path"))
            _known[letter] = GlyphOutline(path, float(svg.attrib["viewBox"].split()[2]))
    return {letter: _known[letter] for letter in wanted}
