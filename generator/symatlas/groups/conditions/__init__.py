"""Reflection conditions: which reflections a group, and each of its special positions, leaves present."""

from symatlas.groups.conditions.derivation import ReflectionConditions

__all__ = ["ReflectionConditions"]
