"""The files of an export, and how a stored export differs from them."""

import json
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from symatlas.catalogue.settings import Setting
from symatlas.entry.record import SCHEMA_VERSION, json_schema
from symatlas.render.json import dumps

INDEX, SCHEMA = "index.json", "schema.json"
_SHOWN = 60
_MISSING = "missing from the file"


def file_name(entry_id: str) -> str:
    return entry_id.replace(":", "-") + ".json"


def export_files(settings: Sequence[Setting], documents: Iterable[str]) -> Iterator[tuple[str, str]]:
    """Names and contents, given each setting's JSON."""
    rows = [
        {
            "id": found.id,
            "file": file_name(found.id),
            "family": found.family.name,
            "number": found.number,
            "setting": found.label,
            "default": found.parent is None,
            "short": found.short,
            "full": found.full,
        }
        for found in settings
    ]
    yield INDEX, dumps({"schema": SCHEMA_VERSION, "entries": rows})
    yield SCHEMA, json.dumps(json_schema(), indent=2) + "\n"
    yield from zip([file_name(found.id) for found in settings], documents, strict=True)


def _brief(value: object) -> str:
    text = json.dumps(value)
    return text if len(text) <= _SHOWN else text[: _SHOWN - 3] + "..."


def _fields(path: str, stored: object, derived: object) -> Iterator[str]:
    if isinstance(stored, dict) and isinstance(derived, dict):
        for key in {**derived, **stored}:
            inner = f"{path}.{key if key.isprintable() else json.dumps(key)}".removeprefix(".")
            if key in stored and key in derived:
                yield from _fields(inner, stored[key], derived[key])
            else:
                yield f"{inner}: {'not derived' if key in stored else _MISSING}"
    elif isinstance(stored, list) and isinstance(derived, list) and len(stored) == len(derived):
        for place, pair in enumerate(zip(stored, derived)):
            yield from _fields(f"{path}[{place}]", *pair)
    elif isinstance(stored, list) and isinstance(derived, list):
        yield f"{path}: stored {len(stored)} items, derived {len(derived)}"
    elif stored != derived or type(stored) is not type(derived):
        yield f"{path or 'the whole file'}: stored {_brief(stored)}, derived {_brief(derived)}"


def added_since(folder: Path) -> list[str]:
    """The optional keys of an entry that the release which wrote an export did not have, by the export's own schema."""
    schema = json_schema()
    try:
        known = set(json.loads((folder / SCHEMA).read_bytes())["properties"])
    except (OSError, ValueError, RecursionError, KeyError, TypeError):
        return []  # `differences` says what is wrong with the file.
    return [key for key in schema["properties"] if key not in known and key not in schema["required"]]


def differences(path: Path, content: str, added: Sequence[str] = ()) -> list[str]:
    """A line for each field of the stored file that is not what we derive.

    Layout and encoding do not count, and nor does the lack of a key that was `added` after the file was written.
    """
    try:
        stored = path.read_bytes()
        if stored == content.encode():
            return []
        prefix = "properties." if path.name == SCHEMA else ""
        excused = {f"{prefix}{key}: {_MISSING}" for key in added}
        found = [line for line in _fields("", json.loads(stored), json.loads(content)) if line not in excused]
    except FileNotFoundError:
        found = ["the file is missing"]
    except OSError as error:
        found = [f"the file cannot be read ({error.strerror})"]
    except (ValueError, RecursionError):
        found = ["the file is not valid JSON"]
    entry_id = json.loads(content).get("id")
    return [f"{f'{entry_id} ({path.name})' if entry_id else path.name}: {line}" for line in found]
