"""Statements of the origin that name the same elements and the same offset."""

import re

from symatlas.algebra.affine import Affine
from symatlas.groups.group import Group
from symatlas.scans.equivalence.points import modulo_lattice, site

_OFFSET = re.compile(r"(.*?),? at (\S+,\S+) from (.+)")
_KINDS = {
    "m": "mirror plane|mirror|plane",
    "[abcdegn]": "glide plane|glide|plane",
    r"[2346](?:\[[-0-9]+\])?": "rotation axis|rotation|axis",
    r"[2346]_[1-5](?:\[[-0-9]+\])?": "screw axis|screw|axis",
    "-[346]": "axis",
}
"""The words that are true of an element, by its symbol."""
_CENTRE = re.compile(r"\bcentre \((-1|-3\S*|[246]/m\S*|mmm|m-3m?)\)")


def _words(text: str) -> list[str]:
    """A phrase without the words that only repeat what a symbol says. A word that contradicts its symbol stays."""
    text = re.sub(r"\b(?:the|site) ", "", text.replace("center", "centre").replace(", ", " "))
    text = re.sub(r"\bcentre\b(?! \()", "-1", _CENTRE.sub(r"\1", text))
    for symbol, kind in _KINDS.items():
        text = re.sub(rf"(?<!\S)(?:(?:{kind}) ({symbol})|({symbol}) (?:{kind}))(?!\S)", r"\1\2", text)
    if "[" not in text:  # Once a direction is named, the order in (2,1) says which axis is meant.
        text = re.sub(r"\(([^()]*)\)", lambda found: f"({','.join(sorted(found[1].split(',')))})", text)
    # "At" pins the origin to a point, and "on" leaves it free. Once it is pinned, the two say the same.
    free, at, pinned = f" {text}".partition(" at ")
    return (free + at + pinned.replace(" on ", " at ")).split()


def _facts(statement: str, group: Group) -> tuple[object, ...]:
    offset = _OFFSET.fullmatch(statement)
    if not offset:
        return (_words(statement),)
    # The other point lies at minus the offset, and any point of its orbit would serve as well.
    vector = site(offset[2], group.family.dimension)
    other = Affine.over(vector.matrix, [-n for n in vector.numerators], vector.denominator)
    return _words(offset[1]), {modulo_lattice(op @ other, group) for op in group.operations}, _words(offset[3])


def same_origin(ours: str, theirs: str, group: Group) -> bool:
    return _facts(ours, group) == _facts(theirs, group)
