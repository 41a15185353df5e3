"""Jahn's symbols, which state a tensor's own symmetry: `V[V2]`, `[[V2]2]`, `{V2}`, `aeV2`."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from symatlas.errors import LimitError, SymatlasError

LARGEST_RANK = 6
_BRACKETS = {"[": ("]", 1), "{": ("}", -1), "(": (")", 0)}


class TensorError(SymatlasError):
    """Text is neither a Jahn symbol nor the name of a property."""


class Bracket(NamedTuple):
    """A product of factors. One without factors is V."""

    factors: tuple["Bracket", ...] = ()
    sign: int = 0
    """That an exchange of two factors brings: 1 in […], −1 in {…}, and 0 if they may not be exchanged."""

    @property
    def rank(self) -> int:
        return sum(factor.rank for factor in self.factors) or 1

    def exchanges(self, start: int = 0) -> Iterator[tuple[int, int, int]]:
        """(place, length, sign): the run of indices at that place may change places with the next."""
        for number, factor in enumerate(self.factors):
            yield from factor.exchanges(start)
            if self.sign and number:
                yield start - factor.rank, factor.rank, self.sign
            start += factor.rank

    def widths(self) -> tuple[int, ...]:
        """The indices in runs: 2 for a symmetric pair, which Voigt writes as one index, and else 1."""
        if self.rank <= 2:
            return (1,) * self.rank
        if self.rank <= 4 and self.factors == (Bracket((V,) * self.rank, 1),):
            return self.rank - 2, 2
        return self._runs()

    def _runs(self) -> tuple[int, ...]:
        return (2,) if self == PAIR else tuple(width for factor in self.factors for width in factor._runs()) or (1,)


V = Bracket()
PAIR = Bracket((V, V), 1)


class Jahn(NamedTuple):
    symbol: str
    product: Bracket
    axial: bool
    """`e`: an improper operation brings a further minus sign."""
    time_odd: bool
    """`a`: so does time reversal."""

    @property
    def rank(self) -> int:
        return self.product.rank


def jahn(text: str) -> Jahn:
    """Spaces and ^ are ignored, and powers may be superscripts."""
    symbol = re.sub(r"[\s^]", "", unicodedata.normalize("NFKC", text)).replace("v", "V")
    body = re.sub("^(ae|ea|a|e)", "", symbol)
    prefix = symbol.removesuffix(body)

    def refusal(reason: str) -> TensorError:
        return TensorError(f'"{symbol[:40]}" is not a Jahn symbol such as V[V2] or aeV2: {reason}.')

    opened: list[tuple[str, int, list[Bracket]]] = [("", 0, [])]
    for mark, power in re.findall(r"(.)([0-9]*)", body):
        if mark in _BRACKETS and not power:
            opened.append((*_BRACKETS[mark], []))
            continue
        factor = V
        if mark == opened[-1][0]:
            _, sign, factors = opened.pop()
            if not factors or (sign and len(set(factors)) > 1):
                raise refusal("a bracket must hold one factor, repeated")
            factor = Bracket(tuple(factors), sign) if factors[1:] else factors[0]
        elif mark != "V":
            raise refusal(f'"{(mark + power)[:10]}" is out of place')
        if power.startswith("0"):
            raise refusal("a power must be 1 or more")
        opened[-1][2].extend([factor] * int(power[:2] or 1))
        if sum(each.rank for *_, factors in opened for each in factors) > LARGEST_RANK:
            raise LimitError(f'The rank of "{symbol[:40]}" is above the limit of {LARGEST_RANK}.')
    if opened[1:]:
        raise refusal(f'a "{opened[-1][0]}" is missing')
    if not body:
        raise refusal("it has no V")
    return Jahn(symbol, Bracket(tuple(opened[0][2])), "e" in prefix, "a" in prefix)
