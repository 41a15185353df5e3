"""A comparison in the shapes that every format lays out."""

from collections.abc import Iterator

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, transpose
from symatlas.entry.block import Block, whole
from symatlas.entry.entry import Position
from symatlas.entry.outline import Outline
from symatlas.groups.rotations import rotation
from symatlas.notation.forms import barred_integer, direction, vector
from symatlas.notation.layout import Card, Labelled, Part, Prose, Series, Tabular, prose
from symatlas.notation.measures import decimal, measured_change, percentage
from symatlas.notation.spans import Spans, italic, joined, upright, words
from symatlas.notation.subgroups.search import class_size, type_name, wyckoff
from symatlas.notation.symbols import symbol
from symatlas.structures.comparison.carrying import Move
from symatlas.structures.comparison.fitting import Limits
from symatlas.structures.comparison.outcome import Derived, NotDerived, Verdict
from symatlas.structures.comparison.phases import Phase
from symatlas.structures.comparison.relation import Relation

_MOST_SHIFTS = 16


def position_name(position: Position) -> Spans:
    return wyckoff((position.multiplicity, position.letter))


def verdict(found: Derived) -> str:
    """The answer in one sentence."""
    stated = f", described in a subgroup of index {found.index}" * (found.index > 1)
    match found.relation:
        case Verdict.SAME:
            return f"The two are the same structure{stated}."
        case Verdict.MIRROR_IMAGE:
            return f"The two are each other's mirror image{stated}."
        case Verdict.ISOTYPIC:
            how = "in their parameters" if found.same_contents else "in what their sites hold"
            hand = ", and each has the hand of the other's mirror image" * found.mirror_image
            return f"The two are of one structure type, at index 1. They differ {how}{hand}."
    return f"LOW derives from {'the mirror image of ' * found.mirror_image}HIGH, at index {found.index}."


def _phases(found: Derived | NotDerived) -> list[Part]:
    def lines(role: str, phase: Phase) -> Iterator[list[Spans]]:
        setting = phase.entry.reference.setting
        yield [words(role), words(phase.name)]
        yield [(), type_name(setting) + words(f", {setting.id}, from {phase.source}")]
        if phase.standard != Affine.unit(3):
            yield [(), words("reached by ") + measured_change(phase.standard)]

    return [Tabular((), [*lines("HIGH", found.high), *lines("LOW", found.low)], "ll")]


def _limits(limits: Limits) -> str:
    return f"{100 * limits.strain:g}% strain of the shape, and displacements of {limits.displacement:g} Å"


def _chain(found: Relation) -> list[Spans]:
    steps = [words(f"-{s.kind}{s.index_in_parent}-> ") + symbol(s.setting.short_symbol) for s in found.steps]
    return [symbol(found.high.entry.reference.setting.short_symbol), *steps]


def _summary(found: Derived) -> list[Part]:
    strains, parts = found.strains, f"{found.index} = t {found.point_group_index} x k {found.lattice_index}"
    principal = words("(principal ") + joined(", ", map(percentage, strains.principal)) + words(";")
    volume, shape = words("volume ") + percentage(strains.volume), words("shape ") + percentage(strains.shape)
    lines = [
        Labelled("Index", [words(parts)]),
        *[Labelled("Class", [words(class_size(found.class_size))]), Labelled("Chain", _chain(found))]
        * (found.index > 1),
        Labelled("(P, p)", [measured_change(found.change)]),
        Labelled("Strain", [percentage(found.strain), principal, volume + words(";"), shape + words(")")]),
        Labelled("Largest", [words(f"{found.largest:.3f} Å (root mean square {found.rms:.3f} Å)")]),
        Labelled("Limits", [words(_limits(found.limits))]),
    ]
    return [Card(words(verdict(found)), lines)]


def _by_orbit(found: Relation) -> dict[int, list[Move]]:
    moves: dict[int, list[Move]] = {}
    for move in found.atoms:
        moves.setdefault(move.orbit, []).append(move)
    return moves


