"""A page or a result as one output of a notebook. It has no script, and its styles reach nothing outside it."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from symatlas import kinds
from symatlas.entry.outline import Outline
from symatlas.notation.layout import Picture
from symatlas.render.html import STYLES, assets, blocks
from symatlas.render.links import NO_LINKS
from symatlas.render.templating import render


@cache
def _style(further: tuple[str, ...]) -> str:
    """The page's root is the output's inner element."""
    return str(assets((*STYLES, *further, "notebook.css"))).replace(":root", ".symatlas-page")


def html(subject: Any, outline: Outline[Any] | None, figures: Sequence[Picture]) -> str:
    """The command prints a result's warnings apart from it; here they follow it."""
    styles: tuple[str, ...] = ()
    if outline:
        body = str(blocks(subject, outline, NO_LINKS, figures))
    else:
        kind = kinds.kind_of(subject)
        assert kind
        body, styles = kind.body(subject, NO_LINKS), kind.styles
    return str(render("notebook.html", style=_style(styles), body=body, warnings=getattr(subject, "warnings", ())))
