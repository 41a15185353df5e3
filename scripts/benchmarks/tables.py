"""The tables of the five families, beside GAP Cryst: positions, the export, the site and one entry."""

import sys

from timing import FIVE_FAMILIES, SYMATLAS, compared, gap, in_sympy_imports, measure, site_of_five_families

POSITIONS = """
import symatlas, warnings
warnings.simplefilter("ignore")
rows = [(p.multiplicity, p.letter, p.site_symmetry, p.coordinates)
        for number in range(1, 231) for p in symatlas.group(number).positions]
print(len(rows))
"""


def _count_in_gap(call: str) -> list[str]:
    return gap(f'Print(Sum([1..230], i -> Length({call})), "\\n");')


def run() -> None:
    first = measure("GAP Cryst: positions", _count_in_gap("WyckoffPositions(SpaceGroupIT(3,i))"), "1731").seconds
    call = "MaximalSubgroupClassReps(SpaceGroupIT(3,i), rec(primes:=[2,3]))"
    both = first + measure("GAP Cryst: maximal subgroups", _count_in_gap(call), "2649").seconds
    positions = measure("positions of the 230 space groups", [sys.executable, "-c", POSITIONS], "1731", runs=5)
    compared(first / positions.seconds, "times as fast as GAP's positions", "at least 15; aim: 35")
    export = measure("export, 760 entries", [*SYMATLAS, "export", "tables", *FIVE_FAMILIES], "760")
    compared(both / export.seconds, "times as fast as GAP's two jobs", "at least 4; aim: 10")
    compared(both / site_of_five_families().seconds, "times as fast as GAP's two jobs", "at least 1.5; aim: 4")
    in_sympy_imports(["show", "227"], "Fd-3m", at_most=2.2, aim=1.3)
