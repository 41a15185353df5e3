"""What the blocks of a CIF or mmCIF say about their cell and symmetry."""

import re
from collections.abc import Iterable
from functools import partial

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Matrix, in_space
from symatlas.errors import FileError, LimitError, SymatlasError
from symatlas.groups.closure import MAX_OPERATIONS
from symatlas.groups.family import SPACE
from symatlas.read.spelling import plain, quoted
from symatlas.read.triplets import read_family, read_triplet
from symatlas.structures.files.cif_atoms import read_atoms
from symatlas.structures.files.cif_syntax import Broken, Tags, data_blocks, numbers
from symatlas.structures.files.cif_words import BEYOND, MAGNETIC, OPERATIONS, SUPERSPACE, SYMMETRY
from symatlas.structures.files.mcif.mending import mended
from symatlas.structures.files.mcif.moments import read_moments
from symatlas.structures.files.mcif.symmetry import is_magnetic, magnetic_claims
from symatlas.structures.files.structure import (
    MAX_ATOMS,
    MOMENTS_ASIDE,
    Cell,
    DataBlock,
    Point,
    Trait,
    at_line,
    measured,
)
from symatlas.structures.files.uncertainties import uncertainty

# New tags come before old ones.
_HALL = ("_space_group_name_hall", "_symmetry_space_group_name_hall")
_NUMBER = ("_space_group_it_number", "_symmetry_int_tables_number")
_SYMBOLS = (
    "_space_group_name_h-m_alt",
    "_symmetry_space_group_name_h-m",
    "_space_group_name_h-m_full",
    "_symmetry_pdbx_full_space_group_name_h-m",
    "_space_group_name_h-m",
)
_TYPE = ("_space_group_name_h-m_ref", "_space_group_name_schoenflies")
_CHANGES = ("_space_group_transform_pp_abc", "_space_group_transform_qq_xyz")
_TRAITS = {
    "_space_group_crystal_system": Trait.SYSTEM,
    "_symmetry_cell_setting": Trait.SYSTEM,
    "_space_group_point_group_h-m": Trait.POINT_GROUP,
    "_space_group_laue_class": Trait.LAUE_CLASS,
    "_space_group_patterson_name_h-m": Trait.PATTERSON,
    "_space_group_bravais_type": Trait.BRAVAIS,
    "_space_group_centring_type": Trait.CENTRING,
    "_space_group_multiplicity": Trait.MULTIPLICITY,
}
_MODULATION = ("_cell_wave_vector", "_atom_site_fourier_wave", "_atom_site_displace_")
_MOMENTS = ("_atom_site_moment", "_magnetic_atom_site_moment", "_parent_propagation_vector")
_EVIDENCE_ONLY = ("_atom_type_symbol", "_atom_type_number_in_cell")
"""Read, but not kept."""
_FORMULAS = ("sum", "moiety", "structural", "analytical", "iupac", "weight")
_CELL = (*(f"_cell_length_{axis}" for axis in "abc"), *(f"_cell_angle_{x}" for x in ("alpha", "beta", "gamma")))
_BARE_TRIPLETS = re.compile(r"_xyz[ \t]*\n(?:(?:[-+*/.0-9xyzXYZ \t]+,){2}[-+*/.0-9xyzXYZ \t]+(?:\n|\Z))+")
_FOLLOWS_FROM_THE_REST = re.compile(r"(?i).*(?:[._]id|operation_description|wyckoff.site_symmetry)")


def _operation(text: str) -> Affine:
    text = text if text.isascii() else plain(text)
    if re.search("(?i)x_?4", text):
        raise FileError(SUPERSPACE)
    if re.fullmatch(r"(?i)(?:[^,]*,){3} ?(?:[-+]?1|-?m.*)", text):  # The fourth part reverses time, or a moment.
        raise FileError(MAGNETIC)
    return read_triplet(text)


def _of_rows(rows: Iterable[Point]) -> Affine:
    """Decimals become fractions as they do in a triplet."""
    return read_triplet(",".join("{:+g}x{:+g}y{:+g}z{:+g}".format(*row) for row in rows))


def _seitz(text: str) -> Affine:
    matrix = numbers(text, 16)
    return _of_rows(matrix[i : i + 4] for i in (0, 4, 8))


