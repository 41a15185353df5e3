"""The types of symmetry element, as values."""

from typing import NamedTuple


class ElementType(NamedTuple):
    """What a graphical symbol stands for."""

    kind: int
    """That of its operation's matrix: -1 for a centre, -2 for a plane, and else n or -n for an axis."""
    screw: int = 0
    """The k of an axis n_k."""
    glides: bool = False

    @property
    def order(self) -> int:
        """The n of an axis n, n_k or -n."""
        return abs(self.kind)

    @property
    def symbol(self) -> str:
        """`-1`; an axis such as `2`, `4_3` or `-6`; `m` for a mirror plane and `g` for any glide plane."""
        if self.kind == -2:
            return "g" if self.glides else "m"
        return f"{self.kind}_{self.screw}" if self.screw else str(self.kind)


CENTRE, MIRROR, GLIDE = ElementType(-1), ElementType(-2), ElementType(-2, glides=True)
TWOFOLD, TWOFOLD_SCREW = ElementType(2), ElementType(2, 1)
BAR_3, BAR_4, BAR_6 = ElementType(-3), ElementType(-4), ElementType(-6)
