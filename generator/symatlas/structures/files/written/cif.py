"""A structure as a data block of CIF 1.1."""

import re
from collections.abc import Callable, Iterator, Sequence

from gemmi import UnitCell

from symatlas.entry.entry import Entry, Position
from symatlas.groups.closure import generate
from symatlas.groups.family import SPACE
from symatlas.structures.files.structure import Atom, AtomUncertainties, padded
from symatlas.structures.files.written.cif_symmetry import symmetry_lines
from symatlas.structures.files.written.structure import DescribedStructure, Written
from symatlas.structures.files.written.text import comment, distinct_labels, in_ascii, number

_CELL = ("length_a", "length_b", "length_c", "angle_alpha", "angle_beta", "angle_gamma")
_ANISO = ("label", "U_11", "U_22", "U_33", "U_12", "U_13", "U_23")
_BARE = re.compile(r"(?!(?i:data|loop|save|stop|global)_)[-A-Za-z0-9\\][!-Z\\^-z]*")
_LONGEST = 200
"""Of a value in a loop. A line may have 2,048 characters."""
_EXACT = AtomUncertainties()


def _text(value: str) -> str:
    """Bare where CIF allows it, since some programs take quotes for part of a label."""
    value = in_ascii(value, "_")
    if not value or _BARE.fullmatch(value):
        return value or "?"
    quote = next((quote for quote in "'\"" if quote not in value), "'")
    return quote + value.replace(f"{quote} ", f"{quote}_") + quote  # A quote before a space would end the string.


def item(tag: str, value: str) -> str:
    return f"{tag:<28} {value}"


def loop(category: str, tags: Sequence[str], rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """With its columns lined up."""
    widths = [max(map(len, column)) for column in zip(*rows)]
    yield from ("", "loop_", *(f"_{category}_{tag}" for tag in tags))
    for label, *values in rows:
        yield " ".join([label.ljust(widths[0]), *(value.rjust(width) for value, width in zip(values, widths[1:]))])


def head_lines(structure: DescribedStructure, comments: Sequence[str]) -> Iterator[str]:
    """The block's name, the comments, the formula and the cell."""
    yield f"data_{re.sub('[^!-~]', '_', structure.name or 'structure')[:70]}"
    for text in comments:
        yield from comment(text, "#", 100)
    yield ""
    for kind, formula in structure.formulas.items():
        yield item(f"_chemical_formula_{kind}", _text(formula[: 5 * _LONGEST]))
    for tag, value, su in zip(_CELL, structure.cell.parameters, padded(structure.cell_su)):
        yield item(f"_cell_{tag}", number(value, 6, su))
    yield item("_cell_volume", number(UnitCell(*structure.cell.parameters).volume, 3, structure.volume_su))
    if structure.formula_units:
        yield item("_cell_formula_units_Z", f"{structure.formula_units:.8g}")
    if structure.wavelength:
        yield item("_diffrn_radiation_wavelength", f"{structure.wavelength:.8g}")


def labels(structure: DescribedStructure) -> list[str]:
    """As values of the CIF, all different."""
    return [*map(_text, distinct_labels([in_ascii(a.label, "_")[:_LONGEST] or "X" for a, _ in structure.sites]))]


def occupancy(atom: Atom) -> str:
    su = (atom.su or _EXACT).occupancy
    return number(atom.occupancy, 0, su) if su else f"{atom.occupancy:.8g}"


def coordinate(atom: Atom, axis: int, places: int) -> str:
    return number(atom.point[axis], places, (atom.su or _EXACT).point[axis])


def u_iso(atom: Atom, places: int) -> str:
    """Empty if the atom has none."""
    return "" if atom.u_iso is None else number(atom.u_iso, places, (atom.su or _EXACT).u_iso)


def _type_symbol(atom: Atom) -> str:
    """SHELX's FE becomes Fe, which no program takes for fluorine. A doubtful guess is not written."""
    symbol = atom.type_symbol or atom.element
    if symbol.startswith(atom.element.upper()):
        symbol = atom.element + symbol[len(atom.element) :]
    return "" if atom.in_doubt or not symbol else _text(symbol[:_LONGEST])


_COLUMNS: dict[str, tuple[Callable[[Atom, Position], str], str]] = {
    "type_symbol": (lambda a, _: _type_symbol(a), "?"),
    "symmetry_multiplicity": (lambda _, position: str(position.multiplicity), "?"),
    "Wyckoff_symbol": (lambda _, position: position.letter.replace("A", r"\a"), "?"),  # CIF's spelling of α.
    "fract_x": (lambda a, _: coordinate(a, 0, 8), "?"),
    "fract_y": (lambda a, _: coordinate(a, 1, 8), "?"),
    "fract_z": (lambda a, _: coordinate(a, 2, 8), "?"),
    "occupancy": (lambda a, _: "0" if a.dummy else occupancy(a), "?"),
    "U_iso_or_equiv": (lambda a, _: u_iso(a, 6), "?"),
    "adp_type": (lambda a, _: "Uani" if a.u_aniso else "" if a.u_iso is None else "Uiso", "?"),
    "calc_flag": (lambda a, _: a.calc_flag and _text(a.calc_flag[:_LONGEST]), "."),
    "disorder_assembly": (lambda a, _: a.disorder_assembly and _text(a.disorder_assembly[:_LONGEST]), "."),
    "disorder_group": (lambda a, _: a.disorder_group and _text(a.disorder_group[:_LONGEST]), "."),
}
"""Each with its value, and with what stands for none. A column without any value is left out."""


def atom_lines(structure: DescribedStructure) -> Iterator[str]:
    """The loop of sites, and that of tensors."""
    atoms = [atom for atom, _ in structure.sites]
    columns = {"label": labels(structure)}
    for tag, (value, none) in _COLUMNS.items():
        if any(column := [value(*site) for site in structure.sites]):
            columns[tag] = [text or none for text in column]
    # Readers stumble on a column with gaps. Without it they guess from the labels, as we did.
    if "?" in columns.get("type_symbol", ()) and not any(atom.type_symbol for atom in atoms):
        del columns["type_symbol"]
    yield from loop("atom_site", list(columns), list(zip(*columns.values())))
    tensors = [
        [label, *(number(u, 6, su) for u, su in zip(atom.u_aniso, (atom.su or _EXACT).u_aniso))]
        for label, atom in zip(columns["label"], atoms)
        if atom.u_aniso
    ]
    if tensors:
        yield from loop("atom_site_aniso", _ANISO, tensors)


def _stack(entry: Entry) -> list[str]:
    """Some programs need a number. For a layer it is that of the space group that they make of its operations."""
    group = entry.group
    if group.family == SPACE:
        return []
    stack = Entry.of_group(generate(SPACE, [*(group.operations[g] for g in group.generators), *group.centring_shifts]))
    return [
        "# The number is that of the space group of the layers stacked along c.",
        item("_space_group_IT_number", str(stack.number)),
    ]


def written(structure: DescribedStructure, comments: Sequence[str]) -> Written:
    """The cell, the operations and the atoms."""
    lines = [
        *head_lines(structure, comments),
        "",
        *_stack(structure.entry),
        *symmetry_lines(structure.entry),
        *atom_lines(structure),
    ]
    texts = [text for atom, _ in structure.sites for text in (atom.label, atom.type_symbol)]
    respelled = any(in_ascii(text)[:_LONGEST] != text for text in texts)
    return Written("\n".join(lines) + "\n", (), ["Respelled labels or symbols that CIF 1.1 cannot hold."] * respelled)
