"""A setting in words, and what a reader should know about its symbols and letters."""

from functools import cache

from symatlas.catalogue.settings import Setting, types
from symatlas.groups.family import FRIEZE, ROD
from symatlas.notation.forms import index
from symatlas.notation.spans import Spans, joined, merged, plain, words

UNLISTED = words("unlisted setting")
_AXES = {"H": "hexagonal axes", "R": "rhombohedral axes"}


def _axes(label: str) -> Spans:
    """`a-cb`, with a bar for the minus."""
    signs = [-1 if before == "-" else 1 for before in " " + label]
    return merged(joined("", [index((sign,), axis) for sign, axis in zip(signs, label) if axis != "-"]))


@cache
def setting_parts(setting: Setting) -> tuple[Spans, ...]:
    """`unique axis b` and `cell choice 1`; `origin choice 2`; none for a type with one setting."""
    label = setting.label
    choice, axes = setting.choice, setting.axes
    if setting.family == ROD:
        return (words({"1": "first setting", "2": "second setting"}[label]),) if label else ()
    if setting.system == "monoclinic" and label:
        return words("unique axis ") + _axes(axes), *[words(f"cell choice {choice}")] * bool(choice)
    if not axes and any(other.axes for other in types(setting.family)[setting.number]):
        axes = "abc"
    named = words(_AXES[axes]) if axes in _AXES else words("axes ") + _axes(axes)
    return (words(f"origin choice {choice}"),) * bool(choice) + (named,) * bool(axes)


def setting_name(setting: Setting | None) -> Spans:
    """`unique axis b, cell choice 1`; empty for a type with one setting."""
    return joined(", ", setting_parts(setting)) if setting else UNLISTED


def setting_in_words(setting: Setting | None) -> str:
    return plain(setting_name(setting))


def notes(setting: Setting, listed: bool) -> tuple[str, ...]:
    """On where the symbols and letters come from. For an unlisted entry, `setting` is the one that lends them."""
    found = []
    if not listed:
        found.append(
            f"These operations match no listed setting. Symbols, Wyckoff letters and site symbols are those of "
            f"{setting.id}, carried through the change of setting; all coordinates are in the given setting."
        )
    elif setting.parent and setting.carried:
        found.append(f"Wyckoff letters are carried over from {setting.parent.id} through the change of setting.")
    if setting.family == FRIEZE:
        found.append("The Wyckoff letters of frieze groups have not been checked against the printed tables.")
    return tuple(found)
