"""Searches for subgroups: one chain of tilts, and every class of low index beside GAP."""

from timing import SYMATLAS, compared, gap, in_sympy_imports, measure

LOW_INDEX = """group := Image(IsomorphismFpGroup(SpaceGroupIT(3, 221)));;
Print(Length(LowIndexSubgroupsFpGroup(group, 8)) - 1, " classes\\n");"""


def run() -> None:
    in_sympy_imports(["subgroups", "221", "62", "--index", "24"], "Pnma", at_most=12, aim=4)
    counted = measure("GAP: subgroups of No. 221 to index 8", gap(LOW_INDEX), "72 classes", runs=3)
    arguments = ["subgroups", "221", "--max-index", "8"]
    named = measure(" ".join(arguments), [*SYMATLAS, *arguments], "72 conjugacy classes", runs=3)
    compared(named.seconds / counted.seconds, "of GAP's time", "at most 2; aim: 0.5")
