"""The kinds of page. `show`, `export`, `build`, `sheet` and the workbench go through these, and name none."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from importlib import import_module
from typing import Any, TypeVar

from symatlas.entry.lookup import Found, as_text
from symatlas.errors import AmbiguousNameError, GeneratorError, SymatlasError, TripletError, UnknownNameError
from symatlas.kinds.kind import Kind, Listed
from symatlas.read.spelling import either, quoted

KINDS = (
    "entries",
    "subgroups",
    "points",
    "magnetic",
    "sections",
    "magnetic_subgroups",
)
"""Modules of this package, each with its `KIND`. An earlier kind has the first claim on a name."""

T = TypeVar("T")


def kinds() -> Iterator[Kind[Any]]:
    """Each is loaded when it is reached, so that asking for an entry costs nothing for the later ones."""
    return (import_module(f"symatlas.kinds.{name}").KIND for name in KINDS)


def families() -> list[str]:
    """Of every kind."""
    return [family for kind in kinds() for family in kind.families]


def default_families() -> tuple[str, ...]:
    """What `list` and `export` keep to, unless a family is named."""
    return next(kinds()).families


def family_named(name: object) -> str | None:
    """The family of just this name, in any case."""
    text = name.strip().lower() if isinstance(name, str) else ""
    return text if text[:1].isalpha() and text.isalnum() and any(text in kind.families for kind in kinds()) else None


def read_family(name: object) -> str:
    if (family := family_named(name)) is None:
        raise GeneratorError(f"{quoted(as_text(name))} is no family; choose {either(families())}.")
    return family


def kind_of_family(family: str) -> Kind[Any]:
    return next(kind for kind in kinds() if family in kind.families)


def kind_of(subject: object) -> Kind[Any] | None:
    """None for what is no subject of a page, such as a name."""
    if isinstance(subject, str | int):
        return None
    return next((kind for kind in kinds() if isinstance(subject, kind.subject_type)), None)


def owner(subject: object) -> Kind[Any]:
    """The kind of what is known to be the subject of a page."""
    kind = kind_of(subject)
    assert kind
    return kind


def listed(chosen: Iterable[str]) -> list[Listed]:
    """The pages of these families, in the book's order."""
    return [row for family in chosen for row in kind_of_family(family).listed(family)]


def _first(ask: Callable[[Kind[Any]], T | None], passing: tuple[type[SymatlasError], ...]) -> T:
    """The first kind's answer or, if it refuses, that of a later kind which knows the input for its own."""
    every = kinds()
    try:
        found = ask(next(every))
    except passing:
        found = next((answer for kind in every if (answer := ask(kind)) is not None), None)
        if found is None:
            raise
    assert found is not None
    return found


def look_up(name: str | int, family: str | None = None) -> Found[Any]:
    """The group with this name, of any kind, or of this family."""
    text = as_text(name)
    if not family:
        return _first(lambda kind: kind.look_up(text, None), (UnknownNameError, AmbiguousNameError))
    family = read_family(family)
    try:
        if found := kind_of_family(family).look_up(text, family):
            return found
        raise UnknownNameError(f"{quoted(text)} names no {family} group.")
    except UnknownNameError:
        if text.strip().isdigit() or not (others := _families_naming(text, family)):
            raise
    raise UnknownNameError(f"{quoted(text)} names a {either(others)} group, but the chosen family is {family}.")


def _families_naming(text: str, besides: str) -> list[str]:
    """Those of the first kind that has this name in another family."""
    for kind in kinds():
        others = []
        for family in kind.families:
            with suppress(SymatlasError):
                others += [family] if family != besides and kind.look_up(text, family) else []
        if others:
            return others
    return []


def generated(generators: str | Iterable[object], family: str | None = None) -> Any:
    """The group of these operations. Without a family, their form tells the kind."""
    given = list(generators) if isinstance(generators, Iterator) else generators
    if family is None:
        return _first(lambda kind: kind.generated(given, None), (TripletError,))
    family = read_family(family)
    return kind_of_family(family).generated(given, family)
