"""The operations in a pasted part of a structure file. This runs in the browser, which has no gemmi."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from symatlas.errors import FileError
from symatlas.read.spelling import quoted
from symatlas.structures.files.cif_words import OPERATIONS, STRINGS, SUPERSPACE, SYMMETRY, refusal_of, tag_key
from symatlas.structures.files.marks import marked_format
from symatlas.structures.files.shelx_cards import NO_LATT, Unread, cards

_WORD = re.compile(
    rf"""(?P<long>{STRINGS})|#.*|(?P<quote>['"])(?P<quoted>.*?)(?P=quote)(?!\S)"""
    r"|(?P<tag>_\S+)|(?P<keyword>(?i:loop_(?!\S)|data_\S*))|\S+",
    re.MULTILINE,
)
_TAG = re.compile(r"(?<!\S)_[a-z]{2}", re.IGNORECASE)
_MAGNETIC_LOOPS = ("_space_group_symop_magn_operation_xyz", "_space_group_symop_magn_centering_xyz")
_SHELX_HEADER = re.compile(r"^[ \t]*(?:TITL|CELL|ZERR|SFAC|UNIT)\b", re.IGNORECASE | re.MULTILINE)
_OTHER_FILE = re.compile(r"^[ \t]*(?:CRYST1|ATOM|HETATM|Direct|Cartesian)\b", re.IGNORECASE | re.MULTILINE)


class _Item(NamedTuple):
    """A tag with its value, or a loop."""

    tags: list[str]
    values: list[re.Match[str]]


def _items(text: str) -> Iterator[_Item]:
    """A pasted loop may have lost its first line, so any run of tags counts as one."""
    item = _Item([], [])
    for word in _WORD.finditer(text):
        if word["keyword"] or (word["tag"] and item.values):
            yield item
            item = _Item([], [])
        if word["tag"]:
            item.tags.append(word[0])
        elif item.tags and not word["keyword"] and word[0][0] != "#":
            item.values.append(word)
    yield item


def _column(item: _Item, place: int) -> str:
    """Operations with spaces and no quotes are no CIF, so those rows are left to the reader of triplets."""
    words, width = item.values, len(item.tags)
    column = [word["quoted"] or word[0] for word in words[place::width]]
    if len(words) % width == 0 and all("," in value and not value.endswith(",") for value in column):
        return "\n".join(column)
    return re.sub("#.*", "", words[0].string[words[0].start() : words[-1].end()])


def _of_magnetic_cif(items: list[_Item]) -> tuple[str, list[str]]:
    """The group is the loop of operations times the loop of centrings."""
    columns = [(tag_key(tag), item, place) for item in items for place, tag in enumerate(item.tags)]
    loops = [(key, item, place) for key, item, place in columns if key in _MAGNETIC_LOOPS]
    if any("magn_og_centering" in key for key, _, _ in columns):
        raise FileError("This text has the OG description of a magnetic group; paste the BNS description.")
    if [key for key, _, _ in loops] not in ([*_MAGNETIC_LOOPS], [*_MAGNETIC_LOOPS[::-1]], [_MAGNETIC_LOOPS[0]]):
        raise FileError(
            "This text needs one loop of magnetic operations; paste it, or run symatlas identify on the file."
        )
    notices = ["There is no loop of centrings, so none was taken."] * (len(loops) == 1)
    notices += ["Only the operations were read; symatlas identify reads whole files."] * (len(items) > len(loops))
    return "\n".join(_column(item, place) for _, item, place in loops), notices


def _of_cif(text: str) -> tuple[str, list[str]]:
    items = [item for item in _items(text) if any(word[0] not in ("?", ".") for word in item.values)]
    if refusal := refusal_of(tag for item in items for tag in item.tags):
        if refusal == SUPERSPACE or any("_ssg" in tag_key(tag) for item in items for tag in item.tags):
            raise FileError(SUPERSPACE)
        return _of_magnetic_cif(items)
    loops = [(item, place) for item in items for place, tag in enumerate(item.tags) if tag_key(tag) in OPERATIONS]
    if len(loops) != 1:
        count = f"{len(loops)} loops" if loops else "no loop"
        raise FileError(
            f"This text has {count} of symmetry operations; paste one, or run symatlas identify on the file."
        )
    unread = [item.tags[0] for item in items if item is not loops[0][0]]
    weighed = [f" also weighs {quoted(tag)}" for tag in unread if tag_key(tag).startswith(SYMMETRY)]
    notice = f"Only the operations were read; symatlas identify{weighed[0] if weighed else ' reads whole files'}."
    return _column(*loops[0]), [notice] if unread else []


def _of_shelx(text: str) -> tuple[str, list[str]]:
    notices: list[str] = []
    found: dict[str, list[str]] = {"LATT": [], "SYMM": []}
    for card in cards(text, "-", notices, []):
        if isinstance(card, Unread):
            notices.append(f"{card.place}: An included file is not read here, and may hold more of the symmetry.")
        elif (name := card.words[0].upper()) in found:
            found[name].append(" ".join([name, *(card.words[1:] or ["1"])]))
    lattices = list(dict.fromkeys(found["LATT"]))
    if not lattices and not found["SYMM"]:
        raise FileError("This text has no LATT or SYMM card; paste them too, or run symatlas identify on the file.")
    if len(lattices) > 1:
        raise FileError("This text has LATT cards that differ; paste one.")
    if not lattices:
        notices.append(NO_LATT)
    notices.append("Only LATT and SYMM were read; symatlas identify reads whole files.")
    return "\n".join([*(lattices or ["LATT 1"]), *found["SYMM"]]), notices


def operations_in(text: str) -> tuple[str, str | None]:
    """The text of the operations, and a notice of what was not read. A plain list comes back as it is."""
    text = text.replace("\r\n", "\n")
    if marked_format(text) == "shelx" and _SHELX_HEADER.search(text):
        operations, notices = _of_shelx(text)
    elif _TAG.search(text):
        operations, notices = _of_cif(text)
    elif _OTHER_FILE.search(text):
        raise FileError(
            "This is a structure file, which the workbench cannot read; "
            "paste only its symmetry operations, or run symatlas identify on it."
        )
    else:
        return text, None
    return operations, " ".join(notices) or None
