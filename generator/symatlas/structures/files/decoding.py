"""From the bytes of a file to its text."""

import codecs
import gzip
import io
import os
import re
import sys
import zlib
from contextlib import nullcontext
from typing import BinaryIO

from symatlas.errors import FileError, LimitError

MAX_BYTES = 300_000_000
"""After any gzip is undone. With `MAX_ATOMS`, it keeps `identify` within 4 GB of memory."""

_CHUNK = 1 << 20
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def _check_size(size: int, limit: int) -> None:
    if size > limit:
        raise LimitError(f"The file is larger than {limit // 10**6:,} MB, which is the limit.")


def _wide_encoding(start: bytes) -> str | None:
    """UTF-16 or UTF-32, by the byte-order mark or by the zeros between ASCII letters."""
    marked = next((name for mark, name in _MARKS.items() if start.startswith(mark)), None)
    if marked or b"\0" not in start.rstrip(b"\0")[:1000] + start[:1]:
        return marked
    for name, letters, zeros in (("utf-16-le", start[::2], start[1::2]), ("utf-16-be", start[1::2], start[::2])):
        if 2 * zeros.count(0) > len(zeros) > 10 * letters.count(0):
            return name
    raise FileError("This has null bytes, so it is not a text file: CIF, SHELX, PDB, POSCAR or a list of operations.")


def _content(stream: BinaryIO | gzip.GzipFile, limit: int) -> bytes | bytearray:
    data = bytearray(stream.read(_CHUNK))
    if not data.startswith(b"\x1f\x8b"):
        _wide_encoding(bytes(data))
    while chunk := stream.read(_CHUNK):
        data += chunk
        _check_size(len(data), limit)
    return data


def _decoded(data: bytes | bytearray) -> str:
    if encoding := _wide_encoding(bytes(data[:_CHUNK])):
        return data.decode(encoding)
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:  # Symmetry and coordinates are ASCII, so the code page cannot change a result.
        return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")


def read_text(path: str, limit: int = MAX_BYTES) -> str:
    """With plain line ends. The file may be gzipped, and `-` is the standard input."""
    try:
        if path != "-":
            _check_size(os.stat(path).st_size, limit)
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as stream:
            data = _content(stream, limit)
        if data.startswith(b"\x1f\x8b"):
            data = _content(gzip.GzipFile(fileobj=io.BytesIO(data)), limit)
        text = _decoded(data)
        del data
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise FileError("The gzip data are damaged or cut short.") from None
    except UnicodeDecodeError as error:
        raise FileError(f"The file starts as {error.encoding.upper()} but is damaged or cut short.") from None
    except OSError as error:
        raise FileError(f"{error.strerror or error}.") from None
    for old, new in (("\r\n", "\n"), ("\r", "\n"), ("\ufeff", ""), ("\xa0", " "), ("\f", " "), ("\u2212", "-")):
        text = text.replace(old, new)
    if "\x1b" in text:  # The colours of a terminal.
        text = re.sub(r"\x1b\[[0-9;]*[mK]", "", text)
    return text.rstrip("\0\x1a")  # Padding, and the end mark of DOS.
