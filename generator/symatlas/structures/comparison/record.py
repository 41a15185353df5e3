"""A comparison as plain data."""

from collections.abc import Iterable

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix
from symatlas.entry.entry import Position
from symatlas.entry.fields import Record
from symatlas.notation.measures import coordinate, measured_change
from symatlas.notation.spans import plain
from symatlas.structures.comparison.outcome import Derived, NotDerived
from symatlas.structures.comparison.outline import shelx_twin, twin_element, twin_law
from symatlas.structures.comparison.phases import Phase
from symatlas.structures.comparison.relation import Relation

_PLACES = 6


def _number(value: float) -> float:
    return round(value, _PLACES) + 0.0


def _numbers(values: Iterable[float]) -> list[float]:
    return list(map(_number, values))


def _rows(matrix: Matrix) -> list[list[str]]:
    return [list(map(str, row)) for row in matrix]


def _change(change: Affine) -> Record:
    return {"P": _rows(change.matrix), "p": [plain(coordinate(x)) for x in change.translation]}


def _position(position: Position) -> Record:
    return {"multiplicity": position.multiplicity, "letter": position.letter, "site_symmetry": position.site_symmetry}


def _phase(phase: Phase) -> Record:
    entry = phase.entry
    return {
        "file": phase.name,
        "number": entry.number,
        "short": entry.short,
        "source": phase.source,
        "standard": {"id": entry.id, **_change(phase.standard)},
    }


def _fit(found: Relation) -> Record:
    return {
        "index": found.index,
        "point_group_index": found.point_group_index,
        "lattice_index": found.lattice_index,
        **({"mirror_image": True} if found.mirror_image else {}),
        "change": _change(found.change),
        "basis_and_origin": plain(measured_change(found.change)),
        "strain": _number(found.strain),
        "largest": _number(found.largest),
        "rms": _number(found.rms),
    }


def _atoms(found: Relation) -> list[Record]:
    return [
        {"label": move.label, "parent": move.parent, "displacement": _number(move.displacement)}
        | {"vector": _numbers(move.vector), "ideal": _numbers(move.ideal)}
        | _position(found.low.orbits[move.orbit].position)
        for move in found.atoms
    ]


def _splitting(found: Relation) -> list[Record]:
    rows: list[Record] = [{"label": o.label, **_position(o.position), "into": []} for o in found.high.orbits]
    for parent, orbit, _, position in found.parts:
        rows[parent]["into"].append(
            {"label": None if orbit is None else found.low.orbits[orbit].label} | _position(position)
        )
    return rows


def _domains(found: Relation) -> Record:
    twins, shifts = found.domains
    return {
        "number": found.index,
        "orientations": found.point_group_index,
        "antiphase": found.lattice_index,
        "twins": [
            {
                "element": plain(twin_element(op)),
                "W": _rows(op.matrix),
                "hkl": _rows(twin_law(op)),
                "shelx": shelx_twin(op),
            }
            for op in twins
        ],
        "translations": _rows(tuple(shifts)),
    }


def record(found: Derived | NotDerived) -> Record:
    """As `compare --format json` prints it."""
    limits = {"strain": found.limits.strain, "displacement": found.limits.displacement}
    common = {"high": _phase(found.high), "low": _phase(found.low), "limits": limits, "warnings": found.warnings}
    if isinstance(found, NotDerived):
        return {"related": False, "reason": found.reason, "wrong_order": found.wrong_order, **common}
    steps = [{"id": s.setting.id, "kind": s.kind, "index": s.index_in_parent} for s in found.steps if s.kind]
    return {
        "related": True,
        "relation": str(found.relation),
        **_fit(found),
        "principal_strains": _numbers(found.strains.principal),
        "shape_strain": _number(found.strains.shape),
        **common,
        "class_size": found.class_size,
        "steps": steps,
        "atoms": _atoms(found),
        "splitting": _splitting(found),
        "domains": _domains(found),
        "alternatives": list(map(_fit, found.alternatives)),
    }
