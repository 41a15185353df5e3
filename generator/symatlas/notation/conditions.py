"""Reflection conditions as the tables write them: `h-h0l: h+l=3n and l=2n`.

`letters` are those of the indices; with "hkil" a class has the four of Bravais and Miller.
"""

from functools import lru_cache
from itertools import groupby

from symatlas.algebra.matrices import Vector, add, scale, transpose
from symatlas.groups.conditions.rules import Alternative, Condition, ReflectionClass, Rule
from symatlas.notation.forms import form, index
from symatlas.notation.spans import COMMA, Spans, italic, joined, merged, plain, relation, split, words

_LINE_LENGTH = 22


def _is_single(coefficients: Vector) -> bool:
    """Whether an index needs no comma to set it off: 0, or one letter with at most one digit."""
    return sum(map(bool, coefficients)) < 2 and all(x.denominator == 1 and -10 < x < 10 for x in coefficients)


@lru_cache(maxsize=1 << 10)
def reflection_class(reflections: ReflectionClass, letters: str) -> Spans:
    """`hh-2hl`, `h,-2/3h,l`."""
    free = "".join(letters.replace("i", "")[i] for i in reflections.free)
    forms = transpose(reflections.basis)
    indices = [index(each, free) for each in forms]
    if "i" in letters:
        third = scale(-1, add(forms[0], forms[1]))
        indices.insert(2, index(third, free) if _is_single(third) else italic("i"))
    return merged(joined("" if all(map(_is_single, forms)) else COMMA, indices))


def _alternative(alternative: Alternative, letters: str) -> Spans:
    """Neighbours with the same right-hand side make one clause: `h+k,l=2n`."""
    clauses = [
        joined(COMMA, [form(each.form, 0, letters) for each in run]) + relation("=") + form((modulus,), residue, "n")
        for (modulus, residue), run in groupby(alternative, key=lambda each: (each.modulus, each.residue))
    ]
    return joined(" and ", clauses)


def rule(alternatives: Rule, letters: str) -> Spans:
    """`h=2n+1 or h+k+l=4n`."""
    return joined(" or ", [_alternative(each, letters.replace("i", "")) for each in alternatives])


@lru_cache(maxsize=1 << 12)
def condition(stated: Condition, letters: str) -> Spans:
    return reflection_class(stated.reflections, letters) + words(": ") + rule(stated.rule, letters)


@lru_cache(maxsize=1 << 12)
def format_condition(stated: Condition, letters: str) -> str:
    return plain(condition(stated, letters))


def narrow(spans: Spans) -> list[tuple[int, Spans]]:
    """A condition for a narrow column, as (indentation, line). "And" binds more tightly than "or", so a long
    condition breaks before every "or", and only then before "and", whose lines are indented further.
    """
    return [
        (2 if place else min(choice, 1), clause)
        for choice, alternative in enumerate(_broken(spans, "or"))
        for place, clause in enumerate(_broken(alternative, "and"))
    ]


def _broken(spans: Spans, conjunction: str) -> list[Spans]:
    first, *others = split(spans, f" {conjunction} ") if len(plain(spans)) > _LINE_LENGTH else [spans]
    return [first, *(words(f"{conjunction} ") + part for part in others)]
