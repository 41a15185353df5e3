"""The 1,651 types in the BNS setting. The file has one line for each, which is parsed when it is asked for."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import identity
from symatlas.algebra.triplets import parse_basis, parse_triplet
from symatlas.catalogue import settings
from symatlas.catalogue.settings import Setting, default_setting
from symatlas.groups.family import SPACE
from symatlas.magnetic.group import MagneticGroup, Signed, generate_magnetic

FAMILY = "magnetic"


@dataclass(frozen=True)
class MagneticType:
    """One type, with the names and choices of the ISO-MAG tables."""

    uni: int
    bns: str
    """A string, since 2.4 is not 2.40."""
    symbol: str = field(compare=False)
    og: str = field(compare=False)
    og_symbol: str = field(compare=False)
    uni_symbol: str = field(compare=False)
    _generators: str = field(default="", compare=False, repr=False)
    _representatives: str = field(default="", compare=False, repr=False)
    _og_to_bns: str = field(default="", compare=False, repr=False)

    @property
    def id(self) -> str:
        return f"{FAMILY}:{self.bns}"

    @property
    def number(self) -> int:
        """Of the space group that the BNS names go by: G, or in type 4 H."""
        return int(self.bns.partition(".")[0])

    @property
    def setting(self) -> Setting:
        """That space group's default setting, which is the BNS setting."""
        return default_setting(SPACE, self.number)

    @property
    def parent(self) -> Setting:
        """The default setting of G, whose number the OG names take."""
        return default_setting(SPACE, int(self.og.partition(".")[0]))

    @cached_property
    def generators(self) -> tuple[Signed, ...]:
        parts = [text.rpartition(",") for text in self._generators.split()]
        return tuple([Signed(parse_triplet(triplet), int(sign)) for triplet, _, sign in parts])

    @cached_property
    def type(self) -> int:
        """As `MagneticGroup.type`, read off the generators."""
        primed = [op.affine for op in self.generators if op.sign < 0]
        shift = next((op for op in primed if op.matrix == identity(3)), None)
        return (4 if any(shift.numerators) else 2) if shift else 3 if primed else 1

    @cached_property
    def group(self) -> MagneticGroup:
        return generate_magnetic(self.generators)

    @cached_property
    def representatives(self) -> tuple[Affine, ...]:
        """The first site of the positions a, b, c, …"""
        return tuple(map(parse_triplet, self._representatives.split())) or self.setting.representatives

    @cached_property
    def og_to_bns(self) -> Affine | None:
        """(P, p) from the OG setting to the BNS setting. Only in type 4 do they differ."""
        basis, _, origin = self._og_to_bns.partition(";")
        return Affine.of(parse_basis(basis), parse_triplet(origin).translation) if basis else None


@cache
def _lines() -> list[str]:
    text = Path(settings.__file__).with_name("magnetic.tsv").read_text(encoding="utf-8")
    return [line for line in text.splitlines() if line[0] != "#"]


@cache
def by_uni(uni: int) -> MagneticType:
    """Raises IndexError past the last."""
    return MagneticType(uni, *_lines()[uni - 1].split("\t"))


@cache
def magnetic_types(number: int | None = None) -> tuple[MagneticType, ...]:
    """All, or those whose BNS number begins with this space group's, in the order of their UNI numbers."""
    start = "" if number is None else f"{number}."
    return tuple([by_uni(uni) for uni, line in enumerate(_lines(), 1) if line.startswith(start)])


@cache
def types_of_parent(number: int) -> tuple[MagneticType, ...]:
    """Those that are this space group once the primes are dropped, in the order of their OG numbers."""
    found = [each for each in magnetic_types() if each.og.startswith(f"{number}.")]
    return tuple(sorted(found, key=lambda each: int(each.og.rpartition(".")[2])))


def magnetic_type(bns: str) -> MagneticType:
    """By its exact BNS number, such as `62.448`; raises KeyError for any other text."""
    for uni, line in enumerate(_lines(), 1):
        if line.startswith(f"{bns}\t"):
            return by_uni(uni)
    raise KeyError(bns)
