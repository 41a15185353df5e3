"""An entry on another basis or origin. Its Wyckoff letters go with the points."""

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import determinant
from symatlas.catalogue.settings import types
from symatlas.entry.entry import Entry, Position
from symatlas.groups.closure import transformed
from symatlas.relations.identification import Standard


def _renamed(old: Entry, new: Entry, change: Affine) -> list[tuple[Position, Position]]:
    """The positions whose points have another letter after the change."""
    back = change.inverse()
    pairs = [(position, new.position_of(back @ position.orbit.sites[0])) for position in reversed(old.positions)]
    return [(before, after) for before, after in pairs if before.letter != after.letter]


def _lender(old: Entry, new: Entry, change: Affine) -> Standard:
    """A listed setting, and a change to it that keeps the old letters: on the nearest axes, or else on the old."""
    own, to_own = old.reference
    to_default = change.inverse() @ to_own @ own.from_default.inverse()
    ways = [Standard(setting, to_default @ setting.from_default) for setting in types(own.family)[own.number]]
    return min(ways, key=lambda way: (way.P != new.reference.P, way.setting != own))


def carried(old: Entry, change: Affine) -> tuple[Entry, list[str]]:
    """The entry after the change (P, p), and what the reader should be told of it."""
    new, notices = Entry.of_group(transformed(old.group, change)), []
    if mirrored := determinant(change.matrix) < 0:
        other = f", so {old.short} becomes its enantiomorph {new.short}" * (new.number != old.number)
        notices.append(
            f"The new basis is left-handed, and the entry describes the mirror image{other}; "
            "reverse one edge to keep the hand."
        )
    if renamed := _renamed(old, new, change):
        if not new.listed and not mirrored:
            return Entry(new.group, None, _lender(old, new, change)), notices
        names = ", ".join(f"{a.multiplicity}{a.letter} is now {b.multiplicity}{b.letter}" for a, b in renamed)
        lender = new.reference.id
        notices.append(f"The new setting has the book's letters for {lender}, so the old {names}.")
    return new, notices
