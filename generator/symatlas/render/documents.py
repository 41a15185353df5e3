"""Whatever has an outline, in the formats that all outlines have."""

from collections.abc import Sequence
from importlib import import_module

from symatlas.entry.block import Subject
from symatlas.entry.outline import Outline
from symatlas.errors import OutputError
from symatlas.read.spelling import either, quoted

FORMATS = ("text", "json", "latex", "html")
"""Modules of this package, each with its `document`."""


def check_format(format: object, offered: Sequence[str] = FORMATS) -> None:
    if format not in offered:
        raise OutputError(f"{quoted(str(format))} is no format here; choose {either(list(offered))}.")


def document(subject: Subject, outline: Outline[Subject], format: str = "text") -> str:
    check_format(format)
    return str(import_module(f"symatlas.render.{format}").document(subject, outline))
