"""A structure as a SHELX instruction file."""

import re
from collections.abc import Iterator, Sequence
from itertools import count
from textwrap import wrap

from gemmi import Element

from symatlas.errors import OutputError
from symatlas.groups.family import SPACE
from symatlas.read.spelling import quoted
from symatlas.structures.files.elements import formula_counts
from symatlas.structures.files.shelx import DEFAULT_U, INSTRUCTIONS
from symatlas.structures.files.structure import Atom, padded
from symatlas.structures.files.written.shelx_symmetry import instructions, suits_shelx
from symatlas.structures.files.written.structure import DescribedStructure, Written, lacking
from symatlas.structures.files.written.text import comment, in_ascii

_WIDTH = 76
_MOLYBDENUM = 0.71073
_NAME = re.compile(r"(?!Q[0-9]+$|REM|END$)[A-Z][A-Z0-9'\"*]{0,3}")
_RESERVED = INSTRUCTIONS | {"TITL", "CELL", "LATT", "SYMM", "FVAR", "RESI", "MOVE", "FRAG", "FEND", "HKLF"}
_HELD = ("displacement parameters", "displacement tensors", "disorder groups", "the cell's uncertainties")
_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"


def _is_name(name: str) -> bool:
    return bool(_NAME.fullmatch(name.upper())) and name.upper() not in _RESERVED


def _spare_names(element: str) -> Iterator[str]:
    """C1 to C999, and then with letters among the digits."""
    room = 4 - len(element)
    yield from (f"{element}{serial}" for serial in range(1, 10**room))
    for serial in range(10 * 36 ** (room - 1)):
        yield element + "".join(_DIGITS[serial // 36**place % 36] for place in reversed(range(room)))
    raise OutputError(f"SHELX's names of four characters are too few for the atoms of {element}; write a CIF.")


def _names(atoms: list[Atom]) -> list[str]:
    """Of at most four characters, and different whatever their case. C1_2 becomes C1B if that is free."""
    kept = {a.label.upper(): place for place, a in reversed(list(enumerate(atoms))) if _is_name(a.label)}
    used, spare = set(kept), {element: _spare_names(element) for element in {atom.element for atom in atoms}}
    names = []
    for place, atom in enumerate(atoms):
        name = atom.label
        if kept.get(name.upper()) != place:
            stem, _, serial = name.rpartition("_")
            lettered = stem[-1:].isdigit() and re.fullmatch("1?[0-9]", serial)
            name = stem + _DIGITS[9 + int(serial)] if lettered else ""
            while not _is_name(name) or name.upper() in used:
                name = next(spare[atom.element])
            used.add(name.upper())
        names.append(name)
    return names


def _parts(atoms: list[Atom]) -> dict[str, int]:
    """PART takes numbers, so other names of disorder groups get the first that are free."""
    groups = dict.fromkeys(atom.disorder_group for atom in atoms)
    parts = {group: int(group or 0) for group in groups if re.fullmatch("(-?[0-9]{1,3})?", group)}
    free = (n for n in count(1) if n not in map(abs, parts.values()))
    return parts | {group: next(free) for group in groups if group not in parts}


def _stated_contents(structure: DescribedStructure) -> dict[str, float]:
    """Z times the formula, which also counts atoms that were not located; empty if it lacks an element."""
    counts, z = formula_counts(structure.formulas.get("sum", "")), structure.formula_units
    return (
        {name: z * count for name, count in counts.items()} if z and counts.keys() >= structure.contents.keys() else {}
    )


def _card(*words: str) -> str:
    return " =\n".join(wrap(" ".join(words), _WIDTH, subsequent_indent="    ", break_on_hyphens=False))


def _atom(name: str, kind: int, atom: Atom, order: int) -> str:
    """10 is added to fix the occupancy, so a coordinate of 5 or more would be read as a code."""
    point = [x if abs(x) < 5 else x % 1 for x in atom.point]
    u = (
        [atom.u_aniso[i] for i in (0, 1, 2, 5, 4, 3)]
        if atom.u_aniso
        else [DEFAULT_U if atom.u_iso is None else atom.u_iso]
    )
    numbers = [*(f"{x:z9.6f}" for x in point), f"{10 + atom.occupancy / order:10.6f}", *(f"{x:z8.5f}" for x in u)]
    return _card(f"{name:<4}", f"{kind:2}", *numbers)


def written(structure: DescribedStructure, comments: Sequence[str]) -> Written:
    """It is ready for SHELXL once it has the instructions of a refinement."""
    entry, sites = structure.entry, [site for site in structure.sites if not site[0].dummy]
    atoms, warnings = [atom for atom, _ in sites], []
    if not suits_shelx(entry.group):
        raise OutputError("SHELX has no LATT or SYMM for this cell; take a listed setting, or write a CIF.")
    if unknown := [atom.label for atom in atoms if not atom.element]:
        raise OutputError(f"SHELX needs each atom's element, and {quoted(', '.join(unknown))} has none; write a CIF.")
    if entry.group.family != SPACE:
        warnings.append(f"SHELX knows no {entry.family} groups, and will repeat the structure along all three axes.")
    if not structure.wavelength:
        warnings.append(f"SHELX needs a wavelength, and none is given; wrote Mo Kα, {_MOLYBDENUM} Å.")
    names, parts, stated = _names(atoms), _parts(atoms), _stated_contents(structure)
    contents = stated or structure.contents
    renamed = [f"{atom.label} is {name}" for atom, name in zip(atoms, names) if name != atom.label]
    if renamed:
        warnings.append(f"SHELX's names have four characters, so {quoted(', '.join(renamed))}; REM lines list them.")
    # SHELXL's riding hydrogen needs carbon first, and the custom is Hill's order.
    elements = sorted(contents, key=lambda name: (name != "C", not Element(name).is_hydrogen, name))
    lines = [f"TITL {in_ascii(structure.name or 'structure')[:50]} in {entry.short.replace('_', '')}"]
    for text in [*comments, *([f"Renamed: {', '.join(renamed)}"] if renamed else [])]:
        lines += comment(text.replace(" = ", " is ").replace("=", " "), "REM", _WIDTH)  # An = would continue the line.
    cell_su = [f"{su or 0:f}" for _, su in zip(range(6), padded(structure.cell_su))]
    lines += [
        _card("CELL", f"{structure.wavelength or _MOLYBDENUM:g}", *(f"{x:.6f}" for x in structure.cell.parameters)),
        _card("ZERR", f"{structure.formula_units or 1:g}", *cell_su),
        instructions(entry.group).rstrip(),
        _card("SFAC", *elements),
        _card("UNIT", *(f"{round(contents[element], 3):g}" for element in elements)),
        "FVAR 1",
    ]
    part, general = 0, entry.positions[0].multiplicity
    for name, (atom, position) in zip(names, sites):
        if parts[atom.disorder_group] != part:
            lines.append(f"PART {(part := parts[atom.disorder_group])}")
        lines.append(_atom(name, 1 + elements.index(atom.element), atom, general // position.multiplicity))
    lines += [*["PART 0"] * bool(part), "HKLF 4", "END"]
    formula = ["the formula"] * bool(stated and len(structure.formulas) == 1)
    return Written("\n".join(lines) + "\n", lacking(structure, *_HELD, *formula, "Z", "the wavelength"), warnings)
