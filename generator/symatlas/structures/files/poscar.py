"""VASP's POSCAR and CONTCAR: a cell and all its atoms, with no word of symmetry."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from math import acos, degrees, hypot
from operator import mul

from gemmi import Mat33

from symatlas.errors import FileError
from symatlas.groups.family import SPACE
from symatlas.read.spelling import quoted
from symatlas.structures.files.elements import element_of_symbol
from symatlas.structures.files.structure import Atom, Cell, DataBlock, Point, at_line, measured

_NUMBER = r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eEdD][-+]?[0-9]+)?"
_ROW = rf"[ \t]*{_NUMBER}(?:[ \t]+{_NUMBER}){{2}}(?:[ \t!#].*)?\n"
_START = re.compile(rf".*\n[ \t]*{_NUMBER}(?:[ \t!#].*)?\n(?:{_ROW}){{3}}")
_POTENTIAL = re.compile(r"(?:_(?:[sp]v|[dhs23]|GW|AE|new))*(?:/.*)?$")
"""VASP 6 may write Fe_pv/5a1c for Fe."""
_NEXT_STEP = re.compile(
    rf"(?im)^(?:direct|cartesian) configuration|^{_NUMBER}\n(?:{_ROW}){{3}}(?:[a-z].*\n)*[0-9 ]+\n[sdck]"
)
"""An XDATCAR numbers its steps. If the cell varies, or POSCARs were joined, each step has a head of its own."""
_LONGEST_HEAD = 20
_FORMULA = re.compile(r"(?:[A-Z][a-z]?[0-9]* *)+")


def is_poscar(text: str) -> bool:
    """A title, a scale, and three rows of three numbers."""
    return bool(_START.match(text))


class _Lines:
    """The lines after the title, as words without the comments."""

    def __init__(self, text: str) -> None:
        self._lines = (line[1] for line in re.finditer(r"(?=[\s\S])(.*)\n?", text))
        self.title, self.number = next(self._lines), 1

    def words(self, wanted: str) -> list[str]:
        line = next(self._lines, None)
        if line is None:
            raise FileError(f"The POSCAR ends after line {self.number}, before {wanted}.")
        self.number += 1
        return re.split("[!#]", line, maxsplit=1)[0].split()

    def numbers(self, words: list[str], wanted: str) -> Point:
        """The first three."""
        try:
            if len(words) >= 3:
                return tuple(map(measured, words[:3]))
        except FileError as error:
            raise at_line(self.number, error) from None
        raise at_line(self.number, f"{wanted} needs three numbers.")

    def rest(self, most: int) -> Iterator[list[str]]:
        return (line.split() for line in islice(self._lines, most))


def _edges(lines: _Lines) -> tuple[list[Point], Point]:
    """In ångströms, and the factors of x, y and z. One negative factor is the cell's volume."""
    words = lines.words("the scale")[:3]
    three = len(words) == 3 and all(re.fullmatch(_NUMBER, word) for word in words)
    factors = tuple(map(measured, words if three else words[:1] * 3))
    rows = [lines.numbers(lines.words("the cell"), "An edge") for _ in range(3)]
    if not all(factors) or (three and min(factors) < 0):
        raise at_line(2, "The scale must be one number other than zero, or three positive ones.")
    if not (volume := abs(Mat33(rows).determinant())):
        raise at_line(3, "The three edges lie in one plane.")
    if factors[0] < 0:
        factors = ((-factors[0] / volume) ** (1 / 3),) * 3
    return [tuple(map(mul, row, factors)) for row in rows], factors


def _cell(edges: list[Point]) -> Cell:
    lengths = [hypot(*edge) for edge in edges]
    units = [[x / (length or 1) for x in edge] for edge, length in zip(edges, lengths)]
    cosines = [sum(map(mul, units[i], units[j])) for i, j in ((1, 2), (0, 2), (0, 1))]
    return Cell.of([*lengths, *(degrees(acos(max(-1.0, min(1.0, cosine)))) for cosine in cosines)])


