"""SHELX instruction and result files."""

import re
from decimal import Decimal

from symatlas.algebra.affine import Affine
from symatlas.errors import FileError, LimitError, SymatlasError
from symatlas.groups.closure import MAX_GENERATORS
from symatlas.groups.family import SPACE
from symatlas.read.spelling import quoted
from symatlas.read.triplets import read_triplet, shelx_lattice
from symatlas.structures.files.displacements import equivalent
from symatlas.structures.files.elements import element_of_symbol, guessed_element
from symatlas.structures.files.shelx_cards import NO_LATT, Unread, cards
from symatlas.structures.files.structure import MAX_ATOMS, Atom, Cell, DataBlock, Point, measured

# Any other word begins an atom. These are the instructions of SHELXL, SHELXS, SHELXD and XP.
INSTRUCTIONS = frozenset(
    re.findall(
        r"\S+",
        """
        ABIN ACTA AFIX ANIS ANSC ANSR BASF BEDE BIND BLOC BOND BUMP CCWT CGLS CHIV CONF CONN DAMP DANG DEFS DELU DFIX
        DISP DSUL EADP EGEN EQIV ESEL EXTI EXYZ FIND FLAT FMAP FREE GRID GROP HFIX HOPE HTAB INIT ISOR L.S. LAUE LIST
        LONE MERG MIND MOLE MORE MPLA NCSY NEUT NTPR NTRY OMIT PART PATS PATT PHAN PHAS PLAN PLOP PRIG PSEE PSMF REST
        RIGU RNUM RTAB SADI SAME SEED SFAC SHEL SIMU SIZE SKIP SPEC SPIN STIR SUMP SWAT TANG TEMP TEST TEXP TIME TREF
        TWIN TWST UNIT VECT WEED WGHT WIGL WPDB XNPD ZERR
        """,
    )
)
DEFAULT_U = 0.05


def _numbers(words: list[str]) -> list[float]:
    """Of a card that does not bear on the symmetry, so that a fault in it is no error."""
    try:
        return [*map(measured, words)]
    except FileError:
        return []


class _Reader:
    def __init__(self, displacements: bool) -> None:
        self.block = DataBlock(family=SPACE, complete=True, site_factors=True)
        self.lattice: int | None = None
        self.types: list[str] = []
        self.others: dict[str, None] = {}
        self._displacements = displacements
        self._free_variables: list[float] = []
        self.counts: list[float] = []
        """Of each type in the cell."""
        self._residue = self._part = ""
        self._move = [0.0, 0.0, 0.0, 1.0]
        self._in_fragment = self._riding = False
        self._shares: dict[str, float] = {}
        """The occupancy that PART or AFIX sets for the atoms after it."""
        self._carrier_u = DEFAULT_U

    def read(self, words: list[str]) -> None:
        name, values = words[0].upper().partition("_")[0][:4], words[1:]
        if name in INSTRUCTIONS and name not in ("SFAC", "ZERR", "UNIT", "PART"):
            self.others[name] = None
        if name in ("FRAG", "FEND"):
            self._in_fragment = name == "FRAG"
        elif name == "TITL":
            said = re.search(r"\bin ([PABCIFR][-\w/() ]{1,16}?)(?: New:.*| #.*)?$", " ".join(values))
            self.block.title_symbol = said[1] if said else None
        elif name == "CELL":
            if len(values) != 7:
                raise FileError("CELL needs the wavelength and six cell parameters.")
            cell = Cell.of([measured(value) for value in values[1:]])
            self._once("CELL", self.block.cell, cell)
            self.block.cell, self.block.wavelength = cell, next(iter(_numbers(values[:1])), None)
        elif name == "ZERR":
            self.block.formula_units = next(iter(_numbers(values[:1])), None)
            if len(_numbers(values[1:])) == 6:
                self.block.cell_su = tuple(Decimal(f"{abs(x):.2g}").normalize() or None for x in _numbers(values[1:]))
        elif name == "UNIT":
            self.counts = _numbers(values)
        elif name == "LATT":
            code = "".join(values) or "1"
            if not re.fullmatch(r"[+-]?[1-7](?:\.0*)?", code):
                raise FileError(f"LATT needs a number from 1 to 7, or its negative, and not {quoted(code)}.")
            self._once("LATT", self.lattice, int(float(code)))
            self.lattice = int(float(code))
        elif name == "SYMM":
            self.block.operations.append(read_triplet(" ".join(values)))
            if len(self.block.operations) > MAX_GENERATORS:
                raise LimitError(f"There are more than {MAX_GENERATORS:,} SYMM cards, which is the limit.")
        elif name == "SFAC":  # Several elements, or one with its scattering factors.
            self.types += [value.lstrip("$") for value in values if value.lstrip("$")[:1].isalpha()]
        elif name == "FVAR":
            self._free_variables += map(measured, values)
            self.others[name] = None
        elif name == "RESI":
            number = next((value for value in values if re.fullmatch(r"(?:\w:)?-?[0-9]+", value)), "0")
            self.others["residue classes"] = None
            self._residue = "" if number == "0" else f"_{number}"
        elif name == "MOVE":
            self._move = [*map(measured, values[:4]), *[0.0, 0.0, 0.0, 1.0][len(values) :]]
        elif name == "AFIX":
            self._riding = values[:1] != ["0"]
            self._set_share(name, values[2:3])
        elif name == "PART":
            self._part = "".join(f"{x:g}" for x in _numbers(values[:1]) if x)
            self._set_share(name, values[1:2])
        elif re.fullmatch("Q[0-9]+", name):
            self.others["Q peaks"] = None
        elif name not in INSTRUCTIONS and not self._in_fragment:
            self._atom(words)

    def _once(self, name: str, old: object, new: object) -> None:
        if old not in (None, new):
            self.block.warnings.append(f"The file has {name} cards that differ; took the last.")

    def _set_share(self, name: str, values: list[str]) -> None:
        self._shares.pop(name, None)
        if values and (code := measured(values[0])) != 11:
            self._shares[name] = code

    def _atom(self, words: list[str]) -> None:
        if len(words) < 2 or not re.fullmatch("-?[0-9]{1,3}", words[1]) or not words[0][0].isalpha():
            self.block.warnings.append(f"{quoted(' '.join(words))} is neither an instruction nor an atom; skipped.")
            return
        if len(words) < 5:
            raise FileError(f"The atom {quoted(words[0])} needs three coordinates.")
        if len(self.block.atoms) == MAX_ATOMS:
            raise LimitError(f"The file has more than {MAX_ATOMS:,} atoms, which is the limit.")
        label, point = words[0] + self._residue, [self._parameter(measured(word)) for word in words[2:5]]
        if self._riding and not any(point):
            self.block.warnings.append(f"{quoted(label)} is at 0,0,0 under AFIX, and may not be placed yet.")
        *shift, sign = self._move
        moved = tuple([step + sign * x for step, x in zip(shift, point)])
        symbol = "".join(self.types[abs(int(words[1])) - 1 :][:1])
        motion = self._motion(words[6:12]) if self._displacements else (None, None)
        element, in_doubt = (element_of_symbol(symbol), False) if symbol else guessed_element(label)
        atom = Atom(label, moved, element, self._share(words), symbol, *motion)
        self.block.atoms.append(atom._replace(disorder_group=self._part, in_doubt=in_doubt))

    def _share(self, words: list[str]) -> float:
        """The site occupation factor. It does not bear on the symmetry, so a fault in it is no error."""
        try:
            return self._parameter([*map(measured, words[5:6] or ["11"]), *self._shares.values()][-1])
        except FileError as error:
            self.block.warnings.append(f"Took {quoted(words[0])} as fully occupied: {error}")
            return 1.0

    def _motion(self, words: list[str]) -> tuple[float | None, Point | None]:
        """A U from -0.5 to -5 is a multiple of that of the last atom that has its own."""
        codes = [measured(word) for word in words]
        if len(codes) == 6 and self.block.cell:
            u11, u22, u33, u23, u13, u12 = map(self._parameter, codes)
            self._carrier_u = equivalent((u11, u22, u33, u12, u13, u23), self.block.cell)
            return self._carrier_u, (u11, u22, u33, u12, u13, u23)
        if codes and -5 <= codes[0] <= -0.5:
            return -codes[0] * self._carrier_u, None
        self._carrier_u = self._parameter(codes[0]) if codes else DEFAULT_U
        return self._carrier_u if codes else None, None

    def _parameter(self, code: float) -> float:
        """10m + p is p for m = 0 or ±1, p times free variable m for m > 1, and p times one less than it for m < -1."""
        m = round(code / 10)
        p = code - 10 * m
        if abs(m) < 2:
            return p
        if abs(m) > len(self._free_variables):
            raise FileError(f"{code:g} refers to free variable {abs(m)}, which FVAR does not give.")
        return p * (self._free_variables[abs(m) - 1] - (m < 0))


