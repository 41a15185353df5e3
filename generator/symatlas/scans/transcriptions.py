"""Scan files: TOML with the keys of an entry's record, any of which may be left out but the id."""

import codecs
import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from symatlas.catalogue.settings import Setting, setting, settings
from symatlas.entry.fields import Record
from symatlas.errors import FileError
from symatlas.scans.verdicts import printable

BUNDLED = Path(__file__).with_name("transcribed")
EXCERPTS = Path(__file__).with_name("excerpts.toml")
MAX_BYTES = 5_000_000
MAX_TEXT = 1_000


class _Table(NamedTuple):
    required: dict[str, Any]
    optional: dict[str, Any]


_ROW = _Table(
    {"type": str, "index": int, "symbol": str, "number": int}, {"short": str, "operations": str, "basis": [str]}
)
_ENTRY = _Table(
    {"id": str},
    {
        **dict.fromkeys(["scan", "family", "setting", "short", "full", "schoenflies"], str),
        **dict.fromkeys(["point_group", "system", "patterson", "origin"], str),
        **{key: [str] for key in ("asymmetric_unit", "vertices", "generators", "centring")},
        "number": int,
        "partial": bool,
        "operations": [[str]],
        "descriptions": {str: str},
        "positions": [
            _Table(
                {"letter": str}, {"multiplicity": int, "site_symmetry": str, "coordinates": [str], "conditions": [str]}
            )
        ],
        "projections": [_Table({"direction": str}, {"group": str, "basis": [str], "origin": str})],
        "subgroups": [_ROW],
        "supergroups": [_ROW],
        "errata": [_Table({"where": str, "scan_reads": str, "should_read": str}, {"why": str})],
    },
)
_KINDS = {str: "text in quotes", int: "a whole number", bool: "true or false", list: "a list", dict: "a table"}


class Transcription(NamedTuple):
    file: str
    setting: Setting
    facts: Record


def _shown(text: str) -> str:
    return '"' + " ".join(text[:60].split()) + '"'


def _validate(value: Any, shape: Any, where: str) -> None:
    kind: Any = dict if isinstance(shape, _Table) else shape if isinstance(shape, type) else type(shape)
    if type(value) is not kind:
        raise FileError(f"{where} must be {_KINDS[kind]}")
    if (kind is str and len(value) > MAX_TEXT) or (kind is int and abs(value) > 10**9):
        raise FileError(f"{where} is longer than anything on a page")
    if kind is list:
        for count, item in enumerate(value, 1):
            _validate(item, shape[0], f"item {count} of {where}")
    elif isinstance(shape, _Table):
        known = shape.required | shape.optional
        if missing := [key for key in shape.required if key not in value]:
            raise FileError(f'{where} has no "{missing[0]}"')
        for key, item in value.items():
            if key not in known:
                raise FileError(f"{where} has the unknown key {_shown(key)}; the keys are {', '.join(known)}")
            _validate(item, known[key], f'"{key}"' if where == "the entry" else f'"{key}" in {where}')
    elif kind is dict:
        for key, item in value.items():
            _validate(key, str, f"a key of {where}")
            _validate(item, str, f"{_shown(key)} in {where}")


def _plainly_spaced(value: Any) -> Any:
    """Any run of white space is one space, as on a page."""
    if isinstance(value, dict):
        return {_plainly_spaced(key): _plainly_spaced(item) for key, item in value.items()}
    if isinstance(value, list):
        return list(map(_plainly_spaced, value))
    return " ".join(value.split()) if isinstance(value, str) else value


def _setting(entry_id: str) -> Setting:
    try:
        return setting(entry_id)
    except KeyError:
        fitting = [each.id for each in settings() if each.id.startswith((f"{entry_id}:", f"space:{entry_id}:"))]
        advice = f"write one of {', '.join(fitting)}" if fitting else '"symatlas list" shows them all'
        raise FileError(f"{_shown(entry_id)} is not the id of an entry; {advice}") from None


def _text(path: Path) -> str:
    with path.open("rb") as file:
        data = file.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise FileError(f"it is larger than {MAX_BYTES:,} bytes, the limit for a scan file")
    try:
        text = data.decode("utf-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode("latin-1")
    # Text copied from a web page has no-break spaces, between keys and values too.
    return re.sub("\r\n?", "\n", re.sub("[\xa0\u2007\u202f]", " ", text))


def _entries(path: Path) -> list[Transcription]:
    try:
        table = tomllib.loads(_text(path))
    except (ValueError, RecursionError) as error:
        raise FileError(f"it is not valid TOML ({str(error).rstrip('.')})") from None
    if several := list(table) == ["entry"]:
        _validate(table["entry"], [_ENTRY], '"entry"')
    else:
        _validate(table, _ENTRY, "the entry")
    entries = _plainly_spaced(table["entry"] if several else [table])
    return [Transcription(path.name, _setting(facts["id"]), facts) for facts in entries]


def _natural_order(path: Path) -> list[str]:
    return [part.zfill(9) if part.isdigit() else part for part in re.split("([0-9]+)", path.name)]


def read_folder(folder: Path) -> list[Transcription]:
    """Every entry in the folder's .toml files. A file holds one entry, or several as [[entry]] tables."""
    if not folder.is_dir():
        raise FileError(printable(f"{folder} is not a folder; give the folder that holds the scan files."))
    paths = [path for path in folder.iterdir() if path.suffix.lower() == ".toml" and not path.name.startswith(".")]
    found = []
    for path in sorted(paths, key=_natural_order):
        try:
            if not path.is_file():
                raise FileError("it is not a file")
            found += _entries(path)
        except FileError as error:
            raise FileError(printable(f"{path}: {error}.")) from None
        except OSError as error:
            raise FileError(printable(f"{path}: {error.strerror}.")) from None
    if not found:
        raise FileError(printable(f"{folder} holds no scan files; their names end in .toml."))
    return found


@cache
def bundled_scans() -> list[Transcription]:
    """The entries that are transcribed in full."""
    return read_folder(BUNDLED)


@cache
def bundled_excerpts() -> list[Transcription]:
    """Parts of further entries, from the online edition."""
    return _entries(EXCERPTS)
