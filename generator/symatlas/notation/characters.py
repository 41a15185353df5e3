"""Mulliken labels, classes, characters and functions, and the sentence that says how the labels were chosen."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import groupby

from symatlas.algebra.matrices import Vector, cross
from symatlas.groups.rotations import rotation
from symatlas.notation.forms import barred_integer, bracketed, direction, number, sum_of
from symatlas.notation.spans import Span, Spans, Style, italic, joined, plain, superscript, upright, words
from symatlas.properties.characters.functions import Function
from symatlas.properties.characters.irreducible import TURN
from symatlas.properties.characters.mulliken import Mulliken
from symatlas.properties.characters.table import CharacterTable, Polar, Species


def mulliken(label: Mulliken) -> Spans:
    """`A1g`, `E''`, `2Eg`."""
    lowered = str(label.serial or "") + ("", "g", "u")[label.parity]
    partner = (Span(Style.SUPERSCRIPT, str(label.partner)),) * bool(label.partner)
    return (
        partner + italic(label.letter) + (Span(Style.SUBSCRIPT, lowered),) * bool(lowered) + upright("'") * label.primes
    )


def format_mulliken(label: Mulliken) -> str:
    return plain(mulliken(label))


def species_sum(counts: Mapping[Species, int], between: str = " + ") -> Spans:
    """`A1g + 4Eg`, or `none`."""
    terms = [number(count) * (count > 1) + mulliken(species.label) for species, count in counts.items()]
    return joined(between, terms) or words("none")


def character(value: Polar) -> Spans:
    """`-2`, `i`, or a multiple of w = exp(2πi/3) or its square."""
    if not value.twelfths:
        return number(value.modulus)
    if value.twelfths % 3 == 0:
        return upright("-") * (value.twelfths > TURN // 2) + italic("i")
    negative = value.twelfths % 4 != 0
    squared = (value.twelfths + negative * TURN // 2) % TURN == 8
    return upright("-") * negative + italic("w") + superscript("2") * squared


def format_character(value: Polar) -> str:
    """As sympy reads it: `-2`, `I`, `-1/2+sqrt(3)*I/2`."""
    if not value.twelfths:
        return str(value.modulus)
    sign, angle = "+" if value.twelfths < TURN // 2 else "-", min(value.twelfths, TURN - value.twelfths)
    return f"{sign}I".removeprefix("+") if angle == 3 else f"{Fraction(3 - angle, 2)}{sign}sqrt(3)*I/2"


def function(listed: Function) -> Spans:
    """`x`, `Rz`, `xy`, `x^2-y^2`."""
    if listed.axial:
        return (*italic("R"), Span(Style.SUBSCRIPT, "xyz"[listed.terms[0][1][0]]))

    def monomial(axes: tuple[int, ...]) -> Spans:
        letters = [italic("xyz"[axis]) for axis in dict.fromkeys(axes)]
        return joined("", letters) + superscript("2") * (len(letters) < len(axes))

    return sum_of([(factor, monomial(axes)) for factor, axes in listed.terms])


def functions(species: Species, *degrees: int) -> Spans:
    """Those of some degrees, with partners in brackets: `(x, y), (Rx, Ry)`."""
    sets, size = [], species.dimension
    for _, run in groupby((f for f in species.functions if f.degree in degrees), key=lambda f: f.degree):
        written = list(map(function, run))
        sets += [joined(", ", written[start : start + size]) for start in range(0, len(written), size)]
    return joined(", ", map(bracketed, sets) if size > 1 else sets)


def operation_name(table: CharacterTable, place: int, with_sense: bool = True) -> Spans:
    """`3+[111]`, `m[110]`, `4+`: a mirror has the direction that it reverses, and the one main axis needs none."""
    matrix = table.matrices[place]
    kind, axis, sense = rotation(matrix)
    name = italic("m") if kind == -2 else barred_integer(kind)
    name += (Span(Style.SUPERSCRIPT, "+" if sense > 0 else "-"),) * (with_sense and sense != 0)
    about_z = abs(kind) > 2 and table.group.crystal_class.system != "cubic"
    return name if about_z or not any(axis[: len(matrix)]) else name + direction(axis[: len(matrix)])


def class_symbol(table: CharacterTable, members: tuple[int, ...]) -> Spans:
    """Its first operation, without the sense if the inverse is in the class too."""
    return operation_name(table, members[0], with_sense=table.group.inverses[members[0]] not in members)


def labelling(table: CharacterTable) -> Spans:
    """The sentences that say what the labels and x, y and z mean in this group."""
    rule, size, system = table.rule, len(table.matrices[0]), table.group.crystal_class.system

    def under(text: str, place: int, with_sense: bool = False) -> Spans:
        return words(text) + operation_name(table, place, with_sense)

    def along(letter: str, axis: Vector) -> Spans:
        return italic(letter) + words(" along ") + direction(axis[:size])

    clauses = []
    if rule.twofolds:
        names = [
            under(f"B{n} is symmetric under " if n == 1 else f"B{n} under ", g) for n, g in enumerate(rule.twofolds, 1)
        ]
        clauses.append(joined(", ", names))
    elif rule.across:
        meaning = "on A or T means a positive character" if system == "cubic" else "on A or B means symmetric"
        clauses.append(under(f"index 1 {meaning} under ", rule.across))
    if rule.horizontal:
        clauses.append(under("one prime means symmetric under ", rule.horizontal))
    if len(table.species) < len(table.classes):
        clauses.append(under("the first of a complex pair has a negative imaginary part under ", rule.main, True))
    named = dict(zip("xyz"[:size], table.axes))
    if system == "monoclinic" and size == 3:  # Only the unique axis matters, and the others may be oblique.
        unique = rotation(table.matrices[rule.main or rule.horizontal]).axis
        named = {letter: axis for letter, axis in named.items() if not any(cross(axis, unique))}
    else:
        del named["y"]
    frame = joined(" and ", [along(letter, axis) for letter, axis in named.items()])
    text = words("Mulliken labels refer to these axes") + (words(", with ") + frame) * (system != "triclinic")
    text += words(": ") * bool(clauses) + joined("; ", clauses)
    exchanged = rule.across and table.group.crystal_class.symbol in ("622", "6mm", "6/mmm")
    return text + words(". Some papers exchange B1 and B2." if exchanged else ".")
