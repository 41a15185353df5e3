"""How a notebook shows our objects. The renderers come later than the objects, and are loaded when a notebook asks."""

from __future__ import annotations

from collections.abc import Sequence
from importlib import import_module
from typing import TYPE_CHECKING, Any, TypeVar

if TYPE_CHECKING:
    from symatlas.entry.outline import Outline
    from symatlas.notation.layout import Picture

T = TypeVar("T")

_MOST_SHOWN = 20


def in_notebook(subject: object, outline: Outline[Any] | None = None, figures: Sequence[Picture] = ()) -> str:
    """For `_repr_html_`: a result by its outline, or else the subject of a kind of page as that page."""
    return str(import_module("symatlas.kinds.notebook").html(subject, outline, figures))


class Displayed:
    """The subject of a kind of page."""

    def _repr_html_(self) -> str:
        return in_notebook(self)


class Results(list[T]):
    """A list that a notebook shows as its members."""

    def _repr_html_(self) -> str:
        shown = [member._repr_html_() for member in self[:_MOST_SHOWN]]  # type: ignore[attr-defined]
        return "\n".join(shown + [f"<p>And {len(self) - len(shown):,} more.</p>"] * (len(self) > len(shown)))
