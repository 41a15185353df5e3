"""What stands on an entry's sheet and in a volume's contents, as the JSON that `templates/sheet/` lays out."""

import json
from collections.abc import Collection, Sequence
from typing import Any

from symatlas.entry.block import Subject
from symatlas.entry.blocks import ENTRY
from symatlas.entry.blocks.headline import headline
from symatlas.entry.entry import Entry
from symatlas.entry.outline import Outline
from symatlas.notation.conditions import narrow
from symatlas.notation.layout import Figure, Headline, NumberedList, Picture, TableRow
from symatlas.notation.spans import Span, Spans, Style, split, words
from symatlas.render.diagrams import diagrams
from symatlas.render.notation.typst import write
from symatlas.render.sheet.font import Alphabet
from symatlas.render.sheet.glyphs import FIGURE_SPACE, NUMBER_SPACE, WIDE_SPACE

Content = dict[str, Any]
Keys = Collection[str] | None
"""Of the blocks that are chosen; None for the whole sheet."""
DIAGRAMS = "diagrams"
"""What stands under the headline is chosen like a block."""


def serialised(document: Content) -> str:
    """With spans in the notation font, and under "glyphs" what that needs beyond its usual ones."""
    alphabet = Alphabet()
    data = {key: _data(value, alphabet) for key, value in document.items()}
    return json.dumps({**data, "glyphs": alphabet.unusual}, separators=(",", ":"), ensure_ascii=False)


def _data(value: object, alphabet: Alphabet) -> object:
    """A shape of `notation.layout` becomes an object that names its kind, and spans a text and its width."""
    if isinstance(value, tuple) and hasattr(value, "_asdict"):
        fields = value._asdict() | _for_a_sheet(value)
        return _data({"kind": type(value).__name__} | {key.replace("_", "-"): fields[key] for key in fields}, alphabet)
    if isinstance(value, tuple) and value and isinstance(value[0], Span):
        return alphabet.spell(value)
    if isinstance(value, dict):
        return {key: _data(each, alphabet) for key, each in value.items()}
    return [_data(each, alphabet) for each in value] if isinstance(value, tuple | list) else value


def _numbered(cells: Sequence[Spans]) -> list[Spans]:
    digits = len(str(len(cells)))
    return [words(f"({n})".rjust(digits + 2, FIGURE_SPACE) + NUMBER_SPACE) + cell for n, cell in enumerate(cells, 1)]


def _widely_spaced(cell: Spans) -> Spans:
    return tuple([span for piece in write(cell) for span in words(WIDE_SPACE) + piece][1:])


def _for_a_sheet(shape: object) -> dict[str, object]:
    """The fields that a sheet wants otherwise."""
    if isinstance(shape, NumberedList):
        return {"cells": _numbered(list(map(_widely_spaced, shape.cells)))}
    if isinstance(shape, TableRow):
        # A sheet is wide enough for two rows of three plain cells to share a line, and its side column is narrow.
        doubled = not shape.numbered and shape.row_lengths[0] == 3 and len(shape.cells) % 6 == 0
        return {
            "cells": _numbered(shape.cells) if shape.numbered else shape.cells,
            "row_lengths": (6,) * doubled + shape.row_lengths,
            "side": [line for text in shape.side for line in narrow(text)],
        }
    if isinstance(shape, Headline):
        # The superscript stands above the subscript, and the setting's words are in small capitals.
        letter, *raised = split(shape.schoenflies, "^")
        named = [
            piece[0].text if piece[0].style == Style.WORDS and not piece[1:] else piece
            for piece in write(shape.setting)
        ]
        return {"schoenflies": [letter[:1], letter[1:], *raised] if raised else [], "setting": named}
    return {}


def outline_content(subject: Subject, outline: Outline[Subject], figures: Sequence[Picture], keys: Keys) -> Content:
    """Without a headline, the title takes its place."""
    title = outline.title(subject)
    head = (
        outline.headline(subject)
        if outline.headline
        else Headline(words(title), (), (), "", "", (), (), (), "", (), ())
    )
    if keys is not None:
        outline, figures = outline.choosing(keys), figures if DIAGRAMS in keys else ()
    return {
        "bookmark": title,
        "headline": head,
        "diagrams": [Figure(figure.caption, figure.svg, figure.width, figure.height) for figure in figures],
        "front": outline.sections(subject, front=True, sheet=True),
        "back": outline.sections(subject, front=False, sheet=True),
    }


def entry_content(entry: Entry, keys: Keys = None) -> Content:
    head = headline(entry)
    # Volume A does not name the family.
    number = f"No. {entry.number}" if entry.family == "space" else head.number
    bookmark = ", ".join(filter(None, [f"{number} {entry.short}", entry.setting_name]))
    figures = diagrams(entry) if keys is None or DIAGRAMS in keys else ()
    own = {"bookmark": bookmark, "headline": head._replace(number=number), "flat": entry.group.family.dimension == 2}
    return outline_content(entry, ENTRY, figures, keys) | own


def content(entry: Entry) -> str:
    return serialised(entry_content(entry))
