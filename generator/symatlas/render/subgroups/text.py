"""Classes of subgroups as ASCII text for a terminal."""

from collections.abc import Iterator
from textwrap import wrap

from symatlas.entry.entry import Entry
from symatlas.entry.subgroups.conjugacy_class import ConjugacyClass
from symatlas.entry.subgroups.search import Subgroups
from symatlas.notation.changes import format_change
from symatlas.notation.spans import plain
from symatlas.notation.subgroups import search as wording

WIDTH = 100
_LABEL = 13
_GAP = 3


def _name(entry: Entry) -> str:
    """`Pbnm (No. 62), axes cab (space:62:cab)`."""
    name = ", ".join(filter(None, [plain(wording.type_name(entry.reference.setting)), entry.setting_name]))
    return f"{name}   {entry.id}" if entry.id else name


def _labelled(label: str, lines: list[str]) -> Iterator[str]:
    for place, line in enumerate(lines):
        yield f"  {'' if place else label}".ljust(_LABEL) + line.rstrip()


def _chain(found: ConjugacyClass) -> list[str]:
    """Lines break only before an arrow."""
    lines = [found.parent.short]
    for below, setting in zip(found.descendant.chain[1:], found.settings[1:]):
        link = f"-{plain(wording.step(below))}-> {setting.short}"
        if _LABEL + len(lines[-1] + link) < WIDTH:
            lines[-1] += f" {link}"
        else:
            lines.append(link)
    return lines


def _splitting(found: ConjugacyClass) -> list[str]:
    """In as many columns as fit, read along the rows."""
    names = [plain(wording.wyckoff(whole)) for whole, _ in found.wyckoff_table]
    parts = [plain(wording.split_position(parts)) for _, parts in found.wyckoff_table]
    cells = [f"{name.rjust(max(map(len, names)))} -> {split}" for name, split in zip(names, parts)]
    width = max(map(len, cells)) + _GAP
    if not (across := (WIDTH - _LABEL + _GAP) // width):
        return [line for cell in cells for line in wrap(cell, WIDTH - _LABEL, subsequent_indent=" " * 8)]
    return ["".join(cell.ljust(width) for cell in cells[i : i + across]) for i in range(0, len(cells), across)]


def _class(serial: int, found: ConjugacyClass) -> Iterator[str]:
    yield f"({serial}) [{found.index}] {_name(found.subgroup)}"
    size = wording.class_size(found.class_size)
    if other := found.enantiomorph:
        size += f", half of them {plain(wording.type_name(other))}"
    yield from _labelled("Class", wrap(f"{wording.kind(found.descendant)}; {size}", WIDTH - _LABEL))
    yield from _labelled("Chain", _chain(found))
    yield from _labelled("(P, p)", [found.basis_and_origin])
    if not found.subgroup.id:
        yield from _labelled("Listed", [f"{format_change(found.standard.change)}   leads to {found.standard.id}"])
    yield from _labelled("Splitting", _splitting(found))


def _head(found: Subgroups) -> Iterator[str]:
    parent = found.parent
    yield _name(parent)
    if not parent.id:
        yield f"Letters are those of {parent.reference.id}, reached by {format_change(parent.reference.change)}"
    yield from wrap(f"{found.scope}: {wording.class_count(len(found))}", WIDTH)


def document(found: Subgroups) -> str:
    """A paragraph for each class, or the reason why there is none."""
    paragraphs = [_head(found), *(_class(serial, each) for serial, each in enumerate(found, 1))]
    return "\n\n".join([*map("\n".join, paragraphs), *filter(None, [found.reason])]) + "\n"