def _from_parts(tags: Tags) -> list[Affine]:
    """Of the matrices R, or their transposes RT, and the vectors T."""

    def column(tag: str, count: int) -> list[Point]:
        return [*filter(None, tags.column(f"_space_group_symop_{tag}", partial(numbers, count=count), needed=False))]

    transposed = [(m[::3], m[1::3], m[2::3]) for m in column("rt", 9)]
    matrices, shifts = [(m[:3], m[3:6], m[6:]) for m in column("r", 9)] or transposed, column("t", 3)
    if len(matrices) != len(shifts):
        tags.warnings.append("The operations' matrices and translations differ in number; left them aside.")
        return []
    try:
        return [_of_rows((*row, t) for row, t in zip(*parts)) for parts in zip(matrices, shifts)]
    except SymatlasError as error:
        raise at_line(tags.line("_space_group_symop_t"), error) from None


def _listed(tags: Tags, tag: str, dimension: int) -> list[Affine]:
    if len(tags.column(tag, str)) > MAX_OPERATIONS:
        raise at_line(tags.line(tag), f"There are more than {MAX_OPERATIONS:,} operations, which is the limit.")
    found = [op for op in tags.column(tag, _seitz if "seitz" in tag else _operation) if op]
    if found and dimension == 2 and all(op == Affine.of(_padded(op), (*op.translation[:2], 0)) for op in found):
        return [Affine.of(tuple(row[:2] for row in op.matrix[:2]), op.translation[:2]) for op in found]
    return found


def _padded(op: Affine) -> Matrix:
    return in_space(tuple(row[:2] for row in op.matrix[:2]))


def _operations(tags: Tags, dimension: int) -> list[Affine]:
    lists = [_listed(tags, tag, dimension) for tag in (*OPERATIONS, "_space_group_symop_seitz_matrix")]
    lists = [found for found in (*lists, _from_parts(tags)) if found]
    if len({frozenset(op.reduced((True,) * 3) for op in found) for found in lists}) > 1:
        tags.warnings.append("The file has two lists of operations that differ; took the longer.")
    return max(lists, key=len, default=[])


def _cell(tags: Tags) -> Cell | None:
    parameters = [tags.first((tag,), measured) for tag in _CELL]
    lengths, angles = parameters[:3], parameters[3:]
    if not all(lengths):
        return None
    try:  # The dictionary makes 90° the default.
        return Cell.of([*filter(None, lengths), *(90 if angle is None else angle for angle in angles)])
    except FileError as error:
        raise at_line(tags.line("_cell_length_a"), error) from None


def _refuse_beyond_space(tags: Tags) -> None:
    if tags.first(("_cell_modulation_dimension",), measured, needed=False) or tags.unused(BEYOND[SUPERSPACE]):
        raise FileError(SUPERSPACE)
    if tags.unused(_MODULATION):
        tags.warnings.append("The file also gives a modulation in superspace, which this answer leaves aside.")


def _read_names(tags: Tags, block: DataBlock) -> None:
    block.hall = tags.first(_HALL, lambda text: " ".join(text.split()))
    block.number = tags.first(_NUMBER, str)
    block.symbols, block.type_symbols = tags.given(_SYMBOLS, str), tags.given(_TYPE, str)
    references = tags.given(("_space_group_reference_setting",), lambda text: text.partition(":")[0].lstrip("0"))
    block.type_symbols += [number for number in references if number != block.number]
    block.setting = tags.first(("_space_group_it_coordinate_system_code",), str)
    block.ase_setting = tags.first(("_symmetry_space_group_setting",), str)
    block.changes = tags.given(_CHANGES, str)
    block.traits = [(trait, text) for tag, trait in _TRAITS.items() for text in tags.given((tag,), str)]


def _read_details(tags: Tags, block: DataBlock) -> None:
    """What only a writer needs. Several wavelengths are left unread, and so are named as dropped."""
    block.cell_su = tuple(next(iter(tags.given((tag,), uncertainty)), None) for tag in _CELL)
    block.volume_su = tags.first(("_cell_volume",), uncertainty)
    formulas = {kind: tags.first((f"_chemical_formula_{kind}",), str) for kind in _FORMULAS}
    block.formulas = {kind: formula for kind, formula in formulas.items() if formula}
    block.formula_units = tags.first(("_cell_formula_units_z",), measured, needed=False)
    wavelengths = tags.given(("_diffrn_radiation_wavelength",), measured, needed=False)
    block.wavelength = wavelengths[0] if len(wavelengths) == 1 and wavelengths[0] > 0 else None
    block.other_items += ["_diffrn_radiation_wavelength"] * bool(wavelengths and not block.wavelength)


