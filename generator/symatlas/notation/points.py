"""The symbols and settings of point groups, and Miller indices."""

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Rational, Vector, add, scale
from symatlas.algebra.polyhedra import taxicab
from symatlas.catalogue.points import PointSetting
from symatlas.groups.hermann_mauguin import NOTHING, Place, Symbol
from symatlas.groups.rotations import rotation
from symatlas.groups.site_symmetry import HEXAGONAL, ORTHORHOMBIC, axis_symbol, symmetry_directions
from symatlas.notation.forms import barred_integer, bracketed, index, sum_of
from symatlas.notation.settings import UNLISTED
from symatlas.notation.spans import COMMA, Span, Spans, Style, italic, joined, plain, relation, upright, words
from symatlas.notation.symbols import symbol


def class_name(schoenflies: str) -> Spans:
    """`D4h`."""
    return italic(schoenflies[0]) + (Span(Style.SUBSCRIPT, schoenflies[1:]),) * bool(schoenflies[1:])


def type_symbol(setting: PointSetting) -> Spans:
    """That of no one setting: `32` for 321 and 312."""
    in_space = setting.family.dimension == 3
    return symbol(Symbol.of(setting.group.point_group.crystal_class.symbol if in_space else setting.type))


def full_symbol(setting: PointSetting) -> Symbol:
    """`4/m 2/m 2/m`, `1 2/m 1`: the axis and the plane of each set of symmetry directions."""
    group = setting.group
    rotations = [rotation(op.matrix) for op in group.operations]
    if group.family.dimension == 2 or len(rotations) == 1 or not any(r.axis for r in rotations):
        return setting.short_symbol._replace(spaced=True)
    monoclinic = group.point_group.crystal_class.system == "monoclinic"
    sets = ORTHORHOMBIC if monoclinic else symmetry_directions(group)
    places: list[Place] = [axis_symbol(r.kind for r in rotations if r.axis == each[0]) for each in sets]
    keeps_ones = monoclinic or (sets == HEXAGONAL and places.count(NOTHING) == 1)
    return Symbol("", tuple(place for place in places if keeps_ones or place != NOTHING), spaced=True)


def point_setting_name(setting: PointSetting | None) -> Spans:
    """`unique axis b`, `second setting, hexagonal axes`; empty for a type with one setting."""
    if not setting:
        return UNLISTED
    if setting.label in ("b", "c"):
        return words("unique axis ") + italic(setting.label)
    ordinal = {"1": "first setting", "2": "second setting"}.get(setting.label)
    axes = "rhombohedral axes" if setting.label == "R" else "hexagonal axes"
    return words(", ".join(filter(None, [ordinal, axes * any(other.label == "R" for other in setting.siblings)])))


def _rows(face: Affine, hexagonal: bool) -> list[tuple[Vector, Rational]]:
    """On hexagonal axes there is a third index i = −h − k, which is a letter of its own if h and k are both free."""
    rows = [((*row[:2], 0, *row[2:]), constant) for row, constant in zip(face.matrix, face.translation)]
    if not hexagonal:
        return rows
    (h, m), (k, n), *rest = rows
    four = [(h, m), (k, n), (scale(-1, add(h, k)), -m - n), *rest]
    return [((0, 0, -row[0], *row[3:]) if row[0] and row[1] else row, constant) for row, constant in four]


def _sum(row: Vector, constant: Rational) -> Spans:
    """The book writes 2k-h: a positive term comes first."""
    terms = [*zip(row, map(italic, "hkil")), (constant, ())]
    return sum_of(sorted(terms, key=lambda term: term[0] < 0))


def format_face(face: Affine, hexagonal: bool) -> str:
    """`h,h,-2h,l`."""
    return ",".join(plain(_sum(row, constant)) for row, constant in _rows(face, hexagonal))


def slope_condition(slope: str) -> Spans:
    """`|h|<|l|` for a flat form {hhl}, and `|h|>|l|` for a steep one."""
    sizes = [upright("|") + italic(letter) + upright("|") for letter in "hl"]
    return joined(relation("<" if slope == "flat" else ">"), sizes) if slope else ()


def _index(row: Vector, constant: Rational) -> Spans:
    if not any(row):
        return barred_integer(int(constant))
    if sum(map(bool, row)) > 1:
        return _sum(row, constant)
    return index(row, "hkil")


def miller(face: Affine, hexagonal: bool) -> Spans:
    """`(hh-2hl)`, with commas if an index is a sum, a fraction or large."""
    rows = _rows(face, hexagonal)
    simple = all(
        taxicab(row) in (0, 1, 2) and sum(map(bool, row)) < 2 and -10 < constant < 10 for row, constant in rows
    )
    return bracketed(joined(COMMA * (not simple), [_index(*row) for row in rows]))
