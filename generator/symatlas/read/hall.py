"""Hall symbols, as in International Tables Volume B: `-P 2ybc`, `P 31 2 (0 0 4)`, `-P 4c 2 (x,y+1/2,z)`.

Rules write every implied axis out, and tables give each word's operation. The site's finder uses the same rules.
"""

import re
from fractions import Fraction

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import add, identity, in_basis, inverse, negative, scale
from symatlas.algebra.triplets import parse_basis, parse_triplet
from symatlas.errors import GeneratorError, UnknownNameError
from symatlas.groups.closure import generate, transformed
from symatlas.groups.family import SPACE, Family
from symatlas.groups.group import Group
from symatlas.groups.lattice_letters import centring
from symatlas.read.changes import change_for
from symatlas.read.spelling import CUT, Rules, quoted, rewritten

_BARE = r"""(?![1-5xyz'"*])"""

EXPLICIT: Rules = (
    ("''|=", '"'),
    (r"(?:[_ ]|;(?![^(]*\)))+", " "),
    (r"\( ?(-?[0-9]+)[ ,]+(-?[0-9]+)[ ,]+(-?[0-9]+) ?\)", r"(x+\1/12,y+\2/12,z+\3/12)"),
    (r"\+-", "-"),
    (r" ?\(([^()]*)\) ?$", CUT + "change"),
    (r"^ ?(-) ?", CUT + "inversion"),
    (r"^ ?([pabcirsthf]) ?", CUT + "lattice"),
    (" $", ""),
    (r"""(^| )(-?[12346])([xyz]?['"*]?[a-w]*)([1-5])(?= |$)""", r"\1\2\4\3"),
    (r"(^-?[12346][1-5]?| -?1)(?![1-5xyz])", r"\1z"),
    (r"^(-?[24][^ ]* -?21?)" + _BARE, r"\1x"),
    (r"^(-?[36][^ ]* -?2)" + _BARE, r"\1'"),
    (r"^([^ ]+ [^ ]+ -?3)" + _BARE, r"\1*"),
    # A diagonal refers to the axis of the word before, which may have got it in the same way.
    *[(r"""([xyz])([^ ]* -?[23])(?=['"*])""", r"\1\2\1")] * 3,
)

_ABOUT_Z = {
    "1": "x,y,z",
    "2": "-x,-y,z",
    "3": "-y,x-y,z",
    "4": "-y,x,z",
    "6": "x-y,x,z",
    "2'": "-y,-x,-z",
    '2"': "y,x,-z",
    "3*": "z,x,y",
}
_Z_BECOMES = {"x": "b,c,a", "y": "c,a,b", "z": "a,b,c"}

TURNS = {
    f"{sign}{name[0]}{screw or ''}{axis}{name[1:]}": (sign, name, axis, screw)
    for sign in ("", "-")
    for name in _ABOUT_Z
    for axis in _Z_BECOMES
    for screw in range(int(name) if name.isdigit() else 1)
}
"""What may stand before a word's translations, once its axis is written out."""

TRANSLATIONS = {
    **{"a": "1/2,0,0", "b": "0,1/2,0", "c": "0,0,1/2", "n": "1/2,1/2,1/2"},
    **{"u": "1/4,0,0", "v": "0,1/4,0", "w": "0,0,1/4", "d": "1/4,1/4,1/4"},
}


def _turn(word: str) -> Affine:
    """The operation of a key of `TURNS`."""
    sign, name, axis, screw = TURNS[word]
    matrix = in_basis(parse_triplet(_ABOUT_Z[name]).matrix, inverse(parse_basis(_Z_BECOMES[axis])))
    pitch = scale(Fraction(screw, int(name[0])), identity(3)["xyz".index(axis)])
    return Affine.of(negative(matrix) if sign else matrix, pitch)


def _operation(word: str) -> Affine:
    head = word.rstrip("".join(TRANSLATIONS))
    if head not in TURNS:
        if re.fullmatch("-?[2346][1-5]?", head):
            raise GeneratorError(f"{quoted(word)} needs an axis.")
        raise GeneratorError(f"{quoted(word)} is no possible axis with its translations.")
    operation = _turn(head)
    shift = operation.translation
    for letter in word[len(head) :]:
        shift = add(shift, parse_triplet(TRANSLATIONS[letter]).translation)
    return Affine.of(operation.matrix, shift)


def hall_parts(text: str, family: Family) -> tuple[Group, Affine | None]:
    """The group of a symbol's words, and the change of basis that may follow them."""
    words, parts = rewritten(" ".join(text.lower().split()), EXPLICIT)
    try:
        if not words or "lattice" not in parts:
            raise GeneratorError("it must be a lattice letter and rotations, as in -P 2ybc.")
        letter = parts["lattice"]
        vectors = centring(letter)
        inversion = [Affine.of(negative(identity(3)))] * ("inversion" in parts)
        group = generate(family, [*vectors, *map(_operation, words.split()), *inversion])
        if len(group.centring) != len(vectors) + 1:
            raise GeneratorError(f"its operations make translations that the lattice {letter.upper()} lacks.")
    except GeneratorError as fault:
        raise UnknownNameError(f"{quoted(text)} is no Hall symbol of a {family.name} group: {fault}") from None
    return group, change_for(group, parts["change"]) if "change" in parts else None


def read_hall(text: str, family: Family = SPACE) -> Group:
    """Of a symbol in plain notation. Underscores and semicolons may stand for spaces, and = for the double prime."""
    group, change = hall_parts(text, family)
    return transformed(group, change) if change else group