def _species(lines: _Lines) -> tuple[list[str], list[int], list[str]]:
    """The names, which VASP 4 lacks; the counts; and the line after them. Long lists run over several lines."""
    names: list[str] = []
    counts: list[int] = []
    words = lines.words("the numbers of atoms")
    while words and words[0][0].isalpha():
        names += [_POTENTIAL.sub("", word) for word in words]
        words = lines.words("the numbers of atoms")
    while (whole := re.match(r"(?:[0-9]{1,9} )+", " ".join(words) + " ")) and not 0 < len(names) <= len(counts):
        counts += map(int, whole[0].split())
        words = lines.words("the word Direct or Cartesian")
    if not any(counts):
        raise at_line(lines.number, "The numbers of atoms of each element are missing.")
    if names and len(names) != len(counts):
        raise at_line(lines.number - 1, f"There are {len(names)} elements, but {len(counts)} numbers of atoms.")
    return names, counts, words


def _missing_names(title: str, ends: list[set[str]], warnings: list[str]) -> list[str]:
    """In VASP 4 the elements are in another file, but by custom each atom's row ends in one, or the title has them.

    `ends` has what follows the coordinates and flags in each run of atoms.
    """
    count, words = len(ends), [word for run in ends for word in run]
    if len(words) == count and all(ends) and all(word and element_of_symbol(word) == word for word in words):
        return words
    formula = _FORMULA.match(title.strip()[:200])
    names: list[str] = re.findall("[A-Z][a-z]?", formula[0]) if formula else []
    whole_words = formula and not title.strip()[len(formula[0].rstrip()) :][:1].isalpha()
    if whole_words and len(names) == count and all(element_of_symbol(name) == name for name in names):
        warnings.append(f"The POSCAR names no elements; took {', '.join(names)} from its title.")
        return names
    warnings.append(
        "The POSCAR names no elements; took each run of atoms for another, and called them X1, X2 and so on."
    )
    return [f"X{number}" for number in range(1, count + 1)]


def poscar_block(text: str) -> DataBlock:
    """The one structure of a POSCAR. The velocities that end a CONTCAR are not read."""
    lines = _Lines(text)
    edges, factors = _edges(lines)
    to_cartesian = Mat33(edges).transpose()
    block = DataBlock(
        family=SPACE, cell=_cell(edges), edges=tuple(edges), all_atoms=True, left_handed=to_cartesian.determinant() < 0
    )
    names, counts, mode = _species(lines)
    if selective := bool(mode and mode[0][0] in "sS"):
        block.other_items.append("Selective dynamics")
        mode = lines.words("the word Direct or Cartesian")
    if mode and not mode[0][0].isalpha():
        raise at_line(lines.number, f"{quoted(' '.join(mode))} stands where Direct or Cartesian should.")
    rows = to_cartesian.inverse().tolist() if mode and mode[0][0] in "cCkK" else None
    wanted, runs, ends = f"the last of its {sum(counts):,} atoms", list[list[Point]](), list[set[str]]()
    for count in counts:
        runs.append([])
        ends.append(set())
        for _ in range(count):
            words = lines.words(wanted)
            runs[-1].append(lines.numbers(words, "An atom"))
            ends[-1].add(" ".join(words[6 if selective else 3 :]))
    serial: Counter[str] = Counter()
    for run, (name, points) in enumerate(zip(names or _missing_names(lines.title, ends, block.warnings), runs)):
        element = element_of_symbol(name)
        for point in points:
            if rows:
                point = tuple([sum(map(mul, row, map(mul, point, factors))) for row in rows])
            serial[name] += 1
            block.atoms.append(
                Atom(
                    f"{name}{'_' * name[-1].isdigit()}{serial[name]}",
                    point,
                    element,
                    type_symbol=element if element == name.title() else name,
                    run=run,
                )
            )
    rest = list(lines.rest(min(sum(counts), 10_000) + _LONGEST_HEAD))
    following = next(iter(rest), [])
    if _NEXT_STEP.search("\n".join(map(" ".join, rest))):
        block.warnings.append("This is a trajectory; only its first step is read.")
    elif following and re.fullmatch(_NUMBER, following[0]):
        block.warnings.append(f"line {lines.number + 1}: More rows follow the {sum(counts):,} atoms; left them out.")
    elif any(rest):
        block.other_items.append("velocities")
    return block
