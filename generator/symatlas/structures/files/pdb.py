"""The PDB's fixed-column format. gemmi reads the cell and the atoms."""

import re
from itertools import chain

from gemmi import read_pdb_string

from symatlas.algebra.affine import Affine
from symatlas.errors import FileError, LimitError, SymatlasError
from symatlas.groups.closure import MAX_OPERATIONS
from symatlas.groups.family import SPACE
from symatlas.read.spelling import quoted
from symatlas.read.triplets import read_triplet
from symatlas.structures.files.cartesian import NO_CRYSTAL, CoordinateMap, checked, is_placeholder
from symatlas.structures.files.displacements import B_PER_U, from_cartesian
from symatlas.structures.files.structure import MAX_ATOMS, Atom, Cell, DataBlock, at_line, measured

_READ = {"CRYST1", "SCALE1", "SCALE2", "SCALE3", "ATOM", "HETATM", "ANISOU", "TER", "END", "MASTER"}
_DECIMAL = r"(-?[0-9]*\.[0-9]+) *"
_PARTS, _ROUNDED = 24, 0.02
"""Translations are in 24ths of an edge, and SMTRY gives them and the matrices to within this."""
# gemmi reads a number as far as it can, and anything else as zero.
_BAD_ATOM = re.compile(r"\n(?:ATOM  |ATOM [0-9]|HETATM)(?!.{24}(?:(?=[- 0-9]{4}\.|[- 0-9]{5}\.)[-. 0-9]{8}){3}).*")


def _fault(text: str, place: int, error: SymatlasError | str) -> FileError:
    return at_line(text.count("\n", 0, place + 1), error)


def _operations(text: str) -> list[Affine]:
    """The rows NNN555 of REMARK 290."""
    found = []
    for row in re.finditer(r"\nREMARK 290 +[0-9]{1,3}555 +(\S+)", text):
        try:
            found.append(read_triplet(row[1]))
        except SymatlasError as error:
            raise _fault(text, row.start(), error) from None
        if len(found) > MAX_OPERATIONS:
            raise LimitError(f"There are more than {MAX_OPERATIONS:,} operations, which is the limit.")
    return found


def _from_matrices(text: str, frame: CoordinateMap, warnings: list[str]) -> list[Affine]:
    """The SMTRY rows of REMARK 290, which act on Cartesian coordinates."""
    records = re.findall(rf"\nREMARK 290 +SMTRY[123] +[0-9]+ +{_DECIMAL * 4}", text)[: 3 * MAX_OPERATIONS]
    rows, back, found = [tuple(map(float, record)) for record in records], frame.inverse(), []
    corners = [back(*map(float, point)) for point in ((0, 0, 0), *SPACE.translations)] if back else []
    for three in zip(rows[::3], rows[1::3], rows[2::3]) if corners else ():
        cartesian = CoordinateMap(tuple(row[:3] for row in three), tuple(row[3] for row in three))
        shift, *ends = (frame(*cartesian(*corner)) for corner in corners)
        matrix = [[end[i] - shift[i] for end in ends] for i in range(3)]
        if all(abs(x - round(x)) < _ROUNDED for x in chain(*matrix, (_PARTS * t for t in shift))):
            exact = tuple(tuple(map(round, row)) for row in matrix)
            found.append(Affine.over(exact, [round(_PARTS * t) for t in shift], _PARTS))
    if 3 * len(found) == len(re.findall(r"\nREMARK 290 +SMTRY", text)):
        return found
    warnings.append("The SMTRY matrices are no operations of this cell; left them aside.")
    return []


def _read_crystal(text: str, block: DataBlock) -> None:
    """CRYST1 is read by its numbers, not its columns, which many programs and all pasting shift."""
    records = list(re.finditer(r"\nCRYST1(.{0,66})", text))
    if not records:
        return
    first = records[0]
    parts = re.match(" *" + _DECIMAL * 6 + "(.*)", first[1])
    try:
        if not parts:
            raise FileError(f"CRYST1 needs six cell parameters, and has {quoted(first[1])}.")
        block.cell = Cell.of([measured(part) for part in parts.groups()[:6]])
    except FileError as error:
        raise _fault(text, first.start(), error) from None
    if is_placeholder(block.cell):
        raise FileError(NO_CRYSTAL)
    # Z follows the symbol: in columns 67 to 70, or after a gap. The 11 columns may cut an origin's number off.
    name = first[1][49:60] if parts.start(7) >= 49 and re.fullmatch(" *[0-9]* *", first[1][60:64]) else parts[7]
    block.symbols = [symbol for symbol in [re.sub(r"  +[0-9]+ *$", "", name).strip(" :")] if symbol]
    if re.fullmatch(r".* [0-9]+ *", first[1][59:]):
        block.other_items.append("the PDB's Z")
    if any(other[1].split() != first[1].split() for other in records):
        block.warnings.append("The file has CRYST1 records that differ; took the first.")


