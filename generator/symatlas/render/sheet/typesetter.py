"""Running Typst. It gets its bundled fonts and the notation font alone, and no date, so its bytes never vary."""

import json
from functools import lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import typst

from symatlas.notation.spans import Span, Style
from symatlas.render.notation.typst import Glyph
from symatlas.render.sheet.font import NAME, Alphabet
from symatlas.resources import TEMPLATES

PAPERS = {"a4": "a4", "letter": "us-letter"}
_ROOT = TEMPLATES / "sheet"


class Typeset(NamedTuple):
    """A document as Typst leaves it: without page numbers, and with notation that cannot yet be copied."""

    title: str
    pdf: bytes
    texts: dict[str, str]
    """What the notation font's codes stand for."""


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
    return Typeset(document["bookmark"], pdf, texts)
