"""A transformed structure as a CIF data block."""

import re
from collections.abc import Iterator, Sequence
from textwrap import wrap

from gemmi import cif

from symatlas.entry.entry import Position
from symatlas.notation.changes import format_change
from symatlas.structures.destination import named
from symatlas.structures.files.structure import Atom
from symatlas.structures.files.written.cif_symmetry import symmetry_lines
from symatlas.structures.transformed import Transformed

_CELL = ("length_a", "length_b", "length_c", "angle_alpha", "angle_beta", "angle_gamma")
_SITE = ("label", "type_symbol", "symmetry_multiplicity", "Wyckoff_symbol", "fract_x", "fract_y", "fract_z")
_ANISO = ("label", "U_11", "U_22", "U_33", "U_12", "U_13", "U_23")
_BARE = re.compile(r"(?!(?i:data|loop|save|stop|global)_)[A-Za-z0-9][-+\w.()']*", re.ASCII)


def provenance(structure: Transformed) -> str:
    """`from Pbnm (space:62:cab) by b,c,a; 0,0,0`, and the index of a subgroup."""
    index = f", index {structure.index}" if structure.index > 1 else ""
    return f"from {named(structure.parent)} by {format_change(structure.change)}{index}"


def _comment(text: str) -> list[str]:
    """In ASCII, as CIF 1.1 must be, and with no line end of the file's own."""
    plain = re.sub("[^ -~]", "?", text.replace("Å", "A"))
    return wrap(plain, 100, initial_indent="# ", subsequent_indent="#   ", break_on_hyphens=False)


def _text(value: str) -> str:
    """Bare where CIF allows it, since some programs take quotes for part of a label."""
    if _BARE.fullmatch(value):
        return value
    return cif.quote(" ".join(value.split())) if value else "?"


def _number(value: float, places: int) -> str:
    return f"{value:z.{places}f}"


def _loop(category: str, tags: Sequence[str], rows: list[list[str]]) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows)]
    yield from ("", "loop_", *(f"_{category}_{tag}" for tag in tags))
    for label, *values in rows:
        yield " ".join([label.ljust(widths[0]), *(value.rjust(width) for value, width in zip(values, widths[1:]))])


def _row(atom: Atom, position: Position, with_u: bool) -> list[str]:
    letter = r"\a" if position.letter == "A" else position.letter  # CIF's spelling of α.
    row = [_text(atom.label), _text(atom.type_symbol or atom.element), str(position.multiplicity), letter]
    row += [*(_number(round(x, 8) % 1, 8) for x in atom.point), f"{atom.occupancy:.8g}"]
    if with_u:
        row.append("?" if atom.u_iso is None else _number(atom.u_iso, 6))
        row.append("Uani" if atom.u_aniso else "?" if atom.u_iso is None else "Uiso")
    return row


def _lines(structure: Transformed) -> Iterator[str]:
    yield f"data_{re.sub('[^!-~]', '_', structure.name or 'structure')[:70]}"
    yield f"# Transformed by symatlas {provenance(structure)}"
    yield "# The change is (P, p): (a',b',c') = (a,b,c) P, and x' = P^-1 (x - p)"
    for warning in structure.warnings:
        yield from _comment(f"Warning: {warning}")
    if structure.dropped:
        yield from _comment(f"Dropped: {', '.join(structure.dropped)}")
    yield ""
    for tag, value in zip(_CELL, structure.cell.parameters):
        yield f"{f'_cell_{tag}':<28} {_number(value, 6)}"
    yield ""
    yield from symmetry_lines(structure.entry)
    with_u = any(atom.u_iso is not None or atom.u_aniso for atom, _ in structure.sites)
    tags = [*_SITE, "occupancy", *["U_iso_or_equiv", "adp_type"] * with_u]
    yield from _loop("atom_site", tags, [_row(atom, position, with_u) for atom, position in structure.sites])
    if rows := [[_text(a.label), *(_number(u, 6) for u in a.u_aniso)] for a, _ in structure.sites if a.u_aniso]:
        yield from _loop("atom_site_aniso", _ANISO, rows)


def document(structure: Transformed) -> str:
    """The cell, the operations and the atoms, after comments that give the change and what was dropped."""
    return "\n".join(_lines(structure)) + "\n"
