"""CIF and mmCIF. gemmi reads the syntax; what the values mean is decided here."""

import re
from collections.abc import Callable, Iterator
from operator import mul
from typing import Any, NamedTuple, TypeVar

from gemmi import cif

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, in_space
from symatlas.errors import FileError, SymatlasError
from symatlas.groups.closure import MAX_OPERATIONS
from symatlas.groups.family import SPACE
from symatlas.read.files.displacements import B_PER_U, PAIRS, as_u
from symatlas.read.files.elements import element_of
from symatlas.read.files.structure import Atom, Block, Cell, at_line, measured
from symatlas.read.spelling import plain, quoted
from symatlas.read.triplets import read_family, read_triplet

T = TypeVar("T")

# In lower case, and with the dot of mmCIF as an underscore. New tags come before old ones.
_OPERATIONS = ("_space_group_symop_operation_xyz", "_symmetry_equiv_pos_as_xyz")
_HALL = ("_space_group_name_hall", "_symmetry_space_group_name_hall")
_NUMBER = ("_space_group_it_number", "_symmetry_int_tables_number")
_SYMBOLS = (
    "_space_group_name_h-m_alt",
    "_symmetry_space_group_name_h-m",
    "_space_group_name_h-m_full",
    "_space_group_name_h-m",
)
_TYPE = ("_space_group_name_h-m_ref", "_space_group_name_schoenflies")
_BEYOND = ("_space_group_symop_magn_operation_xyz", "_space_group_symop_ssg_operation_algebraic")
_MOST_REPAIRS = 10


def _escaped(text: str) -> str:
    """gemmi takes only ASCII outside quotes, where files have Müller and Cα."""
    return text if text.isascii() else re.sub(r"[^\0-\x7f]", lambda found: f"&u{ord(found[0]):05x};", text)


def _value(raw: str) -> str | None:
    """None for ? and ., which real files also put in quotes."""
    value = cif.as_string(raw).strip() if raw[:1] in "'\";" and raw else raw
    if "&u" in value:
        value = re.sub("&u([0-9a-f]{5});", lambda found: chr(int(found[1], 16)), value)
    return None if value in ("", "?", ".") else value


def _same(one: str | None, other: str | None) -> bool:
    return one is not None and other is not None and _value(one) == _value(other)


class _Place(NamedTuple):
    tag: str
    line: int
    value: str | None
    """None in a loop."""


class _Tags:
    """The values of one data block, under either style of tag."""

    def __init__(self, block: cif.Block, text: str) -> None:
        self._block, self._text = block, text
        self._used: set[str] = set()
        self._found: dict[str, list[_Place]] = {}
        for item in block:
            pair: Any = item.pair
            for tag in pair[:1] if pair else item.loop.tags if item.loop else ():
                place = _Place(tag, item.line_number, pair[1] if pair else None)
                self._found.setdefault(tag.lower().replace(".", "_"), []).append(place)

    def __contains__(self, tag: str) -> bool:
        return tag in self._found

    def line(self, tag: str, value: str = "") -> int:
        """Of the first such value after the tag: gemmi knows only where a loop starts."""
        first = self._found[tag][0].line
        rest = self._text.split("\n", first - 1)[-1]
        found = re.search(rf"(?<!\S){re.escape(value)}(?!\S)", rest) if value else None
        return first + (rest.count("\n", 0, found.start()) if found else 0)

    def column(self, tag: str, convert: Callable[[str], T]) -> list[T | None]:
        if tag not in self:
            return []
        self._used.add(tag)
        first, *repeats = self._found[tag]
        for again in repeats:
            if again.tag.lower() == first.tag.lower() and not _same(first.value, again.value):
                raise at_line(again.line, f"{first.tag} is given twice.")
        values = []
        for raw in self._block.find_values(first.tag):
            try:
                values.append(None if (value := _value(raw)) is None else convert(value))
            except SymatlasError as error:
                raise at_line(self.line(tag, raw), error) from None
        return values

    def unused(self) -> list[str]:
        return [places[0].tag for tag, places in self._found.items() if tag not in self._used]

    def first(self, tags: tuple[str, ...], convert: Callable[[str], T]) -> T | None:
        return next((value for tag in tags for value in self.column(tag, convert) if value is not None), None)


def _operation(text: str) -> Affine:
    return read_triplet(text if text.isascii() else plain(text))


