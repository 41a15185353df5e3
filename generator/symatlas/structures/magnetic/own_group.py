"""The magnetic group of atoms with moments: those operations of the atoms' space group that keep or reverse them."""

from collections.abc import Iterator
from dataclasses import replace

from symatlas.algebra.affine import Affine
from symatlas.entry.magnetic.entry import MagneticEntry
from symatlas.errors import FileError, LimitError
from symatlas.groups.closure import MAX_OPERATIONS
from symatlas.groups.group import Group
from symatlas.magnetic.group import MagneticGroup, Signed, generate_magnetic
from symatlas.magnetic.moments import on_moments
from symatlas.structures import distances
from symatlas.structures.contents import on_site
from symatlas.structures.distances import Neighbours, floats, length, minus, moved, times
from symatlas.structures.files.structure import Atom, Cell, DataBlock, Point
from symatlas.structures.magnetic.stated import named
from symatlas.structures.magnetic.structure import MagneticStructure, on_edges, on_unit_vectors, without_primes
from symatlas.structures.search.operations import mean_map
from symatlas.structures.search.outcome import searched

_ATTEMPTS, _TIGHTER = 12, 0.7
_LOOSER = 4
_UNIT = Signed(Affine.unit(3))


class _Arrangement:
    """The sites of one cell, each with the moment of its occupants, along the edges."""

    def __init__(self, cell: Cell, occupants: list[list[Atom]], kinds: list[int], reach: float) -> None:
        self._metric, self._kinds = cell.metric, kinds
        self.points = [atoms[0].point for atoms in occupants]
        self._moments = [self._mean_moment(atoms, cell) for atoms in occupants]
        self._near = {kind: Neighbours(self._metric, reach) for kind in set(kinds)}
        for number, (point, kind) in enumerate(zip(self.points, kinds)):
            self._near[kind].add(point, number)
        sizes = {number: length(self._metric, moment) for number, moment in enumerate(self._moments) if any(moment)}
        self._largest_first = sorted(sizes, key=lambda number: -sizes[number])

    @staticmethod
    def _mean_moment(atoms: list[Atom], cell: Cell) -> Point:
        total = sum(atom.occupancy for atom in atoms if atom.moment)
        shares = [(atom.occupancy / total if total else 1, on_edges(atom.moment, cell)) for atom in atoms]
        return tuple([sum(share * moment[i] for share, moment in shares) for i in range(3)])

    def image(self, operation: Affine, site: int) -> int | None:
        return self._near[self._kinds[site]].nearest(moved(operation, self.points[site]))

    def _carries(self, operation: Signed, site: int, tolerance: float) -> bool:
        image = self.image(operation.affine, site)
        turned = times(floats(on_moments(operation.affine.matrix, operation.sign)), self._moments[site])
        return image is not None and length(self._metric, minus(turned, self._moments[image])) <= tolerance

    def _signed(self, operation: Affine, tolerance: float) -> Signed | None:
        """With the sign that makes it hold, if one does."""
        both = (Signed(operation, sign) for sign in (1, -1))
        return next((op for op in both if all(self._carries(op, s, tolerance) for s in self._largest_first)), None)

    def _candidate(self, space: Group, tolerance: float) -> MagneticGroup:
        """What the operations generate that hold. Those that are products of others are not tried."""
        reversal = Signed(_UNIT.affine, -1)
        generators = [reversal] * all(self._carries(reversal, site, tolerance) for site in self._largest_first)
        group = generate_magnetic(generators)
        for shift in space.centring_shifts:
            if shift not in group.space and (found := self._signed(shift, tolerance)):
                group = generate_magnetic(generators := [*generators, found])
        lattice, cosets, seen = group.unprimed, [], set[Affine]()
        for shift in space.centring_shifts:
            if shift not in seen:
                cosets.append(shift)
                seen.update((shift @ own).reduced(space.family.periodic) for own in group.space.centring_shifts)
        for operation in space.operations:
            # Atoms in one cell speak for the crystal only if the operation keeps the magnetic lattice.
            keeps = all(lattice.is_lattice_vector(Affine.of(operation.matrix)(edge)) for edge in lattice.lattice)
            if keeps and operation.matrix not in group.space.point_group.place:
                trials = (self._signed(shift @ operation, tolerance) for shift in cosets)
                if found := next(filter(None, trials), None):
                    group = generate_magnetic(generators := [*generators, found])
        return group

    def orbits(self, group: MagneticGroup) -> Iterator[tuple[int, list[int | None]]]:
        """The first site of each, and its image under each of the group's operations."""
        seen: set[int | None] = set()
        for site in range(len(self.points)):
            if site not in seen:
                seen.update(images := [self.image(op.affine, site) for op in group.cell_operations])
                yield site, images

    def group(self, space: Group, tolerance: float) -> tuple[MagneticGroup, float]:
        """Products may fit worse than their factors. The tolerance is then tightened; this gives the one used."""
        for tighter in (tolerance * _TIGHTER**attempt for attempt in range(_ATTEMPTS)):
            try:
                group = self._candidate(space, tighter)
            except LimitError:
                raise LimitError(
                    f"The magnetic group has more than {MAX_OPERATIONS:,} operations in this cell, which is the limit; "
                    "take a smaller cell, or ignore the moments."
                ) from None
            firsts = (site for site, _ in self.orbits(group))
            if all(self._carries(op, site, tolerance) for site in firsts for op in group.cell_operations):
                return group, tighter
        raise FileError("The operations that fit the atoms and their moments make no group; try smaller tolerances.")


