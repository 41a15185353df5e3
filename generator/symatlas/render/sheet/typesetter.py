"""Running Typst. It gets its bundled fonts and the notation font alone, and no date, so its bytes never vary."""

import io
import json
from collections.abc import Sequence
from functools import lru_cache
from math import ceil
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import typst
from pikepdf import Pdf

from symatlas.notation.spans import Span, Style
from symatlas.render.notation.typst import Glyph
from symatlas.render.sheet.content import Content, serialised
from symatlas.render.sheet.font import NAME, Alphabet
from symatlas.resources import TEMPLATES

PAPERS = {"a4": "a4", "letter": "us-letter"}
_ROOT = TEMPLATES / "sheet"
_NEARLY_EMPTY = 0.2
_SPACINGS = (-0.06, -0.12, 0.1, 0.2, 0.3)
"""What is added to the height of each line, in ems."""


class Typeset(NamedTuple):
    """A document as Typst leaves it: without page numbers, and with notation that cannot yet be copied."""

    pdf: bytes
    texts: dict[str, str]
    """What the notation font's codes stand for."""
    bookmarks: Sequence[tuple[str, int]]
    """The title of each sheet in it, and the page on which that starts, from 0."""
    length: float
    """In pages, the last as far as it is filled."""


@lru_cache(maxsize=2)
def _compiler(unusual: tuple[Glyph, ...]) -> tuple[typst.Compiler, dict[str, str]]:
    alphabet = Alphabet(unusual)
    with TemporaryDirectory(prefix="symatlas-") as folder:
        Path(folder, "notation.ttf").write_bytes(alphabet.font())
        compiler = typst.Compiler(root=_ROOT, font_paths=[folder], ignore_system_fonts=True)
        # Typst reads a font when it first needs it, and then keeps it.
        compiler.compile(f'#text(font: "{NAME}", "\ue001")'.encode(), root=_ROOT)
    return compiler, alphabet.texts()


def typeset(content: str, paper: str = "a4", template: str = "sheet") -> Typeset:
    """Have a template lay out the JSON of `content.serialised`."""
    document = json.loads(content)
    unusual = [tuple(Span(Style(style), *rest) for style, *rest in glyph) for glyph in document["glyphs"]]
    compiler, texts = _compiler(tuple(unusual))
    # The data comes as a string in the source, since new `sys.inputs` would void all that Typst remembers.
    literal = content.replace("\\", "\\\\").replace('"', '\\"')
    source = f'#import "/{template}.typ": {template}\n#{template}(json(bytes("{literal}")), "{PAPERS[paper]}")'
    # Tags would wrap every cell in a structure element of its own.
    pdf = compiler.compile(source.encode(), root=_ROOT, format="pdf", pdf_tags=False)
    assert isinstance(pdf, bytes)
    # Typst remembers what its last ten runs laid out. Idle runs leave it the last two sheets, at a fifth of the memory.
    for _ in range(4):
        compiler.compile(b"", root=_ROOT, format="svg")
    with Pdf.open(io.BytesIO(pdf)) as opened:
        report = json.loads(str(opened.docinfo.get("/Subject", "{}")))
    return Typeset(pdf, texts, report.get("bookmarks", []), report.get("length", 0))


def typeset_sheet(content: Content, paper: str = "a4") -> Typeset:
    """A sheet that would end on a nearly empty page is set closer or, if that saves no page, more openly."""
    usual = typeset(serialised(content), paper)
    if usual.length < 1 or usual.length % 1 > _NEARLY_EMPTY:
        return usual
    for spacing in _SPACINGS:
        other = typeset(serialised(content | {"spacing": spacing}), paper)
        if other.length % 1 > _NEARLY_EMPTY and other.length < ceil(usual.length):
            return other
    return usual


def typeset_handout(contents: Sequence[Content], paper: str = "a4") -> Typeset:
    """Sheets that follow one another on a page."""
    return typeset(serialised({"sheets": contents}), paper, "handout")
