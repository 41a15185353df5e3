"""From the text of a CIF to the values of each data block. gemmi reads CIF 1.1, and CIF 2.0 is reduced to that."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate, pairwise
from operator import xor
from typing import Any, NamedTuple, TypeVar

from gemmi import cif

from symatlas.errors import FileError, LimitError, SymatlasError
from symatlas.read.spelling import quoted
from symatlas.structures.files.cif_words import STRINGS, tag_key
from symatlas.structures.files.structure import MAX_ATOMS, Point, at_line, measured

T = TypeVar("T")

_MOST_REPAIRS = 10
_CHUNK = 1 << 20
"""gemmi needs ten times the memory of its text, so it gets a longer loop in parts of this many characters."""
_UNFILLED = "The values of this loop do not fill its rows; one is missing or needs quotes."

_START = re.compile(r"^[ \t]*(?:data_|(loop_|_))", re.IGNORECASE | re.MULTILINE)
_HEADER = re.compile(r"\n[ \t]*(?i:data_)")
_LOOP = re.compile(r"\n[ \t]*(?i:loop_)((?:\s+_\S+)+)")
_LOOP_END = re.compile(r"\n(?:;|[ \t]*(?:_|(?i:loop_|save_|stop_)))|\Z")
_CIF_2 = re.compile(rf"""(?<!\S)(?:#.*|{STRINGS}|(['"])(?:.*?\1(?!\S)|.*)|[\[{{])""", re.MULTILINE)
_IN_LIST = re.compile(rf"""#.*|{STRINGS}|'[^'\n]*'|"[^"\n]*"|[\[\]{{}}:]|[^\s\[\]{{}}]+""", re.MULTILINE)


def _escaped(text: str, pattern: str = r"[^\0-\x7f]") -> str:
    """gemmi takes only ASCII outside quotes, where files have Müller and Cα."""
    return re.sub(pattern, lambda found: f"&u{min(ord(found[0]), 0xFFFFF):05x};", text)


def _value(raw: str) -> str | None:
    """None for ? and ., which real files also put in quotes."""
    value = cif.as_string(raw) if raw[:1] in "'\";" and raw else raw
    if raw[:1] == ";" and (prefix := re.match(r"([^\\\n]*)\\\\?[ \t]*\n", value)):  # Prefixed or folded lines.
        value = re.sub(r"\\[ \t]*\n", "", value[prefix.end() - 1 :].replace("\n" + prefix[1], "\n"))
    if "&u" in value:
        value = re.sub("&u([0-9a-f]{5});", lambda found: chr(int(found[1], 16)), value)
    return None if (value := value.strip()) in ("", "?", ".") else value


def numbers(text: str, count: int) -> Point:
    """Of a list or matrix of CIF 2.0, by rows."""
    words = re.findall(r"[^\s\[\],]+", text)
    if len(words) != count:
        raise FileError(f"{quoted(text)} is not a list of {count} numbers.")
    return tuple(map(measured, words))


def _list_end(text: str, start: int) -> tuple[int, str] | None:
    """Of the list or table that opens here, with its words. None if it never closes."""
    depth, words = 0, []
    for token in _IN_LIST.finditer(text, start):
        depth += (token[0] in "[{") - (token[0] in "]}")
        if token[0][0] == "_":
            break
        words += [token[0]] * (token[0][0] != "#")
        if not depth:
            return token.end(), " ".join(words)
    return None


def _as_cif_1(text: str, line: int) -> str:
    """With each list, table and triple-quoted string as one quoted word. Lines keep their numbers."""
    parts, done, place = [], 0, 0
    while token := _CIF_2.search(text, place):
        start, place, value = token.start(), token.end(), token[0][3:-3]
        if token[0] in "[{":
            if not (found := _list_end(text, start)):
                raise at_line(line + text.count("\n", 0, start), "This list or table is never closed.")
            place, value = found
        elif token[0][:3] not in ('"""', "'''"):
            continue
        elif token[1]:
            raise at_line(line + text.count("\n", 0, start), "These triple quotes are never closed.")
        parts += [text[done:start], "'", _escaped(value, r"['\n]"), "'", "\n" * text.count("\n", start, place)]
        done = place
    return "".join([*parts, text[done:]])


class _LongLoop(NamedTuple):
    """The values of a loop, left in the text until a column is asked for."""

    text: str
    start: int
    end: int
    tags: list[str]

    def column(self, tag: str) -> Iterator[str]:
        start, width, skip = self.start, len(self.tags), self.tags.index(tag)
        while start < self.end:
            stop = max(self.text.find("\n", start + _CHUNK, self.end), 0) or self.end
            try:
                document = cif.read_string(f"data_a loop_ _v ? {self.text[start:stop]}\n", check_level=0)
            except (ValueError, RuntimeError):
                raise FileError("A value of this loop is not valid CIF; look for an unclosed quote.") from None
            values = document[0].find_values("_v")
            yield from map(values.__getitem__, range(1 + skip, len(values), width))
            start, skip = stop, (skip - len(values) + 1) % width
        if skip != self.tags.index(tag):
            raise FileError(_UNFILLED)


def _without_long_loops(text: str) -> tuple[str, list[_LongLoop]]:
    """One row of ? stands for the values of each."""
    parts, loops, done = [], [], 0
    for head in _LOOP.finditer(text) if len(text) > _CHUNK else ():
        start, after = head.end(), _LOOP_END.search(text, head.end())
        in_reach = after and after.start() - start > _CHUNK and after[0] != "\n;"
        if after and in_reach and text.count("\n;", done, start) % 2 == 0:
            loops.append(_LongLoop(text, start, after.start(), head[1].split()))
            parts += [text[done:start], " ?" * len(loops[-1].tags), "\n" * text.count("\n", start, after.start())]
            done = after.start()
    return "".join([*parts, text[done:]]), loops


class _Place(NamedTuple):
    tag: str
    line: int
    value: str | None
    """None in a loop."""


class Tags:
    """The values of one data block. Tags are asked for in lower case, with an underscore for the dot of mmCIF."""

    def __init__(self, block: cif.Block, text: str, line: int, loops: list[_LongLoop], warnings: list[str]) -> None:
        self.name, self.warnings = _value(block.name.strip()) or "", warnings
        self._block, self._text, self._line = block, text, line
        self._long = {tag: loop for loop in loops for tag in loop.tags}
        self._used: set[str] = set()
        self._found: dict[str, list[_Place]] = {}
        for item in block:
            pair: Any = item.pair
            for tag in pair[:1] if pair else item.loop.tags if item.loop else ():
                place = _Place(tag, item.line_number, pair[1] if pair else None)
                self._found.setdefault(tag_key(tag), []).append(place)

    def __contains__(self, tag: str) -> bool:
        return tag in self._found

    def line(self, tag: str, value: str = "") -> int:
        """Of the first such value after the tag: gemmi knows only where a loop starts."""
        first = self._found[tag][0].line
        rest = self._text.split("\n", first - 1)[-1] if value else ""
        found = re.search(rf"(?<!\S){re.escape(value)}(?!\S)", rest) if value else None
        return self._line - 1 + first + (rest.count("\n", 0, found.start()) if found else 0)

    def _raw(self, tag: str) -> Iterable[str]:
        return self._long[tag].column(tag) if tag in self._long else self._block.find_values(tag)

    def _place(self, tag: str) -> _Place:
        first, *repeats = self._found[tag]
        for again in repeats:
            one, other = (list(map(_value, self._raw(p.tag) if p.value is None else [p.value])) for p in (first, again))
            if again.tag.lower() == first.tag.lower() and (one != other or first.value is None):
                raise at_line(self._line - 1 + again.line, f"{first.tag} is given twice.")
            if not any(one):
                first = again
            elif any(other) and one != other:
                self.warnings.append(f"{first.tag} and {again.tag} differ; took the first.")
        self._found[tag] = [first]
        return first

    def column(
        self, tag: str, convert: Callable[[str], T], needed: bool = True, inapplicable: T | None = None
    ) -> list[T | None]:
        """A value that cannot be converted is an error if the column is `needed`, and else a warning.

        A dot gives `inapplicable`, and a question mark None.
        """
        if tag not in self:
            return []
        self._used.add(tag)
        values: list[T | None] = []
        raw, faults, spelled = "", 0, self._place(tag).tag
        try:
            for raw in self._raw(spelled):
                try:
                    absent = inapplicable if raw == "." else None
                    values.append(absent if (value := _value(raw)) is None else convert(value))
                except SymatlasError as error:
                    if needed:
                        raise
                    values.append(None)
                    if (faults := faults + 1) == 1:
                        self.warnings.append(f"Left a value of {spelled} aside: {error}")
                if len(values) > MAX_ATOMS:
                    raise LimitError(f"This loop has more than {MAX_ATOMS:,} rows, which is the limit.")
                raw = ""
        except SymatlasError as error:
            raise at_line(self.line(tag, raw), error) from None
        return values

    def given(self, tags: Iterable[str], convert: Callable[[str], T], needed: bool = True) -> list[T]:
        """The different values under any of the tags."""
        columns = (self.column(tag, convert, needed) for tag in tags)
        return list(dict.fromkeys(value for column in columns for value in column if value is not None))

    def first(self, tags: tuple[str, ...], convert: Callable[[str], T], needed: bool = True) -> T | None:
        """The one value of an item that has several names."""
        first, *others = self.given(tags, convert, needed) or [None]  # type: ignore[list-item]
        if others:
            self.warnings.append(
                f"The file gives {tags[0]} both as {_shown(first)} and {_shown(others[0])}; took the first."
            )
        return first

    def unused(self, prefixes: str | tuple[str, ...] = "_") -> list[str]:
        """The tags that have a value, and that no one has asked for, as the file spells them."""
        places = (found[0] for tag, found in self._found.items() if tag.startswith(prefixes) and tag not in self._used)
        return [p.tag for p in places if p.tag in self._long or any(map(_value, self._raw(p.tag)))]


def _shown(value: object) -> str:
    return quoted(str(value))


def _parsed(text: str, line: int) -> list[Tags]:
    """Words after a tag that lack only their quotes can mean one thing, and some programs write them so."""
    whole, (text, loops), repairs = text, _without_long_loops(text), list[str]()
    while True:
        try:
            # The level lets a tag stand twice, so that `Tags` can judge it.
            return [Tags(block, whole, line, loops, [*repairs]) for block in cif.read_string(text, check_level=0)]
        except (ValueError, RuntimeError) as error:
            where = re.match(r"\w+:([0-9]+)\S* (.*)", str(error))
            if not where:
                raise at_line(line, f"This is not valid CIF: {quoted(str(error))}.") from None
        count, lines = int(where[1]), text.split("\n", int(where[1]))
        if "values in loop" in where[2]:
            raise at_line(line - 1 + count, _UNFILLED)
        content = "".join(lines[count - 1 : count])
        pair = content.split(maxsplit=1)
        if len(pair) < 2 or pair[0][0] != "_" or re.search("^_| _|['\"#]", pair[1]) or len(repairs) == _MOST_REPAIRS:
            raise at_line(line - 1 + count, f"{quoted(content)} is not valid CIF ({where[2]}).")
        lines[count - 1] = f"{pair[0]} '{pair[1]}'"
        text = "\n".join(lines)
        repairs.append(f"line {line - 1 + count}: {quoted(pair[1])} needs quotes; read it as one value.")


def _in_either_version(text: str, line: int, second: bool) -> list[Tags] | FileError:
    """Without a declaration, try both: a pasted or joined file has lost its first line."""
    faults = []
    has_list = len(text) < _CHUNK and bool(re.search(r"\s\[ *\[?[-+.0-9]+ +[-+.0-9]", text))
    for reduce in (True,) if second else (has_list, not has_list):
        try:
            return _parsed(_as_cif_1(text, line) if reduce else text, line)
        except FileError as error:
            faults.append(str(error))
    return FileError(faults[0])


class Broken(NamedTuple):
    """A data block with a syntax error."""

    name: str
    text: str
    error: FileError


def data_blocks(text: str) -> Iterator[Tags | Broken]:
    """Each block is parsed alone, so that a syntax error loses no other."""
    second = "#\\#CIF_2" in text[:200]
    text = text if text.isascii() else _escaped(text)
    header = _START.search(text)  # What comes before it is a title or a mail's head.
    starts = [header.start() if header else 0]
    starts += [found.start() + 1 for found in _HEADER.finditer(text, starts[0])] + [len(text)]
    # A header may be a line of a text field. The block then goes on to the next one that has all strings closed.
    marks = ("\n;", '"""', "'''")[: 3 if second else 1]
    changes = (sum(text.count(mark, *span) % 2 << bit for bit, mark in enumerate(marks)) for span in pairwise(starts))
    closing, latest = {}, dict[int, int]()
    for count, state in reversed(list(enumerate(accumulate(changes, xor, initial=0)))):
        closing[count], latest[state] = latest.get(state, count + 1), count
    count, line = 0, 1 + text.count("\n", 0, starts[0])
    while count < len(starts) - 1:
        missing = "data_ " if header and header[1] and not count else ""  # A pasted fragment has no header.
        end, piece = count + 1, missing + text[starts[count] : starts[count + 1]]
        found = _in_either_version(piece, line, second)
        if isinstance(found, FileError) and closing[count] > end:
            longer = _in_either_version(missing + text[starts[count] : starts[closing[count]]], line, second)
            if not isinstance(longer, FileError):
                found, end = longer, closing[count]
        if isinstance(found, FileError):
            yield Broken(_value(piece[:200].split()[0][len("data_") :]) or "", piece, found)
        else:
            yield from found
        count, line = end, line + text.count("\n", starts[count], starts[end])
