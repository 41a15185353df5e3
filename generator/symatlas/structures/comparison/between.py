"""The higher structure as the lower file would list it, and structures on the straight way from one to the other."""

from collections.abc import Iterator
from itertools import count

from gemmi import Mat33

from symatlas.algebra.affine import Affine
from symatlas.catalogue.settings import default_setting
from symatlas.entry.entry import Position
from symatlas.groups.family import SPACE
from symatlas.relations.subgroups.splitting import coset_images
from symatlas.structures.atoms import SiteFinder
from symatlas.structures.comparison.phases import place
from symatlas.structures.comparison.relation import Relation
from symatlas.structures.contents import on_site
from symatlas.structures.distances import Neighbours, cartesian_edges, cell_of, in_basis, mean, moved, plus
from symatlas.structures.files.structure import Atom, Metric, Point
from symatlas.structures.files.written.structure import DescribedStructure

_SAME_SITE = 0.01
_NEWTON_STEPS = 30


def _edges(given: Metric, metric: Metric) -> Metric:
    """The given edges E, stretched without rotation to another metric G: E·S, where S² = E⁻¹·G·E⁻ᵀ."""
    back = Mat33(given).inverse()
    square = back.multiply(Mat33(metric)).multiply(back.transpose())
    root, inverse_root = square, Mat33()
    for _ in range(_NEWTON_STEPS):  # Denman and Beavers's iteration.
        pairs = (root, inverse_root.inverse()), (inverse_root, root.inverse())
        root, inverse_root = (Mat33(list(map(mean, zip(a.tolist(), b.tolist())))) for a, b in pairs)
    return tuple(map(tuple, Mat33(given).multiply(root).tolist()))


def _vacant_sites(found: Relation) -> Iterator[tuple[list[Atom], Point]]:
    """One of each orbit of the group that the lower file states."""
    low, vacant = found.low, [part.site for part in found.parts if part.orbit is None]
    images = coset_images(low.entry.group, default_setting(SPACE, 1).group, low.standard.inverse()) if vacant else []
    seen = Neighbours(low.cell.metric, _SAME_SITE)
    for site in vacant:
        for point in (place(image @ found.drift.inverse() @ site) for image in images):
            if seen.nearest(point) is None:
                for op in low.listing.entry.group.cell_operations:
                    seen.add(moved(op, point), 0)
                yield found.carrier.site(tuple([x % 1 for x in point]))


def _undisplaced(found: Relation) -> Iterator[Atom]:
    """An atom keeps the lower file's label if it is of the same element, and else takes its parent's, numbered."""
    seen, used = Neighbours(found.low.cell.metric, _SAME_SITE), {move.label for move in found.atoms}
    sites = [(move.origin, move.ideal, move.atom) for move in found.atoms]
    for origin, point, lower in [*sites, *((*site, None) for site in _vacant_sites(found))]:
        if seen.nearest(point) is None:
            seen.add(point, 0)
            for atom in origin:
                labels = (f"{atom.label}_{serial}" for serial in count(1))
                kept = lower and lower.species == atom.species and (len(origin) == 1 or lower.label == atom.label)
                used.add(label := lower.label if lower and kept else next(x for x in labels if x not in used))
                yield Atom(label, point, atom.element, atom.occupancy, atom.type_symbol)


def structure_at(found: Relation, fraction: float, strained: bool = False) -> DescribedStructure:
    """At 0 it has the higher structure's atoms, and from there to 1 the lower one's.

    The cell goes from the one metric to the other, unless it is `strained` all the way.
    """
    low, entry = found.low, found.low.listing.entry
    start = low.cell.metric if strained else in_basis(found.high.cell.metric, found.change.matrix)
    metric = tuple(tuple(x + fraction * (y - x) for x, y in zip(*rows)) for rows in zip(start, low.cell.metric))
    finder = SiteFinder(entry, low.cell.metric, _SAME_SITE)

    def placed(atom: Atom) -> tuple[Atom, Position]:
        point: Affine = on_site(entry.group, finder.site(atom.point), atom.point)
        return atom._replace(point=place(point)), entry.position_of(point)

    atoms = [
        Atom(a.label, plus(move.ideal, [fraction * x for x in move.vector]), a.element, a.occupancy, a.type_symbol)
        for move in found.atoms
        for a in [move.atom]
    ]
    sites = list(map(placed, atoms if fraction else _undisplaced(found)))
    # With edges, a POSCAR keeps the order of the atoms.
    edges = _edges(low.block.edges or tuple(map(tuple, cartesian_edges(low.cell.metric))), metric)
    return DescribedStructure(entry=entry, cell=cell_of(metric), sites=sites, name=found.high.block.name, edges=edges)
