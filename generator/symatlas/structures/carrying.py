"""An atom and a cell on other axes, with their uncertainties. Correlations are unknown, but for those of symmetry."""

from decimal import Decimal
from functools import lru_cache, partial

from symatlas.algebra.matrices import Matrix, apply, transpose
from symatlas.structures.displacements import carried
from symatlas.structures.distances import cell_of, floats, in_basis
from symatlas.structures.files.structure import Atom, Cell, Metric, Point, Uncertainties
from symatlas.structures.files.uncertainties import matrix_of, propagated, terms
from symatlas.structures.parent import SitedAtom

_STEP = 1e-4


@lru_cache(maxsize=1 << 8)
def _on_tensors(matrix: Matrix, old: Metric, new: Metric) -> list[Point]:
    return matrix_of(partial(carried, matrix=matrix, old=old, new=new), 6)


class Carrier:
    """From one cell to another."""

    def __init__(self, old: Metric, new: Metric) -> None:
        self._old, self._new = old, new
        self.mixed = False
        """Whether any uncertainty came from several."""

    def _through(self, rows: list[Point], sus: Uncertainties) -> Uncertainties:
        self.mixed = self.mixed or any(len(terms(row, sus)) > 1 for row in rows)
        return tuple(propagated(row, sus) for row in rows)

    def _of_point(self, sus: Uncertainties, directions: Matrix, matrix: Matrix) -> Uncertainties:
        """Through the site's free parameters, so that x,x,z has two uncertainties and not three."""
        if not directions:
            return (None,) * 3
        free: list[Decimal | None] = []
        for direction in directions:
            measures = (propagated([float(1 / x)], (su,)) for x, su in zip(direction, sus) if x and su)
            free.append(next(measures, None))
        return self._through(list(floats(transpose(apply(matrix, d) for d in directions))), tuple(free))

    def atom(self, source: SitedAtom, point: Point, matrix: Matrix) -> Atom:
        """At its new point. `matrix` takes its old coordinates' differences to the new."""
        atom, su = source.atom, source.atom.su
        u = atom.u_aniso and carried(atom.u_aniso, matrix, self._old, self._new)
        if su:
            su = su._replace(point=self._of_point(su.point, source.directions, matrix))
        if su and u:
            sus = self._through(_on_tensors(matrix, self._old, self._new), su.u_aniso)
            # Components that cancel exactly do so by symmetry.
            cancelled = [abs(x) < 1e-12 and one not in su.u_aniso for x, one in zip(u, sus)]
            su = su._replace(u_aniso=tuple(None if zero else one for zero, one in zip(cancelled, sus)))
        return atom._replace(point=point, u_aniso=u, su=su, moment=None)

    def cell(self, cell: Cell, sus: Uncertainties, basis: Matrix, tied: bool) -> Uncertainties:
        """By numerical derivatives. If `tied`, parameters given alike, as a and b may be, are one measurement."""
        if not any(sus):
            return ()
        given = list(zip(cell.parameters, sus))
        firsts = [given.index(pair) if tied else place for place, pair in enumerate(given)]

        def nudged(first: int, step: float) -> Point:
            values = [x + step * (other == first) for x, other in zip(cell.parameters, firsts)]
            return cell_of(in_basis(Cell(tuple(values[:3]), tuple(values[3:])).metric, basis)).parameters

        slopes = [[(x - y) / (2 * _STEP) for x, y in zip(nudged(i, _STEP), nudged(i, -_STEP))] for i in range(6)]
        return self._through(list(zip(*slopes)), sus)
