"""The geometric structure factor of a Wyckoff position, as a sympy expression."""

import sympy

from symatlas.algebra.matrices import Rational
from symatlas.groups.group import Group
from symatlas.groups.wyckoff import Orbit


def structure_factor(group: Group, orbit: Orbit) -> sympy.Expr:
    """Σ exp 2πi(hx + ky + lz) over the position's points in one cell, centring included.

    Plane and frieze groups have no l and no z. Along an axis that is not periodic the index stays, as a continuous
    variable: the coordinate there is exact, so the sum holds for its every value.
    """
    size, periodic = group.family.dimension, group.family.periodic
    indices, parameters = sympy.symbols("h k l")[:size], sympy.symbols("x y z")[:size]
    waves = []
    for shift in group.centring_shifts:
        for site in orbit.sites:
            point = (shift @ site).reduced(periodic)
            phase = [
                _exact(coefficient) * index * parameter
                for index, row, constant in zip(indices, point.matrix, point.translation)
                for coefficient, parameter in zip((*row, constant), (*parameters, 1))
                if coefficient
            ]
            waves.append(sympy.exp(2 * sympy.pi * sympy.I * sympy.Add(*phase)))
    return sympy.Add(*waves)


def _exact(number: Rational) -> sympy.Rational:
    return sympy.Rational(number.numerator, number.denominator)
