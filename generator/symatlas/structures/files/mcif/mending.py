"""Magnetic CIFs are often edited by hand, and a slip in an author's name must not cost the structure."""

import re
from collections.abc import Iterator
from itertools import chain, pairwise

from symatlas.read.spelling import quoted
from symatlas.structures.files.cif_syntax import Broken, data_blocks

_LONGEST = 5_000_000
"""A longer file was written by a program."""
_MOST_ITEMS = 2_000
_CIF_2 = "#\\#CIF_2.0\n"
_MAGNETIC = re.compile(r"(?im)^[ \t]*(?:loop_\s+)?_(?:space_group(?:_symop)?[._]magn|magnetic_space_group)")
_DRAFT = re.compile(r"(?im)^([ \t]*)_magnetic(?=_cell_|_atom_site_)")
_DASH = re.compile(r"(?<![^\s,;\['\"])[\u2010-\u2015](?=[0-9.a-cx-z])")
_SPACED = re.compile(r"(?im)^([ \t]*(?:[0-9]+[ \t]+)?)((?:[-+*/.0-9xyz \t]{1,40},){3}[ \t]*[-+]?1)[ \t]*$")
_START = re.compile(r"(?im)^[ \t]*(?:loop_(?:\s+(?:#.*|_\S+))*|_|data_)|^(;)")
_NEEDED = re.compile(r"(?i)\s*(?:loop_\s+)?_(?:cell|atom_site|space_group|symmetry|magnetic_space_group)")
_MEASUREMENTS = re.compile(r"(?i)\s*(?:loop_\s+)?_(?:cell|atom_site)")
_FRAYED = re.compile(r"(#.*)|(?<!\S)([-+]?[0-9]*\.[0-9]+)(?:[.,]|(?!\([0-9.]*\)(?!\S))\(\S{0,12})(?!\S)")
"""All of a number, and then a stop or a damaged uncertainty: `3.11.`, `7.121(8`. Comments are passed over."""
_STRAIGHT = str.maketrans("‘’′´`“”″", "'''''\"\"\"")


def _is_valid(text: str) -> bool:
    return not any(isinstance(block, Broken) or block.warnings for block in data_blocks(text))


def _items(text: str) -> Iterator[str]:
    """Each tag with its value, each loop, and what stands before the first."""
    closed = text.count("\n;") % 2 == 0  # Otherwise there is no telling where a text field ends.
    starts, in_field = [0], False
    for mark in _START.finditer(text):
        if mark[1]:
            in_field = closed and not in_field
        elif not in_field:
            starts.append(mark.start())
    return (text[start:end] for start, end in pairwise([*starts, len(text)]))


def _readings(item: str) -> Iterator[str]:
    """What a faulty item may have been meant for: with straight quotes, or as the rest of its line."""
    yield (straight := item.translate(_STRAIGHT))
    line, _, rest = straight.partition("\n")
    if (pair := re.fullmatch(r"""\s*(_\S+)\s+['"]?([^"]*?)['"]?\s*""", line)) and not rest.strip():
        yield f'{pair[1]} "{pair[2]}"' + "\n" * item.count("\n")


def _repaired(item: str) -> str | None:
    """None if no reading of it is valid."""
    header = "" if item.lstrip().lower().startswith("data_") else "data_\n"
    return next((text for text in chain([item], _readings(item)) if _is_valid(_CIF_2 + header + text)), None)


def mended(text: str) -> tuple[str, list[str]]:
    """The text of a magnetic CIF as valid CIF with the same line numbers, and warnings. Other text is unchanged.

    A fault in the cell, the symmetry or the atoms stays, for the parser to report, unless it can mean only one thing.
    """
    if len(text) > _LONGEST or not _MAGNETIC.search(text):
        return text, []
    text = _DRAFT.sub(r"\1", _DASH.sub("-", text))
    text = _SPACED.sub(lambda row: row[1] + re.sub(r"\s*,\s*", ",", row[2]), text)
    preamble, *items = _items(text)
    valid = len(items) > _MOST_ITEMS or _is_valid(text)
    kept, lines, numbers, line = [preamble], [], [], 1 + preamble.count("\n")
    for item in items:
        found = item if valid else _repaired(item)
        if found is None and not _NEEDED.match(item):
            found = "".join(re.findall(r"(?i)^\s*(data_\S*)", item)) + "\n" * item.count("\n")
            lines.append(str(line))
        if _MEASUREMENTS.match(item):
            numbers += [number[0] for number in _FRAYED.finditer(item) if number[2]]
            found = _FRAYED.sub(r"\1\2", found or item)
        kept.append(item if found is None else found)
        line += item.count("\n")
    warnings = [f"Left aside what is not valid CIF, from line {' and '.join(lines[:10])}."] * bool(lines)
    warnings += [f"Read {quoted(' '.join(numbers))} as far as the last decimal."] * bool(numbers)
    return "".join(kept), warnings
