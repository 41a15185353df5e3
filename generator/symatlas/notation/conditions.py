"""Reflection conditions as the tables write them: `h-h0l: h+l=3n and l=2n`."""

import re
from functools import lru_cache
from itertools import groupby

from symatlas.algebra.matrices import Vector, add, scale, transpose
from symatlas.algebra.triplets import format_form
from symatlas.groups.conditions.rules import Alternative, Condition, Congruence, ReflectionClass, Rule

_INDEX = re.compile(r"0|-?[2-9]?[hkil]")


@lru_cache(maxsize=1 << 10)
def format_class(reflections: ReflectionClass, letters: str) -> str:
    """With `letters` = "hkil", the class has Bravais–Miller indices. Commas come only where they are needed."""
    free = "".join(letters.replace("i", "")[i] for i in reflections.free)
    forms: list[Vector] = list(transpose(reflections.basis))
    if "i" in letters:
        forms.insert(2, scale(-1, add(forms[0], forms[1])))
    indices = [format_form(form, 0, free) for form in forms]
    if "i" in letters and not _INDEX.fullmatch(indices[2]):
        indices[2] = "i"
    return ("" if all(map(_INDEX.fullmatch, indices)) else ",").join(indices)


def clauses(alternative: Alternative) -> list[list[Congruence]]:
    """Neighbours with the same right-hand side make one clause."""
    return [list(run) for _, run in groupby(alternative, key=lambda congruence: congruence[1:])]


def _format_clause(clause: list[Congruence], letters: str) -> str:
    _, modulus, residue = clause[0]
    forms = ",".join(format_form(congruence.form, 0, letters) for congruence in clause)
    return f"{forms}={modulus}n" + (f"+{residue}" if residue else "")


def format_rule(rule: Rule, letters: str) -> str:
    three = letters.replace("i", "")
    return " or ".join(" and ".join(_format_clause(c, three) for c in clauses(each)) for each in rule)


@lru_cache(maxsize=1 << 12)
def format_condition(condition: Condition, letters: str) -> str:
    return f"{format_class(condition.reflections, letters)}: {format_rule(condition.rule, letters)}"