def _frame(text: str, cell: Cell, warnings: list[str]) -> CoordinateMap:
    rows = [re.search(rf"\nSCALE{i} *{_DECIMAL * 4}", text) for i in "123"]
    numbers = [tuple(map(measured, row.groups())) for row in rows if row]
    if len(numbers) == 3:
        return checked(
            CoordinateMap(tuple(row[:3] for row in numbers), tuple(row[3] for row in numbers)), cell, warnings
        )
    if "\nSCALE" in text:
        warnings.append("The SCALE records are incomplete; took x along a, and y in the plane of a and b.")
    return CoordinateMap(cell.fractionalisation)


def pdb_block(text: str, displacements: bool) -> DataBlock:
    """An atom's label is its serial number, as in mmCIF. Each alternative location is an atom."""
    text = "\n" + text
    block = DataBlock(family=SPACE, operations=_operations(text), complete=True, site_factors=True)
    _read_crystal(text, block)
    remark = re.search(r"\nREMARK 290 SYMMETRY OPERATORS FOR SPACE GROUP: *(\S+(?: \S+)*)", text)
    block.symbols = list(dict.fromkeys([*block.symbols, *(remark.groups() if remark else ())]))
    if bad := _BAD_ATOM.search(text):
        raise _fault(text, bad.start(), f"{quoted(bad[0])} has no x, y and z in columns 31 to 54.")
    if (rows := sum(1 for _ in re.finditer(r"\n[ \t]*(?:ATOM|HETATM)", text))) > MAX_ATOMS:
        raise LimitError(f"The file has more than {MAX_ATOMS:,} atoms, which is the limit.")
    # Files from before 1996 have their name and a line number where the element now stands.
    width = 72 if re.search(r"\n(?:ATOM  |HETATM).{66}[0-9][0-9A-Z]{3} {0,3}[0-9]", text[:1_000_000]) else 0
    try:
        models = read_pdb_string(text[1:].encode("ascii", "replace"), max_line_length=width)
    except (ValueError, RuntimeError) as error:
        raise FileError(f"This is not a valid PDB file: {quoted(str(error), 120)}.") from None
    if len(models) > 1:
        block.warnings.append(f"The file has {len(models)} models; took the first.")
    if (lost := rows - sum(model.count_atom_sites() for model in models)) > 0:
        block.warnings.append(f"Of the atoms, {lost:,} are left out: their lines are indented, or come after END.")
    frame = _frame(text, block.cell, block.warnings) if block.cell else CoordinateMap(((1, 0, 0), (0, 1, 0), (0, 0, 1)))
    block.operations = block.operations or _from_matrices(text, frame, block.warnings)
    # Without the column of elements, gemmi guesses them from the atoms' names.
    charged, stated = False, not width and bool(re.search(r"\n(?:ATOM  |HETATM).{70}[ A-Za-z][A-Za-z]", text))
    for found in models[0].all() if len(models) else ():
        atom = found.atom
        element = atom.element.name if atom.element.atomic_number else ""
        u_iso = atom.b_iso / B_PER_U if displacements else None
        u_aniso = (
            from_cartesian(atom.aniso.elements_pdb(), frame.matrix) if displacements and atom.aniso.nonzero() else None
        )
        point = frame(*atom.pos.tolist())
        location = atom.altloc.strip("\0 ")
        block.atoms.append(
            Atom(str(atom.serial), point, element, round(atom.occ, 4), element * stated, u_iso, u_aniso, None, location)
        )
        charged = charged or bool(atom.charge)
    records = dict.fromkeys(record[1] for record in re.finditer(r"\n(?!ATOM|HETATM)([A-Z][A-Z0-9]{2,5})", text))
    block.other_items += ["atom names", "residues", "chains"] * bool(block.atoms) + ["charges"] * charged
    block.other_items += [record for record in records if record not in _READ]
    return block
