"""Reflection conditions, read from the text of a page or a scan."""

import re

from symatlas.algebra.matrices import add, scale, transpose
from symatlas.algebra.triplets import parse_form
from symatlas.errors import SymatlasError, TripletError
from symatlas.groups.conditions.rules import Condition, Congruence, ReflectionClass

_INDEX = re.compile(r"0|-?[2-9]?[hkil]")
_CLAUSE = re.compile(r"([^=]+)=([1-9][0-9]{0,17})n([+-][0-9]{1,18})?")


class ConditionError(SymatlasError):
    """Text is not a reflection condition."""


def indices_of(reflections: str) -> list[str]:
    """`hh-2hl` as h, h, -2h and l."""
    return reflections.split(",") if "," in reflections else _INDEX.findall(reflections)


def parse_class(text: str) -> tuple[ReflectionClass, str]:
    """The class, and the letters of its indices."""
    indices = indices_of(text)
    if "".join(indices) != text.replace(",", "") or not 1 <= len(indices) <= 4:
        raise ConditionError(f'"{text}" is not a class of reflections such as hkl, 0kl or hh-2hl.')
    third = indices.pop(2) if len(indices) == 4 else "i"
    letters = "l" if indices == ["l"] else "hkl"[: len(indices)]
    forms = [parse_form(index, letters) for index in indices]
    columns = transpose(form for form, _ in forms)
    free = tuple(i for i, column in enumerate(columns) if any(column))
    if (
        not free
        or any(constant for _, constant in forms)
        or any(indices[i] != letters[i] for i in free)
        or (third != "i" and parse_form(third, letters) != (scale(-1, add(forms[0][0], forms[1][0])), 0))
    ):
        raise ConditionError(f'"{text}" is not a class of reflections such as hkl, 0kl or hh-2hl.')
    return ReflectionClass(free, tuple(columns[i] for i in free)), letters


def _parse_clause(text: str, letters: str) -> list[Congruence]:
    match = _CLAUSE.fullmatch(text.replace(" ", ""))
    forms = [parse_form(form, letters) for form in match[1].split(",")] if match else []
    if not match or any(constant or any(x.denominator > 1 for x in form) for form, constant in forms):
        raise ConditionError(f'"{text.strip()}" is not a clause such as h+k,l=2n or h=4n+2.')
    modulus = int(match[2])
    return [Congruence(tuple(map(int, form)), modulus, int(match[3] or 0) % modulus) for form, _ in forms]


def parse_condition(text: str) -> Condition:
    reflections, colon, rule = text.partition(":")
    if not colon:
        raise ConditionError(f'"{text}" is not a reflection condition such as "0kl: k+l=2n".')
    try:
        found, letters = parse_class(reflections.replace(" ", ""))
        alternatives = [
            tuple(congruence for clause in alternative.split(" and ") for congruence in _parse_clause(clause, letters))
            for alternative in rule.split(" or ")
        ]
    except TripletError as error:
        raise ConditionError(str(error)) from None
    return Condition(found, tuple(alternatives))