def _operations(tags: _Tags, dimension: int) -> list[Affine]:
    for tag in _OPERATIONS:
        if len(tags.column(tag, str)) > MAX_OPERATIONS:
            raise at_line(tags.line(tag), f"There are more than {MAX_OPERATIONS:,} operations, which is the limit.")
        found = [op for op in tags.column(tag, _operation) if op]
        if found and dimension == 2 and all(op == Affine.of(_padded(op), (*op.translation[:2], 0)) for op in found):
            return [Affine.of(tuple(row[:2] for row in op.matrix[:2]), op.translation[:2]) for op in found]
        if found:
            return found
    return []


def _padded(op: Affine) -> Matrix:
    return in_space(tuple(row[:2] for row in op.matrix[:2]))


def _cell(tags: _Tags) -> Cell | None:
    lengths = [tags.first((f"_cell_length_{axis}",), measured) for axis in "abc"]
    angles = [tags.first((f"_cell_angle_{angle}",), measured) for angle in ("alpha", "beta", "gamma")]
    if not all(lengths):
        return None
    try:  # The dictionary makes 90° the default.
        return Cell.of([*filter(None, lengths), *(90 if angle is None else angle for angle in angles)])
    except FileError as error:
        raise at_line(tags.line("_cell_length_a"), error) from None


def _to_fractional(tags: _Tags, cell: Cell) -> list[tuple[tuple[float, ...], float]]:
    """The rows of the file's own map, or else of the PDB's convention."""
    own = []
    for i in "123":
        names = [(f"_atom_sites_fract_transf_matrix[{i}][{j}]", f"_atom_sites_fract_tran_matrix_{i}{j}") for j in "123"]
        row = [tags.first(name, measured) for name in names]
        shift = tags.first((f"_atom_sites_fract_transf_vector[{i}]", f"_atom_sites_fract_tran_vector_{i}"), measured)
        own.append((tuple(x for x in row if x is not None), shift or 0.0))
    usual = cell.fractionalisation
    # The file's matrix has six decimals, too few for a large cell; where it only rounds the convention, use that.
    if all(len(row) == 3 for row, _ in own) and any(
        abs(x - y) > 2e-6 for (row, _), other in zip(own, usual) for x, y in zip(row, other)
    ):
        return own
    return [(row, shift) for row, (_, shift) in zip(usual, own)]


def _atoms(tags: _Tags, block: Block) -> Iterator[Atom]:
    kind = "fract" if "_atom_site_fract_x" in tags or "_atom_site_cartn_x" not in tags else "cartn"
    columns = [tags.column(f"_atom_site_{kind}_{axis}", measured) for axis in "xyz"]
    names = next(filter(None, (tags.column(f"_atom_site_{tag}", str) for tag in ("label", "id", "type_symbol"))), [])
    if len({len(column) for column in columns}) > 1 or (names and columns[0] and len(names) != len(columns[0])):
        raise FileError("The atoms' labels and their x, y and z are not all in one loop.")
    rows = _to_fractional(tags, block.cell) if kind == "cartn" and block.cell else None
    unplaced = []
    kinds, shares = tags.column("_atom_site_type_symbol", str), tags.column("_atom_site_occupancy", measured)
    block.site_factors = "_atom_site_group_pdb" in tags
    for count, (x, y, z) in enumerate(zip(*columns)):
        label = (names and names[count]) or str(count + 1)
        if x is None or y is None or z is None:
            unplaced.append(label)
        else:
            point = tuple([sum(map(mul, row, (x, y, z))) + t for row, t in rows]) if rows else (x, y, z)
            symbol = (kinds[count] if count < len(kinds) else "") or ""
            share = shares[count] if count < len(shares) else None
            yield Atom(label, point, element_of(symbol or label), 1.0 if share is None else share, symbol)
    flags = tags.column("_atom_site_calc_flag", str.lower)
    if dummies := [str(name) for name, flag in zip(names, flags) if flag == "dum" and name not in unplaced[:30]]:
        block.warnings.append(f"The file marks {quoted(', '.join(dummies[:30]))} as dummies; their sites mean nothing.")
    if unplaced:
        block.warnings.append(f"Atoms without coordinates are left out: {quoted(', '.join(unplaced[:30]))}.")


