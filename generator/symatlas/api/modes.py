"""The vibrations of a crystal at k = 0."""

import re
from collections.abc import Callable, Iterable

from symatlas.api.crystals import ReadingOptions, is_structure, named_group, structure
from symatlas.api.groups import warn_of_choice
from symatlas.entry.entry import Position
from symatlas.entry.properties.modes import Modes, PositionError, of_positions, vibrating


def _names(positions: Iterable[object]) -> list[str]:
    names = []
    for given in positions:
        if isinstance(given, Position):
            names.append(f"{given.multiplicity}{given.letter}")
        elif isinstance(given, list | tuple):
            names += _names(given)
        else:
            names += re.findall(r"[^\s,;]+", str(given))
    return names


def modes_of(
    given: object, positions: Iterable[object], reading: ReadingOptions, notify: Callable[[str], object]
) -> Modes:
    """A choice of setting is told only with an answer, since a refusal stands alone."""
    names = _names(positions)
    if not is_structure(given):
        notices: list[str] = []
        found = of_positions(vibrating(named_group(given, reading, notices.append)), names)
        for notice in notices:
            notify(notice)
        return found
    if names:
        raise PositionError("Positions go with a group; a structure has its own.")
    from symatlas.structures.vibrations import of_structure

    with structure(given, reading) as read:
        return of_structure(*read)


def modes(
    crystal: object,
    *positions: object,
    family: str | None = None,
    search: bool = False,
    tolerance: float | None = None,
    block: str | None = None,
) -> Modes:
    """The modes of a structure, or of a space or layer group with its occupied positions: `modes(136, "2a", "4f")`.

    A structure and the options are as `identify` takes them.
    """
    return modes_of(crystal, positions, ReadingOptions(family, search, tolerance, block), warn_of_choice)
