"""The displacement parameters of a CIF block's atoms."""

from collections.abc import Iterator
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from symatlas.read.spelling import quoted
from symatlas.structures.files.cif_syntax import Tags, numbers
from symatlas.structures.files.displacements import B_PER_U, PAIRS, as_u, equivalent, from_cartesian
from symatlas.structures.files.structure import Cell, Metric, Point, Uncertainties, measured, padded
from symatlas.structures.files.uncertainties import matrix_of, propagated, uncertainty

_PATTERNS = (
    ("_atom_site_aniso_{}_{}{}", "_atom_site_aniso_label"),
    ("_atom_site_aniso_{}[{}][{}]", ""),
    ("_atom_site_anisotrop_{}[{}][{}]", "_atom_site_anisotrop_id"),
)
"""Of the components' tags, with the tag that names their atoms."""


class Displacement(NamedTuple):
    u_iso: float | None = None
    u_iso_su: Decimal | None = None
    u_aniso: Point | None = None
    u_aniso_su: Uncertainties = (None,) * 6


class _Tensor(NamedTuple):
    u: Point
    su: Uncertainties = (None,) * 6


def _in_core_form(kind: str, cell: Cell, axes: Metric | None, tensor: Point) -> Point:
    u = as_u(kind, tensor, cell)
    return from_cartesian(u, axes) if axes else u


def _rows(tags: Tags, pattern: str, kind: str, cell: Cell, axes: Metric | None) -> list[_Tensor | None]:
    """A dot is a component that symmetry makes zero, and a question mark one that is unknown."""
    names = [pattern.format(kind, i + 1, j + 1) for i, j in PAIRS]
    columns = [tags.column(name, measured, inapplicable=0.0) for name in names]
    if not any(columns):
        return []
    convert = partial(_in_core_form, kind, cell, axes)
    matrix, found, incomplete = matrix_of(convert, 6), list[_Tensor | None](), 0
    sus = zip(*(padded(tags.column(name, uncertainty)) for name in names))
    for _, row, su in zip(range(max(map(len, columns))), zip(*map(padded, columns)), sus):
        known = tuple(x for x in row if x is not None)
        whole = len(known) == 6 and any(known)
        incomplete += any(known) and not whole
        found.append(_Tensor(convert(known), tuple(propagated(r, su) for r in matrix)) if whole else None)
    if incomplete:
        tags.warnings.append(f"Of the displacement tensors, {incomplete:,} lack a component, and are left out.")
    return found


def _loops(tags: Tags, cell: Cell, axes: Metric) -> Iterator[tuple[str, list[_Tensor | None]]]:
    """U comes last, to prevail. The core refers its tensors to the cell, and mmCIF to the Cartesian axes."""
    for kind in ("beta", "b", "u"):
        for pattern, key in _PATTERNS:
            yield key, _rows(tags, pattern, kind, cell, axes if "[" in pattern else None)
        matrices = tags.column(f"_atom_site_aniso_matrix_{kind}", partial(numbers, count=9))
        tensors = [_Tensor(as_u(kind, [m[3 * i + j] for i, j in PAIRS], cell)) if m else None for m in matrices]
        yield _PATTERNS[0][1], tensors


def _isotropic(tags: Tags) -> Iterator[Displacement]:
    names = [f"_atom_site_{kind}_iso_or_equiv" for kind in "ub"]
    for u, u_su, b, b_su in zip(*(padded(tags.column(n, read)) for n in names for read in (measured, uncertainty))):
        if u is None and b is not None:
            u, u_su = b / B_PER_U, propagated([1 / B_PER_U], (b_su,))
        yield Displacement(u, u_su)


class _Matcher:
    """Finds the atoms that the rows of a loop of tensors belong to."""

    def __init__(self, tags: Tags, cell: Cell, labels: list[str | None], found: list[Displacement]) -> None:
        self._cell, self._found = cell, found
        self._types = [*tags.column("_atom_site_adp_type", str.lower)]
        self._types = self._types or tags.column("_atom_site_thermal_displace_type", str.lower)
        self._places: dict[str | None, list[int]] = {}
        for place, label in enumerate(labels):
            self._places.setdefault(label, []).append(place)

    def _sharing(self, places: list[int], tensors: list[_Tensor | None]) -> list[int]:
        """Atoms of one label take its rows in order. If rows are fewer, the atoms' types or their U(eq) decide."""
        marked = [place for place in places if "ani" in ("".join(filter(None, self._types[place : place + 1])))]
        for choice in (places, marked):
            if len(choice) == len(tensors):
                return choice
        given = {place: u for place in places if (u := self._found[place].u_iso)}
        means = [equivalent(tensor.u, self._cell) if tensor else 0 for tensor in tensors]
        fitting = [[place for place, u in given.items() if abs(u - mean) < 0.03 * u] for mean in means]
        unique = [one[0] for one in fitting if len(one) == 1]
        return unique if len(set(unique)) == len(tensors) else []

    def owners(self, names: list[str | None], tensors: list[_Tensor | None]) -> list[int | None]:
        """A label's case counts only where it tells atoms apart."""
        folded: dict[str | None, list[int]] = {}
        taken = set(names)
        for label, places in self._places.items():
            folded.setdefault(label and label.lower(), []).extend(places * (label not in taken))
        rows: dict[tuple[int, ...], list[int]] = {}
        for row, name in enumerate(names):
            places = self._places.get(name) or sorted(folded.get(name and name.lower(), []))
            rows.setdefault(tuple(places), []).append(row)
        owners: list[int | None] = [None] * len(names)
        for shared, members in rows.items():
            for row, place in zip(members, self._sharing(list(shared), [tensors[row] for row in members])):
                owners[row] = place
        return owners


def displacements_of(tags: Tags, cell: Cell, axes: Metric, labels: list[str | None]) -> list[Displacement]:
    """One for each row of the atoms' loop. `axes` is the map from the file's Cartesian coordinates."""
    found = [displacement for _, displacement in zip(labels, _isotropic(tags))]
    matcher = _Matcher(tags, cell, labels, found)
    for key, tensors in _loops(tags, cell, axes):
        if not any(tensors):
            continue
        names = tags.column(key, str)[: len(tensors)]
        owners = matcher.owners(names, tensors) if names else range(len(labels))
        for place, tensor in zip(owners, tensors):
            if tensor and place is not None:
                found[place] = found[place]._replace(u_aniso=tensor.u, u_aniso_su=tensor.su)
        if lost := [name or "?" for name, place, tensor in zip(names, owners, tensors) if tensor and place is None]:
            tags.warnings.append(f"Displacement tensors that fit no one atom are left out: {quoted(', '.join(lost))}.")
    return found
