"""Components of tensors and their sums, the frame that they refer to, and the factors of 2 in Voigt's form."""

from collections.abc import Iterable
from math import gcd, lcm

from symatlas.algebra.matrices import Vector, identity, transpose
from symatlas.notation.forms import bracketed, number, sum_of
from symatlas.notation.spans import Span, Spans, Style, italic, joined, relation, upright, words
from symatlas.properties.tensors.cartesian import CartesianAxes, Surd
from symatlas.properties.tensors.invariants import Index, TensorForm, voigt
from symatlas.properties.tensors.named import Property


def component(letter: str, index: Index) -> Spans:
    """`c11`, `U23`."""
    return (*italic(letter), Span(Style.SUBSCRIPT, "".join(str(i + 1) for i in index)))


def _root(radicand: int) -> Spans:
    hidden = [Span(Style.SILENT, text) for text in "()*"]
    return (*upright("sqrt"), hidden[0], *number(radicand), *hidden[1:]) if radicand > 1 else ()


def linear_sum(terms: Iterable[tuple[Surd, Spans]]) -> Spans:
    """Over one denominator: `-2d22`, `(c11-c12)/2`, `sqrt(3)*b`, `0`."""
    kept = [(value, letter) for value, letter in terms if value.factor]
    if kept[1:] and any(value.radicand > 1 for value, _ in kept):  # Roots read better term by term.
        sizes = [
            linear_sum([(value._replace(factor=max(value.factor, -value.factor)), letter)]) for value, letter in kept
        ]
        return sum_of([(1 if value.factor > 0 else -1, size) for (value, _), size in zip(kept, sizes)])
    below = lcm(*[value.factor.denominator for value, _ in kept])
    common = gcd(*[value.factor.numerator for value, _ in kept]) if kept[1:] else 1
    above = sum_of([(value.times(below, common).factor, _root(value.radicand) + letter) for value, letter in kept])
    if kept[1:] and below * common > 1:
        above = number(common) * (common > 1) + bracketed(above)
    return above + (upright("/") + number(below)) * (below > 1)


def _factor(known: Property, short: Index) -> int:
    return 1 << sum(short[place] > 2 for place in known.doubled)


def voigt_terms(form: TensorForm, known: Property) -> dict[Index, dict[Index, Surd]]:
    """The entries that are not zero, each as multiples of the free ones, all by Voigt's indices."""
    widths = form.jahn.product.widths()
    terms: dict[Index, dict[Index, Surd]] = {}
    for free, tensor in form.basis.items():
        name = voigt(free, widths)
        for index, value in tensor.items():
            short = voigt(index, widths)
            terms.setdefault(short, {})[name] = value.times(_factor(known, short), _factor(known, name))
    return terms


def entries(form: TensorForm, known: Property) -> dict[Index, Spans]:
    """The `voigt_terms` as sums."""
    return {
        short: linear_sum((value, component(known.letter, name)) for name, value in row.items())
        for short, row in voigt_terms(form, known).items()
    }


def edge(vector: Vector) -> Spans:
    """`a+2b`."""
    return sum_of([(x, (Span(Style.VECTOR, letter),)) for x, letter in zip(vector, "abc")])


def frame_in_words(frame: CartesianAxes, system: str) -> Spans:
    """`x along a, y along a+2b, z along c.`"""
    fixed = {letter: axis for letter, axis in zip("xyz", frame.directions) if axis}
    clauses = [italic(letter) + words(" along ") + edge(axis) for letter, axis in fixed.items()]
    size = len(frame.axes)
    if size == 3 and "z" not in fixed:
        plane = edge(frame.axes[0]) + words(" and ") + edge(transpose(frame.cell)[2])
        clauses.append(italic("z") + words(" in the plane of ") + plane)
    text = words("Cartesian and right-handed, with ") + joined(", ", clauses) + words(".")
    if frame.cell != identity(size):
        text += words(" These follow the symmetry directions, as the edges of a conventional cell would.")
    if system == "triclinic":
        text += words(" Any other frame gives the same form.")
    elif system == "monoclinic" and size == 3:
        text += words(" A turn about the unique axis keeps the form.")
    return text


def voigt_in_words(form: TensorForm, known: Property) -> Spans:
    """What the contracted indices mean, and the factors of 2, shown on one component of each sort."""
    widths, plane = form.jahn.product.widths(), len(form.frame.axes) == 2
    if 2 not in widths:
        return words("1, 2" + ", 3" * (not plane) + " are x, y" + ", z" * (not plane) + ", with no factors of 2.")
    pairs = "1, 2, 6 stand for 11, 22, 12" if plane else "1 to 6 stand for 11, 22, 33, 23, 13, 12"
    shear = (0, 1) if plane else (1, 2)
    sheared = [tuple(i for width in widths for i in (shear if width == 2 else (0,)))]
    if len(known.doubled) > 1:
        sheared.insert(0, (0, 0, *shear))
    examples = []
    for index in sheared:
        short = voigt(index, widths)
        full = sum_of([(_factor(known, short), component(known.letter, index))])
        examples.append(component(known.letter, short) + relation("=") + full)
    places = ["row", "column"] if len(widths) == 2 else []
    doubled = " and ".join(f"each {places[place]}" for place in known.doubled)
    rule = f"{doubled} {'6' if plane else 'from 4 to 6'} has a factor 2" if doubled else "there are no factors of 2"
    paired = [str(place) for place, width in enumerate(widths, 1) if width == 2]
    which = "" if len(paired) == len(widths) else f" in place{'s' * (len(paired) > 1)} {' and '.join(paired)}"
    return words(f"{pairs}{which}, and {rule}: ") + joined(", ", examples) + words(".")


def matrix_places(form: TensorForm) -> list[list[Index]]:
    """Voigt's indices as they stand in the matrix; empty if there are more than two."""
    size = len(form.frame.axes)
    ranges = [
        range(size) if width == 1 else (0, 1, 5) if size == 2 else range(6) for width in form.jahn.product.widths()
    ]
    if len(ranges) == 1:
        return [[(i,) for i in ranges[0]]]
    return [] if ranges[2:] else [[(i, j) for j in ranges[1]] for i in ranges[0]]
