"""A structure as a paper's table of atoms."""

import re
from fractions import Fraction

from symatlas.entry.block import Block, whole
from symatlas.entry.entry import Position
from symatlas.entry.outline import Outline
from symatlas.notation.layout import Part, Prose, Tabular
from symatlas.notation.settings import setting_name
from symatlas.notation.spans import Spans, italic, joined, relation, subscript, superscript, upright, words
from symatlas.notation.subgroups.search import wyckoff
from symatlas.notation.symbols import symbol
from symatlas.structures.files.structure import Atom, padded
from symatlas.structures.files.written import cif
from symatlas.structures.files.written.structure import DescribedStructure
from symatlas.structures.files.written.text import in_ascii, number

TABULATED = ("displacement parameters", "the cell's uncertainties", "the atoms' uncertainties", "the formula", "Z")

_ANGSTROM = words("\u00a0Å")


def _equation(name: Spans, value: str, unit: Spans = ()) -> Spans:
    return name + relation("=") + upright(value) + unit


def _cell(structure: DescribedStructure) -> list[Spans]:
    """Right angles go without saying, unless the cell is triclinic."""
    system, found = structure.entry.system, []
    for place, (value, su) in enumerate(zip(structure.cell.parameters, padded(structure.cell_su))):
        if place < 3:
            found.append(_equation(italic("abc"[place]), number(value, 4, su), _ANGSTROM))
        elif abs(value - 90) > 1e-6 or system == "triclinic":
            found.append(_equation(italic("αβγ"[place - 3]), number(value, 3, su), words("°")))
    return found + [_equation(italic("Z"), f"{structure.formula_units or 0:g}")] * bool(structure.formula_units)


def _formula(text: str) -> Spans:
    terms = re.findall(r"([^\s0-9.]+)([0-9.]*)", in_ascii(text))
    return joined("", [words(name) + (subscript(count) if count not in ("", "1") else ()) for name, count in terms])


def _coordinate(atom: Atom, position: Position, axis: int) -> Spans:
    """One that the position fixes is a fraction."""
    value, su = atom.point[axis], atom.su and atom.su.point[axis]
    near = Fraction(value).limit_denominator(24)
    sites = position.orbit.sites
    fixed = any(not any(site.matrix[axis]) for site in sites) and abs(value - near) < 1e-9 and not su
    if not fixed:
        return upright(cif.coordinate(atom, axis, 5))
    return upright(str(near))


def _atoms(structure: DescribedStructure) -> Tabular:
    sites = [site for site in structure.sites if not site[0].dummy]
    heads = [words("Atom"), words("Site"), words("Symm."), *map(italic, "xyz")]
    rows = [
        [
            words(in_ascii(atom.label, "_")),
            wyckoff((position.multiplicity, position.letter)),
            symbol(position.site_symbol),
            *(_coordinate(atom, position, axis) for axis in range(3)),
        ]
        for atom, position in sites
    ]
    u_head = italic("U") + words("(eq), Å" if any(atom.u_aniso for atom, _ in sites) else "(iso), Å") + superscript("2")
    for head, column, usual in (
        (words("Occ."), [cif.occupancy(atom) for atom, _ in sites], "1"),
        (u_head, [cif.u_iso(atom, 4) for atom, _ in sites], ""),
    ):
        if any(text != usual for text in column):
            heads.append(head)
            for row, text in zip(rows, column):
                row.append(upright(text) if text else ())
    return Tabular(heads, rows, "lcc" + "l" * (len(heads) - 3))


def _content(structure: DescribedStructure) -> list[Part]:
    entry = structure.entry
    name = symbol(entry.reference.setting.short_symbol, entry.family)
    group = words(f"{entry.family.capitalize()} group ") + name + words(f" (No.\u00a0{entry.number})")
    about = [
        _formula(structure.formulas.get("sum", "")),
        joined(", ", filter(None, [group, setting_name(entry.listed)])),
    ]
    return [Prose(joined(". ", filter(None, [*about, joined(", ", _cell(structure))])) + words(".")), _atoms(structure)]


ATOM_TABLE: Outline[DescribedStructure] = Outline(
    lambda structure: f"Atomic coordinates of {in_ascii(structure.name)}" if structure.name else "Atomic coordinates",
    [Block("atoms", "", whole, content=_content)],
)
