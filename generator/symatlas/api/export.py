"""Exporting whole families, and comparing a stored export with what is derived."""

import json
from collections.abc import Iterable, Iterator, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from symatlas import kinds
from symatlas.entry.outline import SCHEMA_VERSION
from symatlas.errors import FileError
from symatlas.kinds.kind import Kind, Listed
from symatlas.output import write_folder
from symatlas.output.feedback import QUIET, Feedback
from symatlas.output.parallel import spread
from symatlas.render.export import INDEX, added_since, differences, file_name
from symatlas.render.json import dumps

Families = str | Iterable[str] | None


def chosen_families(families: Families) -> list[str]:
    """In the book's order, once each; by default those of the 760 entries."""
    named = {kinds.read_family(name) for name in ([families] if isinstance(families, str) else families or ())}
    return [family for family in kinds.families() if family in named] if named else list(kinds.default_families())


def _document(row: Listed) -> str:
    kind = kinds.kind_of_family(row.family)
    return kind.document(kind.subject(row.id), "json")


def _kinds(families: Sequence[str]) -> list[Kind[Any]]:
    return list(dict.fromkeys(map(kinds.kind_of_family, families)))


def _files(families: Sequence[str], feedback: Feedback) -> Iterator[tuple[str, str]]:
    rows = kinds.listed(families)
    index = [{"id": row.id, "file": file_name(row.id)} | row._asdict() for row in rows]
    yield INDEX, dumps({"schema": SCHEMA_VERSION, "entries": index})
    for kind in _kinds(families):
        yield kind.schema_file, json.dumps(kind.outline.schema(), indent=2) + "\n"
    documents = feedback.tracked(spread(_document, rows, Listed.type), len(rows), "Deriving entries")
    yield from zip([file_name(row.id) for row in rows], documents, strict=True)


def _unknown_entries(folder: Path, families: Sequence[str]) -> list[str]:
    known = {file_name(row.id) for row in kinds.listed(families)}
    stored = sorted(path.name for family in families for path in folder.glob(f"{family}-[0-9A-Z]*.json"))
    return [f"{name}: no entry has this file" for name in stored if name not in known]


def export(folder: str | PathLike[str], families: Families = None, *, feedback: Feedback = QUIET) -> None:
    """Write one JSON file per entry, an index and a JSON Schema."""
    write_folder(Path(folder), "export", _files(chosen_families(families), feedback), feedback.notify)


def check_export(folder: str | PathLike[str], families: Families = None, *, feedback: Feedback = QUIET) -> list[str]:
    """A line for each difference between a stored export and the derived tables."""
    folder, chosen = Path(folder), chosen_families(families)
    if not folder.is_dir():
        raise FileError(f'"{folder}" is not a folder, so there is no export to check.')
    added = [key for kind in _kinds(chosen) for key in added_since(folder / kind.schema_file, kind.outline.schema())]
    if added:
        names = " and ".join(dict.fromkeys(key[-1] for key in added))
        feedback.notify(f"The export was written before entries had {names}; export again to add that.")
    found = [line for name, content in _files(chosen, feedback) for line in differences(folder / name, content, added)]
    return found + _unknown_entries(folder, chosen)
