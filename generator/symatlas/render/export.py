"""The files of an export, and how a stored export differs from them."""

import json
from collections.abc import Container, Iterator
from pathlib import Path

from symatlas.entry.fields import Record

Key = tuple[str, ...]
"""The keys that lead to a field, whatever lists lie between them."""

INDEX = "index.json"
_SHOWN = 60


def file_name(entry_id: str) -> str:
    return entry_id.replace(":", "-") + ".json"


def _brief(value: object) -> str:
    text = json.dumps(value)
    return text if len(text) <= _SHOWN else text[: _SHOWN - 3] + "..."


def _fields(path: str, keys: Key, stored: object, derived: object, added: Container[Key]) -> Iterator[str]:
    if isinstance(stored, dict) and isinstance(derived, dict):
        for key in {**derived, **stored}:
            inner = f"{path}.{key if key.isprintable() else json.dumps(key)}".removeprefix(".")
            # A schema holds a record's keys under these two words.
            below = keys if key in ("properties", "items") else (*keys, key)
            if key in stored and key in derived:
                yield from _fields(inner, below, stored[key], derived[key], added)
            elif key in stored or below not in added:
                yield f"{inner}: {'not derived' if key in stored else 'missing from the file'}"
    elif isinstance(stored, list) and isinstance(derived, list) and len(stored) == len(derived):
        for place, (one, other) in enumerate(zip(stored, derived)):
            yield from _fields(f"{path}[{place}]", keys, one, other, added)
    elif isinstance(stored, list) and isinstance(derived, list):
        yield f"{path}: stored {len(stored)} items, derived {len(derived)}"
    elif stored != derived or type(stored) is not type(derived):
        yield f"{path or 'the whole file'}: stored {_brief(stored)}, derived {_brief(derived)}"


def _added(stored: Record, schema: Record) -> Iterator[Key]:
    if "items" in schema:
        yield from _added(stored.get("items", {}), schema["items"])
    for key, field in schema.get("properties", {}).items():
        if key in stored.get("properties", ()):
            yield from ((key, *inner) for inner in _added(stored["properties"][key], field))
        elif "properties" in stored and key not in schema["required"]:
            yield (key,)


def added_since(stored_schema: Path, schema: Record) -> list[Key]:
    """The optional keys that the release which wrote an export did not have, by the export's own schema."""
    try:
        return list(_added(json.loads(stored_schema.read_bytes()), schema))
    except (OSError, ValueError, RecursionError, AttributeError, TypeError):
        return []  # `differences` says what is wrong with the file.


def differences(path: Path, content: str, added: Container[Key] = ()) -> list[str]:
    """A line for each field of the stored file that is not what we derive.

    Layout and encoding do not count, and nor does the lack of a key that was `added` after the file was written.
    """
    try:
        stored = path.read_bytes()
        if stored == content.encode():
            return []
        found = list(_fields("", (), json.loads(stored), json.loads(content), added))
    except FileNotFoundError:
        found = ["the file is missing"]
    except OSError as error:
        found = [f"the file cannot be read ({error.strerror})"]
    except (ValueError, RecursionError):
        found = ["the file is not valid JSON"]
    entry_id = json.loads(content).get("id")
    return [f"{f'{entry_id} ({path.name})' if entry_id else path.name}: {line}" for line in found]
