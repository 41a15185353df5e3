"""A page or a result as one output of a notebook. It has no script, and its styles reach nothing outside it."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from symatlas import kinds
from symatlas.entry.entry import Entry
from symatlas.entry.outline import Outline
from symatlas.notation.layout import Picture
from symatlas.render.diagrams import diagrams
from symatlas.render.html import STYLES, assets, blocks
from symatlas.render.links import NO_LINKS
from symatlas.render.templating import render


@cache
def _style(further: tuple[str, ...]) -> str:
    """The page's root is the output's inner element."""
    return str(assets((*STYLES, *further, "notebook.css"))).replace(":root", ".symatlas-page")


def _elements(result: object) -> list[Picture]:
    """The symmetry elements of a structure's group. A supercell's would be a maze, so the setting is the listed one."""
    if not isinstance(entry := getattr(result, "entry", None), Entry):
        return []
    first = diagrams(Entry.of_setting(entry.reference.setting))[0]
    return [first._replace(caption=f"{first.caption}, in {entry.reference.id}")]


def html(subject: Any, outline: Outline[Any] | None, figures: Sequence[Picture]) -> str:
    """The command prints a result's warnings apart from it; here they follow it."""
    styles: tuple[str, ...] = ()
    if outline:
        body = str(blocks(subject, outline, NO_LINKS, figures or _elements(subject)))
    else:
        kind = kinds.owner(subject)
        body, styles = kind.notebook_body(subject), kind.styles
    return str(render("notebook.html", style=_style(styles), body=body, warnings=getattr(subject, "warnings", ())))
