"""SHELX instruction and result files."""

import re
from collections.abc import Iterator

from symatlas.algebra.affine import Affine
from symatlas.errors import FileError, SymatlasError
from symatlas.groups.family import SPACE
from symatlas.read.files.elements import element_of
from symatlas.read.files.structure import Atom, Block, Cell, at_line, measured
from symatlas.read.spelling import quoted
from symatlas.read.triplets import read_triplet, shelx_lattice

# Any other word begins an atom. These are the instructions of SHELXL, SHELXS, SHELXD and XP.
_INSTRUCTIONS = frozenset(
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


def _cards(text: str) -> Iterator[tuple[int, list[str]]]:
    """The words of each instruction, with its first line. A line that starts with a space continues or comments."""
    lines = text.split("\n")
    # A file pasted with an indent has no line at the margin.
    margin = min((len(line) - len(line.lstrip()) for line in lines if line.strip()), default=0)
    start, pending = 0, list[str]()
    for number, line in enumerate(lines, 1):
        words = line.partition("!")[0].split()
        if not words or (not pending and (words[0].upper().startswith(("REM", "#", "+")))):
            continue
        if not pending and line[margin].isspace() and not _is_indented_card(words):
            continue
        start = start if pending else number
        pending += words
        if pending[-1].endswith("=") and pending[0].upper() != "TITL":
            pending[-1:] = pending[-1][:-1].split()
        else:
            yield start, pending
            pending = []
    if pending:
        yield start, pending


def _is_indented_card(words: list[str]) -> bool:
    """SHELX would skip these, but to drop symmetry for a stray space is worse than to read it."""
    return words[0].upper() in ("CELL", "LATT", "SYMM") and bool(
        re.fullmatch(r"(?i)[-+,./0-9xyz]+", "".join(words[1:]))
    )


class _Reader:
    def __init__(self, displacements: bool) -> None:
        self.block = Block(family=SPACE, site_factors=True)
        self._displacements, self._types = displacements, list[str]()
        self.lattice: int | None = None
        self._free_variables: list[float] = []
        self._residue = ""
        self._move = [0.0, 0.0, 0.0, 1.0]
        self._in_fragment = self._riding = False

    def read(self, words: list[str]) -> None:
        name, values = words[0].upper().partition("_")[0][:4], words[1:]
        if name in ("FRAG", "FEND"):
            self._in_fragment = name == "FRAG"
        elif name == "TITL":
            said = re.search(r"\bin ([PABCIFR][-\w/() ]{1,16}?)(?: New:.*| #.*)?$", " ".join(values))
            self.block.title_symbol = said[1] if said else None
        elif name == "CELL":
            if len(values) != 7:
                raise FileError("CELL needs the wavelength and six cell parameters.")
            self.block.cell = Cell.of([measured(value) for value in values[1:]])
        elif name == "LATT":
            code = "".join(values) or "1"
            if not re.fullmatch(r"[+-]?[1-7](?:\.0*)?", code):
                raise FileError(f"LATT needs a number from 1 to 7, or its negative, and not {quoted(code)}.")
            self.lattice = int(float(code))
        elif name == "SYMM":
            self.block.operations.append(read_triplet(" ".join(values)))
        elif name == "SFAC":
            self._types += [value for value in values if value[0].isalpha()]
        elif name == "FVAR":
            self._free_variables += map(measured, values)
        elif name == "RESI":
            number = next((value for value in values if re.fullmatch(r"(?:\w:)?-?[0-9]+", value)), "0")
            self._residue = "" if number == "0" else f"_{number}"
        elif name == "MOVE":
            self._move = [*map(measured, values[:4]), *[0.0, 0.0, 0.0, 1.0][len(values) :]]
        elif name == "AFIX":
            self._riding = values[:1] != ["0"]
        elif name not in _INSTRUCTIONS and not self._in_fragment and not re.fullmatch("Q[0-9]+", name):
            self._atom(words)

    def _atom(self, words: list[str]) -> None:
        if len(words) < 2 or not re.fullmatch("-?[0-9]{1,3}", words[1]) or not words[0][0].isalpha():
            self.block.warnings.append(f"{quoted(' '.join(words))} is neither an instruction nor an atom; skipped.")
            return
        if len(words) < 5:
            raise FileError(f"The atom {quoted(words[0])} needs three coordinates.")
        label, point = words[0] + self._residue, [self._parameter(measured(word)) for word in words[2:5]]
        if self._riding and not any(point):
            self.block.warnings.append(f"{quoted(label)} is at 0,0,0 under AFIX, and may not be placed yet.")
        *shift, sign = self._move
        symbol = "".join(self._types[abs(int(words[1])) - 1 :][:1])
        share, *u = [self._parameter(measured(word)) for word in words[5 : 12 if self._displacements else 6]] or [1.0]
        moved = tuple([step + sign * x for step, x in zip(shift, point)])
        u_iso = u[0] if 0 < len(u) < 6 and u[0] >= 0 else None
        u_aniso = (*u[:3], u[5], u[4], u[3]) if len(u) == 6 else None
        self.block.atoms.append(Atom(label, moved, element_of(symbol or label), share, symbol, u_iso, u_aniso))

    def _parameter(self, code: float) -> float:
        """10m + p is p for m = 0 or ±1, p times free variable m for m > 1, and p times one less than it for m < -1."""
        m = round(code / 10)
        p = code - 10 * m
        if abs(m) < 2:
            return p
        if abs(m) > len(self._free_variables):
            raise FileError(f"{code:g} refers to free variable {abs(m)}, which FVAR does not give.")
        return p * (self._free_variables[abs(m) - 1] - (m < 0))


def shelx_block(text: str, displacements: bool) -> Block:
    reader = _Reader(displacements)
    for line, words in _cards(text):
        if words[0].upper() in ("HKLF", "END"):
            break
        try:
            reader.read(words)
        except SymatlasError as error:
            raise at_line(line, error) from None
    block, lattice = reader.block, reader.lattice
    if lattice is None and block.operations:
        lattice = 1
        block.warnings.append("There is no LATT, which to SHELX means LATT 1: primitive, with a centre of inversion.")
    if lattice is not None:
        block.operations = [Affine.unit(3), *block.operations, *shelx_lattice(lattice)]
    return block