def _with_lattice(operations: list[Affine], code: int) -> list[Affine]:
    """All that the cards stand for. SHELX does not close them to a group."""
    found = [Affine.unit(3), *operations]
    if any(len(op.matrix) != 3 for op in found):
        raise FileError("SYMM needs three coordinates.")
    for implied in shelx_lattice(code):
        found = list(dict.fromkeys(op.reduced(SPACE.periodic) for op in [*found, *(implied @ op for op in found)]))
    return list(dict.fromkeys(op.reduced(SPACE.periodic) for op in found))


def _translations(operations: list[Affine]) -> int:
    return sum(op.matrix == operations[0].matrix for op in operations)


def shelx_block(text: str, path: str, displacements: bool) -> DataBlock:
    """`path` locates the files that this one includes."""
    reader = _Reader(displacements)
    block = reader.block
    for card in cards(text, path, block.warnings, block.included):
        try:
            if not isinstance(card, Unread):
                reader.read(card.words)
            elif reader.types or block.atoms:  # LATT and SYMM come before SFAC.
                block.warnings.append(f"{card.place}: {card.reason}")
            elif block.operations:
                block.warnings.append(f"{card.place}: {card.reason} It may hold more of the symmetry.")
            else:
                raise FileError(f"{card.reason} It may hold the symmetry.")
        except SymatlasError as error:
            raise FileError(f"{card.place}: {error}") from None
    lattice = reader.lattice
    if lattice is None and (block.operations or reader.types or block.atoms):
        lattice = 1
        block.warnings.append(NO_LATT)
    if lattice is not None:
        acentric, block.operations = (_with_lattice(block.operations, code) for code in (-abs(lattice), lattice))
        if _translations(block.operations) > _translations(acentric):
            block.warnings.append(
                f"SYMM has a centre of inversion off the origin, and LATT {lattice} adds one on it, which halves the "
                f"cell; LATT {-lattice} may be meant."
            )
    if block.formula_units and reader.counts:
        counts = [(element_of_symbol(name), n / block.formula_units) for name, n in zip(reader.types, reader.counts)]
        block.formulas["sum"] = " ".join(name + f"{round(n, 2):g}" * (n != 1) for name, n in counts if name and n > 0)
    block.other_items = [*reader.others, *["UNIT"] * bool(reader.counts and not block.formulas)]
    block.other_items += [name for name in ("TITL", "REM", "HKLF") if re.search(rf"(?im)^{name}\b", text)]
    return block