def _ordinary(tags: Tags) -> DataBlock:
    _refuse_beyond_space(tags)
    family = tags.first(("_symatlas_family",), read_family) or SPACE
    block = DataBlock(tags.name, family, _operations(tags, family.dimension), complete=True, cell=_cell(tags))
    block.generators = _listed(tags, "_space_group_generator_xyz", family.dimension)
    _read_names(tags, block)
    if family != SPACE and block.operations:  # The number is then that of the periodic stack, for other programs.
        block.number = None
    return block


def _magnetic(tags: Tags) -> DataBlock:
    claims = magnetic_claims(tags)
    ordinary = tags.given((*_SYMBOLS, *_HALL, *_NUMBER), str)
    if (ordinary or tags.given(OPERATIONS, str)) and not claims.operations:
        raise FileError("The file has magnetic tags, but states only an ordinary group; list its magnetic operations.")
    if ordinary:
        tags.warnings.append(f"The file also names the group {quoted(ordinary[0])}; took its magnetic operations.")
    unsigned = [operation for operation, _ in claims.operations + claims.centrings]
    return DataBlock(tags.name, SPACE, generators=unsigned, cell=_cell(tags), magnetic=claims)


def _block(tags: Tags, displacements: bool) -> DataBlock:
    block = _magnetic(tags) if is_magnetic(tags) else _ordinary(tags)
    tags.warnings += [MOMENTS_ASIDE] * bool(block.magnetic or tags.unused(_MOMENTS))
    read_atoms(tags, block, displacements)
    read_moments(tags, block)
    if displacements:
        _read_details(tags, block)
    # Words about the setting add nothing to operations that define it.
    unread = [
        tag
        for tag in tags.unused(SYMMETRY)
        if not _FOLLOWS_FROM_THE_REST.fullmatch(tag) and not (block.operations and "description" in tag.lower())
        if "magn" not in tag.lower()
    ]
    if unread:
        tags.warnings.append(f"{quoted(', '.join(unread), 200)} may bear on the symmetry, but is not read.")
    block.warnings = list(dict.fromkeys(tags.warnings))
    block.other_items = list(
        dict.fromkeys([*block.other_items, *tags.unused(), *filter(tags.__contains__, _EVIDENCE_ONLY)])
    )
    return block


def _fault(data: Broken) -> FileError:
    """To mend the syntax of a file in superspace would only earn another refusal."""
    return FileError(SUPERSPACE if re.search(r"(?i)\n[ \t]*_(?:\S*[._]ssg|superspace)", data.text) else data.error)


def cif_blocks(text: str, displacements: bool) -> list[DataBlock | FileError]:
    """Blocks that describe no structure are passed over: a paper's `data_global`, or a reduced cell alone."""
    found: list[DataBlock | FileError] = []
    atoms, passed_over = 0, list[str]()
    # Pasted triplets often lack the quotes that their spaces need.
    text = _BARE_TRIPLETS.sub(lambda rows: re.sub(r"[ \t]*,[ \t]*", ",", rows[0]), text)
    text, repairs = mended(text)
    for data in data_blocks(text):
        try:
            if isinstance(data, Broken):
                raise _fault(data)
            data.warnings += repairs
            block = _block(data, displacements)
        except FileError as error:
            found.append(FileError(f"data_{data.name}: {error}" if data.name else str(error)))
            continue
        if (atoms := atoms + len(block.atoms)) > MAX_ATOMS:
            raise LimitError(f"The file has more than {MAX_ATOMS:,} atoms, which is the limit.")
        if block.names_group or block.number or block.atoms or block.magnetic:
            found.append(block)
        else:
            passed_over += block.other_items
    for described in found if displacements else ():
        if isinstance(described, DataBlock):
            described.other_items = list(dict.fromkeys([*described.other_items, *passed_over]))
    # Beside a structure, a block with a bare number is a database's index card.
    if any(isinstance(block, DataBlock) and block.cell for block in found):
        found = [b for b in found if isinstance(b, FileError) or b.names_group or b.cell or b.atoms]
    return found or [DataBlock()]
