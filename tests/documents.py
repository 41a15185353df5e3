"""The facts in what `symatlas show` prints, read back with nothing of the code that wrote them."""

import re
from typing import NamedTuple
from xml.etree import ElementTree

import gemmi
from selectolax.lexbor import LexborHTMLParser

_ASCII = str.maketrans({"−": "-", "α": "A", "\u2009": "", "\u202f": ""})
_LATEX = {
    r"\\frac\{(\d+)\}\{(\d+)\}": r"\1/\2",
    r"(\d+)\\bar\{([xyz])\}": r"-\1\2",
    r"\\(?:bar|overline)\{(\d+)\}\\bar\{([hkl])\}": r"-\1\2",
    r"\\(?:bar|overline)\{(.*?)\}": r"-\1",
    r"\\alpha ?": "A",
    r"\\enspace |\$|\\\\(\*|\[2pt\])?": "",
}
_NO_CONDITIONS = ("no conditions", "no extra conditions")


class Position(NamedTuple):
    multiplicity: int
    letter: str
    site_symmetry: str
    coordinates: list[str]
    conditions: list[str]


def _unnumbered(text):
    return re.sub(r"^\(\d+\) ", "", text)


def _conditions(lines):
    """A line without a colon continues the condition above it."""
    found = []
    for line in lines:
        if ":" in line:
            found.append(line)
        elif line and line not in _NO_CONDITIONS:
            found[-1] += " " + line
    return found


def _positions(rows):
    """From lines of a table, each as its labels, its points and its condition. Labels open a position."""
    found = []
    for labels, points, condition in rows:
        if labels:
            found.append((labels, [], []))
        found[-1][1].extend(map(_unnumbered, points))
        found[-1][2].append(condition)
    return [Position(int(count), *names, points, _conditions(lines)) for (count, *names), points, lines in found]


def text_positions(text):
    block = text[text.index("\nPositions") : text.index("\nSymmetry of special")]
    head, *lines = block.splitlines()[2:]
    left, right = head.index("Coordinates"), head.index("Reflection conditions")
    rows = [(line[:left].split(), re.findall(r"\S+,\S+", line[left:right]), line[right:].strip()) for line in lines]
    first = next(place for place, (labels, *_) in enumerate(rows) if labels)
    return _positions(row for row in rows[first:] if not row[2].startswith("Special"))


def text_operations(text):
    block = text[text.index("\nSymmetry operations") : text.index("\nGenerators selected")]
    sets = re.split(r"\n +For .* set", block)
    found = [re.findall(r"(?<!\S)\(\d+\) (\S+(?: \S+)*)", part) for part in sets]
    return list(filter(None, found))


def latex_positions(text):
    for pattern, plain in _LATEX.items():
        text = re.sub(pattern, plain, text)
    lines = [line for line in text.splitlines() if "&" in line and "multicolumn" not in line]
    rows = [[cell.strip() for cell in line.split("&")] for line in lines]
    return _positions((list(filter(None, row[:3])), filter(None, row[3:-1]), row[-1]) for row in rows)


def _texts(node, selector):
    return [_unnumbered(found.text().translate(_ASCII)) for found in node.css(selector)]


def html_number(text):
    return int(*_texts(LexborHTMLParser(text), "#headline .number"))


def html_positions(text):
    return [
        Position(
            int(*_texts(row, ".multiplicity")),
            *_texts(row, ".letter"),
            *_texts(row, ".site-symmetry"),
            _texts(row, ".coordinates li"),
            _conditions([" ".join(line.split()) for line in _texts(row, ".conditions li")]),
        )
        for row in LexborHTMLParser(text).css("tr.position")
    ]


def html_operations(text):
    return [_texts(items, "li") for items in LexborHTMLParser(text).css("ol.operations")]


def cif_triplets(text):
    column = gemmi.cif.read_string(text).sole_block().find_values("_space_group_symop_operation_xyz")
    return [gemmi.cif.as_string(value).replace("*", "") for value in column]


def svg_elements(text):
    """For each symmetry element its triplet, and the set and the place of its operation in the list, from 0."""
    marks = [node for node in ElementTree.fromstring(text).iter() if node.get("data-op")]
    items = [(mark.get("data-op"), *mark.get("data-item").split("-")[1:]) for mark in marks]
    return [(triplet, int(centring), int(number) - 1) for triplet, centring, number in items]
