"""Exporting every entry, and comparing a stored export with what is derived."""

from collections.abc import Iterator
from os import PathLike
from pathlib import Path

from symatlas.catalogue.settings import settings
from symatlas.errors import FileError
from symatlas.groups.family import FAMILIES
from symatlas.output import write_folder
from symatlas.output.feedback import QUIET, Feedback
from symatlas.output.parallel import map_entries
from symatlas.render.export import added_since, differences, export_files, file_name
from symatlas.render.json import document


def _files(feedback: Feedback) -> Iterator[tuple[str, str]]:
    listed = settings()
    return export_files(listed, feedback.tracked(map_entries(document, listed), len(listed), "Deriving entries"))


def _unknown_entries(folder: Path) -> list[str]:
    known = {file_name(found.id) for found in settings()}
    stored = sorted(path.name for family in FAMILIES for path in folder.glob(f"{family}-[0-9]*.json"))
    return [f"{name}: no entry has this file" for name in stored if name not in known]


def export(folder: str | PathLike[str], *, feedback: Feedback = QUIET) -> None:
    """Write one JSON file per entry, an index and a JSON Schema."""
    write_folder(Path(folder), "export", _files(feedback), feedback.notify)


def check_export(folder: str | PathLike[str], *, feedback: Feedback = QUIET) -> list[str]:
    """A line for each difference between a stored export and the derived tables."""
    folder = Path(folder)
    if not folder.is_dir():
        raise FileError(f'"{folder}" is not a folder, so there is no export to check.')
    if added := added_since(folder):
        feedback.notify(f"The export was written before entries had {' and '.join(added)}; export again to add that.")
    found = [line for name, content in _files(feedback) for line in differences(folder / name, content, added)]
    return found + _unknown_entries(folder)
