"""moyopy's classes of maximal subgroups. Its search of all 230 groups is slow, so running this file records them."""

from functools import cache
from pathlib import Path

import moyopy
import numpy as np

RECORD = Path(__file__).parent / "data/moyopy-subgroups.tsv"


def found_by_moyopy(number):
    """(kind, index, number, size of the class, keeps the conventional cell) for indices up to 4, by moyopy alone."""
    parent = moyopy.operations_from_number(number, primitive=True)
    arguments = parent.rotations, parent.translations

    def type_of(subgroup):
        return moyopy.SpaceGroup(subgroup.operations.rotations, subgroup.operations.translations).number

    found = [
        ("I", first.translationengleiche_index, type_of(first), len(c.conjugates))
        for c in moyopy.enumerate_translationengleiche_subgroups(*arguments)
        if (first := c.representative).depth == 1
    ]
    halved = []
    for index in (2, 3, 4):
        for c in moyopy.enumerate_klassengleiche_subgroups_by_index(*arguments, index):
            cell = np.array(c.representative.transformation)
            if index == 2:
                halved.append(np.linalg.inv(cell))
            within = np.reshape(halved, (-1, 3, 3)) @ cell
            if index < 4 or not np.isclose(within, within.round()).all(axis=(1, 2)).any():
                found.append(("II", index, type_of(c.representative), len(c.conjugates)))
    return found


@cache
def read_recorded():
    rows = [line.split("\t") for line in RECORD.read_text(encoding="utf-8").splitlines()[1:]]
    return {
        int(number): [(kind, *map(int, rest)) for kind, *rest in (each.split(",") for each in classes.split())]
        for number, classes in rows
    }


if __name__ == "__main__":
    lines = [f"group\tkind,index,type,conjugates of each class, by moyopy {moyopy.__version__}"]
    for number in range(1, 231):
        lines.append(f"{number}\t" + " ".join(",".join(map(str, each)) for each in sorted(found_by_moyopy(number))))
    RECORD.write_text("\n".join(lines) + "\n", encoding="utf-8")
