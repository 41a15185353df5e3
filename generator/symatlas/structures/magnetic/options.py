"""Whether a structure's moments count. Ordinary structures pass through here, so it loads nothing magnetic."""

from dataclasses import replace
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.errors import LimitError
from symatlas.structures.files.structure import MOMENTS_ASIDE, DataBlock

DEFAULT_MOMENT_TOLERANCE = 0.05
"""In Bohr magnetons."""


class MomentOptions(NamedTuple):
    ignore: bool = False
    tolerance: float = DEFAULT_MOMENT_TOLERANCE

    def checked(self) -> "MomentOptions":
        if not 0 <= self.tolerance <= 10:
            raise LimitError("The tolerance for moments must be from 0 to 10 Bohr magnetons.")
        return self

    def count_in(self, block: DataBlock, search: bool) -> bool:
        """An ordinary group other than P1 does not say what it does to moments, and bare numbers have no direction."""
        if self.ignore or block.magnetic:
            return not self.ignore
        named = {"".join(name.split()).upper() for name in (*block.symbols, *block.type_symbols, block.hall or "P1")}
        listed = {*block.operations, *block.generators}
        in_p1 = listed == {Affine.unit(3)} or (not listed and named == {"P1"} and block.number in (None, "1"))
        return (
            block.has_moments and in_p1 and (search or block.names_group or (block.all_atoms and not block.collinear))
        )

    def left_aside(self, block: DataBlock) -> DataBlock:
        """For a block whose moments do not count. What was asked for needs no warning."""
        return replace(block, warnings=[w for w in block.warnings if w != MOMENTS_ASIDE]) if self.ignore else block
