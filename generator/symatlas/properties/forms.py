"""Face forms: the orbits of a face, whose Miller indices go as a row, (hkl)·W⁻¹."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations, product
from typing import NamedTuple

from symatlas.algebra import matrices as linear
from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, Vector, apply, cross, determinant, dot, inverse, scale, transpose
from symatlas.catalogue.points import FormType, PointSetting, form_types, written_faces
from symatlas.groups.group import Group
from symatlas.groups.point_group import crystal_class
from symatlas.groups.rotations import rotation
from symatlas.groups.site_symmetry import CUBIC, HEXAGONAL, RHOMBOHEDRAL, TETRAGONAL, symmetry_directions

_AXES = {TETRAGONAL: "tetragonal", HEXAGONAL: "hexagonal", RHOMBOHEDRAL: "rhombohedral", CUBIC: "cubic"}
_UNSPECIAL_METRIC: Matrix = ((101, 7, 19), (7, 137, 31), (19, 31, 173))
"""Its mean over a group has no symmetry that the crystal system does not need."""
_UNSPECIAL_INDICES = (1, 2, 4)


class PositionForm(NamedTuple):
    """A face form of one position."""

    type: FormType
    face: Affine
    """From the free ones of h, k and l to the indices of its first face."""
    sample: Vector
    """One such face."""
    limiting: bool
    """Whether special indices give it more symmetry of its own than the position's other forms have."""
    slope: str = ""
    """`flat` or `steep` if the `face` makes this form only for |h| < |l|, or only for |h| > |l|."""


def axes_name(group: Group) -> str:
    """Of a listed setting: `rectangular`, `tetragonal`, `hexagonal`, `rhombohedral` or `cubic`."""
    return _AXES.get(symmetry_directions(group), "rectangular")


def on_indices(matrix: Matrix) -> Matrix:
    """What an operation does to Miller indices, written as a column."""
    return transpose(inverse(matrix))


def face_orbit(face: Affine, matrices: Sequence[Matrix]) -> list[Affine]:
    """The images of a face in the order of the operations, once each."""
    return list(dict.fromkeys(Affine.of(on_indices(matrix)) @ face for matrix in matrices))


def eigensymmetry(faces: Sequence[Vector], metric: Matrix) -> list[Matrix]:
    """Every isometry that permutes these normals, which must not all be parallel.

    It takes three independent normals to three with the same scalar products. A flat set gets the normal of its plane.
    """
    first, second = next(pair for pair in combinations(faces, 2) if any(cross(*pair)))
    third = next((face for face in faces if determinant((first, second, face))), None)
    normal = linear.primitive(cross(apply(metric, first), apply(metric, second)))
    basis, last = ((first, second, third), faces) if third else ((first, second, normal), [normal, scale(-1, normal)])

    def alike(u: Vector, v: Vector, i: int, j: int) -> bool:
        return dot(u, apply(metric, v)) == dot(basis[i], apply(metric, basis[j]))

    pairs = [(u, v) for u, v in product(faces, repeat=2) if alike(u, v, 0, 1)]
    images = [(u, v, w) for u, v in pairs for w in last if alike(u, w, 0, 2) and alike(v, w, 1, 2)]
    maps = [linear.product(transpose(image), inverse(transpose(basis))) for image in images]
    return [matrix for matrix in maps if all(apply(matrix, face) in faces for face in faces)]


def form_type(face: Vector, matrices: Sequence[Matrix]) -> FormType:
    """Of one face in a listed setting, for a general metric."""
    duals = list(map(on_indices, matrices))
    faces = list(dict.fromkeys(apply(dual, face) for dual in duals))
    fitting = [form for form in form_types() if form.faces == len(faces)]
    if not any(any(cross(face, other)) for other in faces):
        return fitting[0]  # One face, or two parallel ones, have a continuous symmetry.
    metric, _ = linear.integer_form(
        linear.mean([linear.product(transpose(dual), linear.product(_UNSPECIAL_METRIC, dual)) for dual in duals])
    )
    own = crystal_class(eigensymmetry(faces, metric)).symbol
    slopes = ("", _slope(face, matrices))
    (found,) = [form for form in fitting if form.eigensymmetry == own and form.slope in slopes]
    return found


def _slope(face: Vector, matrices: Sequence[Matrix]) -> str:
    if crystal_class(matrices).system == "cubic":
        low, middle, _ = sorted(max(x, -x) for x in face)
        return "parallel" if not low else "flat" if low == middle else "steep"
    main = [r.axis for r in map(rotation, matrices) if abs(r.kind) > 2]
    return "parallel" if main and not dot(face, main[0]) else "inclined"


def _span(face: Affine) -> Matrix:
    return linear.echelon([*transpose(face.matrix), face.translation])


def _samples(face: Affine, cubic: bool) -> Iterator[Vector]:
    """With unspecial indices. On cubic axes it may matter which of two is the larger."""
    free = [place for place, column in enumerate(transpose(face.matrix)) if any(column)]
    for order in (free, free[::-1]) if cubic and len(free) == 2 else (free,):
        values = dict(zip(order, _UNSPECIAL_INDICES))
        yield face([values.get(place, 0) for place in range(3)])


@cache
def face_forms(setting: PointSetting) -> dict[int, list[PositionForm]]:
    """The basic and then the limiting forms of each position, by its place among the `subgroup_classes`.

    A limiting form has the site symmetry of the basic one, and differs in type from all with more free indices.
    """
    group, axes = setting.group.point_group, axes_name(setting.group)
    by_class: dict[int, list[PositionForm]] = {}
    for written in written_faces(axes):
        keeping = frozenset(g for g, w in enumerate(group.matrices) if Affine.of(on_indices(w)) @ written == written)
        known = by_class.setdefault(group.subgroups[keeping][0], [])
        face = _within(written, known[0].face, group.matrices) if known else written
        samples: dict[FormType, Vector] = {}
        for sample in _samples(face, axes == "cubic"):
            samples.setdefault(form_type(sample, group.matrices), sample)
        wider = {form.type for form in known if len(_span(form.face)) > len(_span(face))}
        known += [
            PositionForm(found, face, sample, bool(wider), found.slope * (len(samples) > 1))
            for found, sample in samples.items()
            if found not in wider
        ]
    return {site: sorted(forms, key=_books_order) for site, forms in by_class.items()}


def _within(face: Affine, basic: Affine, matrices: Sequence[Matrix]) -> Affine:
    """The face of a form that is a special case of the `basic` face: (110) of (hhl), but (011) of (0kl)."""
    inside = [f for f in face_orbit(face, matrices) if linear.echelon([*_span(basic), *_span(f)]) == _span(basic)]
    return face if face in inside else max(inside)


def _books_order(form: PositionForm) -> tuple[object, ...]:
    """By the number of free indices; then those without a centre come first."""
    centred = form.type.eigensymmetry in ("inf/mm", "mmm", "4/mmm", "-3m", "6/mmm", "m-3", "m-3m")
    return form.limiting, -len(_span(form.face)), centred