def _representatives(
    sites: _Arrangement, occupants: list[list[Atom]], group: MagneticGroup
) -> Iterator[tuple[Atom, tuple[str, ...]]]:
    """One atom of each orbit and species, at the mean of the places that the orbit gives it; and all their labels."""
    for first, images in sites.orbits(group):
        point, fixing, places = sites.points[first], [], []
        for (operation, _), image in zip(group.cell_operations, images):
            assert image is not None
            gap = minus(sites.points[image], moved(operation, point))
            whole = Affine.shift([round(x) for x in gap]) @ operation
            places.append(moved(whole.inverse(), sites.points[image]))
            fixing += [whole] * (image == first)
        exact = moved(on_site(group.space, mean_map(fixing), distances.mean(places)), (0, 0, 0))
        members = [atom for image in sorted(set(filter(None, images)) | {first}) for atom in occupants[image]]
        for atom in occupants[first]:
            labels = [atom.label, *(other.label for other in members if other.species == atom.species)]
            yield atom._replace(point=exact), tuple(dict.fromkeys(labels))


def searched_structure(path: str, block: DataBlock, tolerance: float, moment_tolerance: float) -> MagneticStructure:
    """Of a block that lists all its atoms."""
    contents, own, warnings = searched(path, block, tolerance)
    assert block.cell
    axes = Affine.of(own.axes)
    turn, occupants = floats(own.axes), contents.occupants
    if axes != _UNIT.affine:  # To −a, −b, −c, which is its own inverse.
        occupants = [
            [a._replace(point=times(turn, a.point), moment=a.moment and times(turn, a.moment)) for a in atoms]
            for atoms in occupants
        ]
    sites = _Arrangement(block.cell, occupants, list(contents.crystal.kinds), max(4 * tolerance, 0.01))
    allowed = max(moment_tolerance, 1e-5)
    group, used = sites.group(own.entry.group, allowed)
    entry = MagneticEntry.of_group(group)
    if used < allowed:
        warnings.append(f"What fits the moments within {allowed:g} makes no group; took a tolerance of {used:.2g}.")
    elif len((looser := sites.group(own.entry.group, _LOOSER * allowed)[0]).cell_operations) > len(
        group.cell_operations
    ):
        other = named(MagneticEntry.of_group(looser).standard.type)
        warnings.append(f"Within {_LOOSER * allowed:g} Bohr magnetons the moments have the larger group {other}.")
    if group.grey and block.has_moments:
        warnings.append("Within the tolerance for moments all are zero, so the group is grey.")
    elif block.collinear:
        warnings.append("The moments are bare numbers; took them along Cartesian z, and the group depends on that.")
    atoms, equivalent = zip(*_representatives(sites, occupants, group))
    cell = distances.cell_of(distances.averaged(block.cell.metric, group.space.point_group.matrices))
    kept = [a._replace(moment=a.moment and on_unit_vectors(on_edges(a.moment, block.cell), cell)) for a in atoms]
    source = f"the atoms and moments, within {own.tolerance:.3g} Å and {used:.3g} Bohr magnetons"
    plain = without_primes(replace(block, cell=cell), group, kept, warnings)
    return MagneticStructure(entry, plain, source, equivalent, axes)