def _atoms(found: Derived) -> list[Part]:
    rows, moves, last = [], _by_orbit(found), None
    for parent, number, _, position in found.parts:
        above = found.high.orbits[parent]
        source = [words(above.label), position_name(above.position), symbol(above.position.site_symbol)]
        row = [*(source if parent != last else [()] * 3), words("->")]
        named, last = [position_name(position), symbol(position.site_symbol)], parent
        if number is None:
            rows.append([*row, words("vacant"), *named, (), (), (), ()])
            continue
        # A search may join atoms that lie a little differently; the row shows the one that moves most.
        orbit, move = found.low.orbits[number], max(moves[number], key=lambda move: round(move.displacement, 4))
        shift = [decimal(x, 4) for x in move.vector]
        rows.append([*row, words(orbit.label), *named, decimal(move.displacement, 3), *shift])
    heads = ["HIGH", "", "", "", "LOW", "", "", "Å", "dx", "dy", "dz"]
    return [Tabular(list(map(words, heads)), rows, "lrlllrlrrrr")]


def twin_element(operation: Affine) -> Spans:
    """`2 [110]`, `m [001]`, `-1`. A mirror has the direction that it reverses."""
    kind, axis, sense = rotation(operation.matrix)
    name = italic("m") if kind == -2 else barred_integer(kind) + upright("+" if sense > 0 else "-") * bool(sense)
    return name + (words(" ") + direction(axis) if axis else ())


def twin_law(operation: Affine) -> Matrix:
    """The R of (h′, k′, l′) = R·(h, k, l), as columns. Indices go as the basis does, so R is the transpose of W."""
    return transpose(operation.matrix)


def shelx_twin(operation: Affine) -> str:
    return "TWIN " + "  ".join(" ".join(f"{round(float(x), 5):g}" for x in row) for row in twin_law(operation))


def _domains(found: Derived) -> list[Part]:
    if found.index == 1:
        return []
    twins, shifts = found.domains
    t, k = found.point_group_index, found.lattice_index
    antiphase = f", {'each ' * (t > 1)}with {k} antiphase states" * (k > 1)
    parts: list[Part] = [prose(f"{found.index} in all: {t} orientation{'s' * (t > 1)}{antiphase}.")]
    if twins:
        heads = [words("Twin operation"), words("Matrix for hkl by rows, on LOW's axes")]
        parts.append(Tabular(heads, [[twin_element(op), words(shelx_twin(op))] for op in twins], "ll"))
    if shifts:
        rest = [words(f"and {len(shifts) - _MOST_SHIFTS} more")] * (len(shifts) > _MOST_SHIFTS)
        parts.append(Series([*map(vector, shifts[:_MOST_SHIFTS]), *rest], "Lost translations"))
    return parts


def _alternatives(found: Derived) -> list[Part]:
    rows = [
        [
            measured_change(other.change) + words(", mirror image" * other.mirror_image),
            upright(str(other.index)),
            percentage(other.strain),
            decimal(other.largest, 3),
            decimal(other.rms, 3),
        ]
        for other in found.alternatives
    ]
    heads = ["(P, p)", "Index", "Strain", "Largest, Å", "Root mean square"]
    return [Tabular(list(map(words, heads)), rows, "lrrrr")] if rows else []


def _refusal(found: NotDerived) -> list[Part]:
    if found.wrong_order:
        return [prose(found.reason)]
    return [Prose(words(f"The structures are not related. {found.reason}")), prose(f"Limits: {_limits(found.limits)}.")]


def title(found: Derived | NotDerived) -> str:
    return f"{found.high.name} and {found.low.name}"


DERIVED: Outline[Derived] = Outline(
    title,
    [
        Block("phases", "", whole, content=_phases),
        Block("relation", "", whole, content=_summary),
        Block("atoms", "Splitting and displacements", whole, content=_atoms),
        Block("domains", "Domain states", whole, content=_domains),
        Block("alternatives", "Other relations that fit nearly as well", whole, content=_alternatives),
    ],
)
NOT_DERIVED: Outline[NotDerived] = Outline(
    title, [Block("phases", "", whole, content=_phases), Block("reason", "", whole, content=_refusal)]
)
