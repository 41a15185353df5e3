"""From the lines of a SHELX file, and of those that it includes, to its instructions."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from symatlas.errors import FileError, SymatlasError
from symatlas.read.spelling import quoted
from symatlas.structures.files.decoding import read_text

NO_LATT = "There is no LATT, which to SHELX means LATT 1: primitive, with a centre of inversion."

_MOST_INCLUDES = 50
_MOST_SKIPPED = 5
_LARGEST_INCLUDE = 5_000_000

_LOOKS_LIKE_A_CARD = re.compile(
    r"(?i)\s*(?:(?:CELL|LATT|SYMM)\s[-+,./0-9xyz\s]+|[a-z]\S{0,3}\s+[0-9]{1,2}(?:\s+-?[0-9]*\.[0-9]+){3}(?:\s.*)?)"
)
"""One that bears on the symmetry, or an atom."""
_RUN_TOGETHER = re.compile(r"(?i)^(\s*(?:CELL|LATT|SYMM|HKLF))(?=[-+.0-9]|[xyz][-+,])")


class ShelxCard(NamedTuple):
    """One instruction or atom."""

    place: str
    """`line 4`, with the file's name if it is an included one."""
    words: list[str]


class Unread(NamedTuple):
    """An included file that could not be had."""

    place: str
    reason: str


def _cards(text: str, source: str, warnings: list[str]) -> Iterator[ShelxCard]:
    """A line that starts with a space continues one with `=`, or else is a comment. What follows `!` or `=` is too."""
    lines = text.split("\n")
    # A file pasted with an indent has no line at the margin, except perhaps its first.
    indents = [len(line) - len(line.lstrip()) for line in lines if line.strip()]
    margin = 0 if source else min(indents[1:] if len(indents) > 2 else indents, default=0)
    if margin:
        warnings.append("The lines are indented, which to SHELX makes them comments; read them as cards.")
    pending, skipped = None, 0
    for number, line in enumerate(lines, 1):
        content, goes_on, _ = line.partition("!")[0].partition("=")
        words, indented = _RUN_TOGETHER.sub(r"\1 ", content).split(), line[: margin + 1].isspace()
        if not words and not goes_on:
            continue
        if pending and not indented and re.match(r"\s*[A-Za-z]\S* +[^\s,]", line):  # The promised line never came.
            yield pending
            pending = None
        if pending:
            pending.words.extend(words)
        elif indented:
            if _LOOKS_LIKE_A_CARD.fullmatch(content) and (skipped := skipped + 1) <= _MOST_SKIPPED:
                warnings.append(
                    f"{source}line {number}: {quoted(content)} is indented, so to SHELX it is a comment; skipped."
                )
            continue
        elif not words or words[0].upper().startswith(("REM", "#")):
            continue
        else:
            pending = ShelxCard(f"{source}line {number}", words)
        if not goes_on or pending.words[0].upper() == "TITL":
            yield pending
            pending = None
    if pending:
        yield pending


def _included(name: str, path: str, read: list[str]) -> str:
    """Only from the input's own folder: a file from someone else must not be able to quote any other."""
    if path == "-":
        raise FileError("The standard input has no folder.")
    folder = Path(path).parent.resolve()
    name = name.removeprefix("./")
    try:
        if re.search(r"[/\\:\0]", name) or (file := (folder / name).resolve()).parent != folder:
            raise FileError("Only files in the input's own folder are read.")
        if not file.is_file():
            raise FileError("It is missing from the input's folder.")
    except (OSError, RuntimeError):  # Too long a name, or links in a circle.
        raise FileError("It is missing from the input's folder.") from None
    read.append(str(file))
    return read_text(str(file), _LARGEST_INCLUDE)


def cards(text: str, path: str, warnings: list[str], included: list[str]) -> Iterator[ShelxCard | Unread]:
    """Up to HKLF or END. An END in an included file closes only that. `included` gets the paths of those."""
    files, count = [_cards(text, "", warnings)], 0
    while files:
        card = next(files[-1], None)
        if card is None or card.words[0].upper() == "END":
            files.pop()
        elif card.words[0].upper() == "HKLF":
            return
        elif card.words[0].startswith("+"):
            name = " ".join(card.words).lstrip("+ ")
            if (count := count + 1) > _MOST_INCLUDES:
                raise FileError(
                    f"{card.place}: More than {_MOST_INCLUDES} files are included; does one include itself?"
                )
            try:
                files.append(_cards(_included(name, path, included), f"{quoted(name)}, ", warnings))
            except SymatlasError as error:
                yield Unread(card.place, f"The included file {quoted(name)} is not read. {error}")
        else:
            yield card
