"""Reflection conditions as numbers, for the scripts that test a reflection."""

from collections.abc import Iterable
from typing import Any

from symatlas.groups.conditions.rules import Condition
from symatlas.notation.conditions import format_condition


def condition_data(conditions: Iterable[Condition], letters: str) -> dict[str, Any]:
    """By their printed text, with one coefficient for each periodic axis (never for i).

    A reflection lies in the class if every form in `zero` vanishes on it. It satisfies the rule if, for one
    of the `alternatives`, form·hkl ≡ residue (mod modulus) for each [form, modulus, residue].
    """
    return {
        format_condition(condition, letters): {"zero": condition.reflections.equations, "alternatives": condition.rule}
        for condition in conditions
    }
