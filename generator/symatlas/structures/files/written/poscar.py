"""A structure as a POSCAR of VASP 5: every atom in the cell."""

from collections.abc import Sequence
from itertools import groupby

from symatlas.errors import OutputError
from symatlas.read.spelling import quoted
from symatlas.structures.files.structure import Atom, Point
from symatlas.structures.files.written.structure import DescribedStructure, Written, lacking
from symatlas.structures.files.written.text import in_ascii

_FULL = 0.001


def _row(numbers: Point) -> str:
    return " ".join(f"{x:z17.12f}" for x in numbers)


def _name(atom: Atom) -> str:
    """VASP knows no isotopes, and a name must begin with a letter."""
    name = "".join(c for c in in_ascii(atom.species) if c.isalnum())[:20]
    return "H" if name == "D" else name if name[:1].isalpha() else f"X{name}"


def written(structure: DescribedStructure, comments: Sequence[str]) -> Written:
    """The title is the first comment. In P1 with given edges the atoms keep their order; else species are gathered."""
    atoms = list(structure.all_atoms())
    if partial := dict.fromkeys(atom.label for atom in atoms if abs(atom.occupancy - 1) > _FULL):
        raise OutputError(
            f"A POSCAR holds whole atoms only, and the occupancy of {quoted(', '.join(partial))} is not 1; "
            "write a CIF, or order the structure first."
        )
    if not structure.edges:
        first = {name: place for place, name in enumerate(dict.fromkeys(map(_name, atoms)))}
        atoms.sort(key=lambda atom: first[_name(atom)])
    runs = [
        (name, len(list(run)))
        for (name, _), run in groupby(atoms, lambda a: (_name(a), (a.type_symbol, a.run) if structure.edges else ()))
    ]
    lines = [in_ascii(" ".join(comments[:1]) or structure.name or "structure"), "1.0", *map(_row, structure.vectors)]
    lines += [" ".join(name for name, _ in runs), " ".join(str(size) for _, size in runs), "Direct"]
    lines += [_row(atom.point) for atom in atoms]
    isotopes = ["A POSCAR has no isotopes; wrote D as H."] * any(atom.species == "D" for atom in atoms)
    return Written("\n".join(lines) + "\n", lacking(structure), isotopes)