def _with_displacements(tags: _Tags, cell: Cell, atoms: list[Atom]) -> Iterator[Atom]:
    labels = tags.column("_atom_site_label", str)
    isotropic = {
        label: b / B_PER_U for label, b in zip(labels, tags.column("_atom_site_b_iso_or_equiv", measured)) if b
    }
    isotropic |= {label: u for label, u in zip(labels, tags.column("_atom_site_u_iso_or_equiv", measured)) if u}
    tensors = {}
    for kind in ("beta", "b", "u"):
        columns = [tags.column(f"_atom_site_aniso_{kind}_{i + 1}{j + 1}", measured) for i, j in PAIRS]
        for label, *row in zip(tags.column("_atom_site_aniso_label", str), *columns):
            if None not in row:
                tensors[label] = as_u(kind, row, cell)
    return (atom._replace(u_iso=isotropic.get(atom.label), u_aniso=tensors.get(atom.label)) for atom in atoms)


def _block(name: str, tags: _Tags, displacements: bool) -> Block:
    family = tags.first(("_symatlas_family",), read_family) or SPACE
    block = Block(name, family, _operations(tags, family.dimension), complete=True, cell=_cell(tags))
    block.hall, block.number = tags.first(_HALL, str), tags.first(_NUMBER, str)
    block.symbols = list(dict.fromkeys(symbol for tag in _SYMBOLS for symbol in tags.column(tag, str) if symbol))
    if not (block.symbols or block.operations or block.hall):
        block.symbols = [symbol for tag in _TYPE for symbol in tags.column(tag, str) if symbol]
    if not (block.symbols or block.operations or block.hall) and any(tag in tags for tag in _BEYOND):
        raise FileError("The symmetry is magnetic or of a superspace, and such groups are not read.")
    block.setting = tags.first(("_space_group_it_coordinate_system_code",), str)
    changes = tags.first(("_space_group_transform_pp_abc", "_space_group_transform_qq_xyz"), str) or "a,b,c"
    if not (block.operations or block.hall) and changes.replace(" ", "").lower() not in ("a,b,c", "x,y,z"):
        block.warnings.append(f"The change of setting {quoted(changes)} is not applied; give the operations instead.")
    block.atoms = list(_atoms(tags, block))
    if displacements and block.cell:
        block.atoms = list(_with_displacements(tags, block.cell, block.atoms))
    block.other_items = tags.unused()
    return block


def _document(text: str, warnings: list[str]) -> cif.Document:
    """Words after a tag that lack only their quotes can mean one thing, and some programs write them so."""
    while True:
        try:
            # The level lets blocks share a name, as in files that were joined.
            return cif.read_string(text, check_level=0)
        except (ValueError, RuntimeError) as error:
            where = re.match(r"\w+:([0-9]+)\S* (.*)", str(error))
            if not where:
                raise FileError(f"This is not valid CIF: {quoted(str(error))}.") from None
        line, lines = int(where[1]), text.split("\n", int(where[1]))
        if "values in loop" in where[2]:
            raise at_line(line, "The values of this loop do not fill its rows; one is missing or needs quotes.")
        content = "".join(lines[line - 1 : line])
        pair = content.split(maxsplit=1)
        if len(pair) < 2 or pair[0][0] != "_" or re.search("^_| _|['\"#]", pair[1]) or len(warnings) == _MOST_REPAIRS:
            raise at_line(line, f"{quoted(content)} is not valid CIF ({where[2]}).")
        lines[line - 1] = f"{pair[0]} '{pair[1]}'"
        text = "\n".join(lines)
        warnings.append(f"line {line}: {quoted(pair[1])} needs quotes; read it as one value.")


def cif_blocks(text: str, displacements: bool) -> list[Block | FileError]:
    """Blocks that describe no structure, such as a paper's `data_global`, are passed over."""
    text = _escaped(text)
    header = re.search(r"^[ \t]*(?:data_|(loop_|_))", text, re.IGNORECASE | re.MULTILINE)
    if header:  # What comes before the header is a title or a mail's head. A pasted fragment has no header.
        text = "\n" * text.count("\n", 0, header.start()) + ("data_ " if header[1] else "") + text[header.start() :]
    found: list[Block | FileError] = []
    repairs: list[str] = []
    for data in _document(text, repairs):
        name = _value(data.name.strip()) or ""
        try:
            block = _block(name, _Tags(data, text), displacements)
        except FileError as error:
            found.append(error if str(error).startswith("line") else FileError(f"data_{name}: {error}"))
        else:
            if block.operations or block.hall or block.symbols or block.number or block.cell or block.atoms:
                block.warnings += repairs
                found.append(block)
    return found or [Block()]
