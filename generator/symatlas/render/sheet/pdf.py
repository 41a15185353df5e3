"""Binding sheets into one PDF, with page numbers and bookmarks.

Each sheet is typeset once and by itself, whatever it is bound into: Typst would hold gigabytes for a whole book.
It then sets the binding, whose pages are blank but for their numbers, and the sheets' pages are laid into those.
"""

import io
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from pikepdf import Dictionary, Name, Object, ObjectStreamMode, OutlineItem, Page, Pdf

from symatlas.entry.entry import Entry
from symatlas.notation.spans import Spans
from symatlas.render.sheet.content import entry_content, serialised
from symatlas.render.sheet.font import NAME
from symatlas.render.sheet.typesetter import Typeset, typeset, typeset_sheet

_MAPPING = re.compile(rb"(?m)^(<\w+> )<(\w+)>$")


class Line(NamedTuple):
    """A sheet in a table of contents."""

    chapter: str
    number: int
    symbol: Spans
    setting: Spans


class TableOfContents(NamedTuple):
    title: str
    remark: str
    lines: Sequence[Line]
    """One for each sheet."""


def _fonts(page: Page) -> list[Object]:
    return [font for _, font in sorted(page.resources.get("/Font", Dictionary()).items())]


def _opened(document: Typeset) -> Pdf:
    """With the notation font's codes translated in its ToUnicode map, which viewers use to search and to copy."""

    def translated(mapping: re.Match[bytes]) -> bytes:
        code = bytes.fromhex(mapping[2].decode()).decode("utf-16-be")
        return b"%s<%s>" % (mapping[1], document.texts[code].encode("utf-16-be").hex().encode())

    opened = Pdf.open(io.BytesIO(document.pdf))
    fonts = {font.objgen: font for page in opened.pages for font in _fonts(page)}
    for font in fonts.values():
        if NAME in str(font.BaseFont):
            head, start, mappings = font.ToUnicode.read_bytes().partition(b"beginbfchar")
            font.ToUnicode.write(head + start + _MAPPING.sub(translated, mappings))
    return opened


@lru_cache(maxsize=16)
def _binding(data: str, paper: str) -> Typeset:
    return typeset(data, paper, "binding")


def _lay_in(book: Pdf, leaf: Page, page: Page) -> None:
    """The leaf takes the page's content, and draws its own over that as a form. No stream is unpacked."""
    form = leaf.Contents
    form.Subtype, form.BBox, form.Resources = Name.Form, leaf.MediaBox, leaf.Resources
    leaf.Resources, leaf.Contents = book.copy_foreign(page.Resources), book.copy_foreign(page.Contents)
    leaf.add_resource(form, Name.XObject, Name("/Number"))
    leaf.contents_add(b"\n/Number Do")


def _share_fonts(book: Pdf) -> None:
    """Most sheets have the same headings, and so the same part of the bold font."""
    files: dict[bytes, Object] = {}
    for page in book.pages:
        for font in _fonts(page):
            descriptor = font.DescendantFonts[0].FontDescriptor
            if Name.FontFile3 in descriptor:
                descriptor.FontFile3 = files.setdefault(descriptor.FontFile3.read_raw_bytes(), descriptor.FontFile3)


def _bookmarks(sheets: Sequence[Typeset], starts: Sequence[int], contents: TableOfContents | None) -> list[OutlineItem]:
    marks = [
        OutlineItem(title, start + page) for sheet, start in zip(sheets, starts) for title, page in sheet.bookmarks
    ]
    if not contents:
        return marks
    chapters: dict[str, OutlineItem] = {}
    for line, start, mark in zip(contents.lines, starts, marks):
        chapters.setdefault(line.chapter, OutlineItem(line.chapter, start)).children.append(mark)
    return [OutlineItem("Contents", 0), *chapters.values()]


def bound(sheets: Sequence[Typeset], paper: str = "a4", contents: TableOfContents | None = None) -> bytes:
    """Each starts a page and brings its bookmarks. With `contents`, the bookmarks are grouped by chapter."""
    opened = list(map(_opened, sheets))
    lengths = [len(each.pages) for each in opened]
    book = _opened(_binding(serialised({"contents": contents, "lengths": lengths}), paper))
    starts = list(accumulate(lengths, initial=len(book.pages) - sum(lengths)))
    for leaf, page in zip(book.pages[starts[0] :], (page for each in opened for page in each.pages)):
        _lay_in(book, leaf, page)
    _share_fonts(book)
    with book.open_outline() as outline:
        outline.root.extend(_bookmarks(sheets, starts, contents))
    first, *others = (title for sheet in sheets for title, _ in sheet.bookmarks)
    title = contents.title if contents else "Symmetry tables" if others else first
    book.docinfo = book.make_indirect(Dictionary(Title=title, Creator="symatlas"))
    del book.Root.Metadata, book.trailer.ID  # They describe the empty binding.
    stream = io.BytesIO()
    book.save(stream, deterministic_id=True, fix_metadata_version=False, object_stream_mode=ObjectStreamMode.generate)
    return stream.getvalue()


def sheet_of(entry: Entry, paper: str = "a4") -> Typeset:
    return typeset_sheet(entry_content(entry), paper)


def pdf(contents: Iterable[str], paper: str = "a4") -> bytes:
    """`contents` come from `content`, one for each entry."""
    return bound([typeset(each, paper) for each in contents], paper)
