"""`symatlas identify`."""

import json
import sys
from collections.abc import Iterator, Sequence
from itertools import repeat

import click

from symatlas.cli import BAD_INPUT
from symatlas.cli.wildcards import all_files
from symatlas.entry.entry import Entry, Position
from symatlas.errors import FileError
from symatlas.groups.family import FAMILIES
from symatlas.notation.changes import format_change
from symatlas.structures.atoms import DEFAULT_TOLERANCE
from symatlas.structures.identified import Identified
from symatlas.structures.search.outcome import MAX_TOLERANCE, examine_file

_MOST_LABELS = 8


def printable(text: str) -> str:
    """A file's own words must not steer the terminal."""
    return text if text.isprintable() else "".join(c if c.isprintable() else "?" for c in text)


def _heading(found: Identified) -> str:
    return f"{found.file}: data_{found.block}" if found.block else found.file


def _others(labels: Sequence[str]) -> str:
    if len(labels) > _MOST_LABELS:
        return f"with {' '.join(labels[: _MOST_LABELS - 2])} and {len(labels) - _MOST_LABELS + 2:,} more"
    return f"with {' '.join(labels)}"


def group_line(entry: Entry) -> str:
    """The symbol, the number and the setting."""
    return "  " + ", ".join(filter(None, [entry.short, f"No. {entry.number}", entry.setting_name, entry.id]))


def site_lines(sites: Sequence[tuple[str, Position]], equivalent: Sequence[Sequence[str]] = ()) -> Iterator[str]:
    """Each label with its position, and with the other atoms of its orbit."""
    width = max((len(label) for label, _ in sites), default=0)
    for (label, position), labels in zip(sites, equivalent or repeat(())):
        row = f"  {label:<{min(width, 24)}} {position.multiplicity:>4}{position.letter}  {position.site_symmetry}"
        yield f"{row}{' ' * (6 - len(position.site_symmetry))}  {_others(labels[1:])}" if labels[1:] else row


def _lines(found: Identified) -> Iterator[str]:
    yield _heading(found)
    yield group_line(found.entry)
    yield f"  from {found.source}"
    if not found.entry.listed:
        setting, change = found.standard
        yield f"  to {setting.id} by {format_change(change)}"
    yield from site_lines(found.sites, found.equivalent)


def _tolerance(context: click.Context, option: click.Parameter, value: float) -> float:
    if not 0 <= value <= MAX_TOLERANCE:
        raise click.BadParameter(f"it must be from 0 to {MAX_TOLERANCE:g} Å.")
    return value


search_option = click.option("--search", is_flag=True, help="Take the group from the atoms, whatever the file states.")
tolerance_option = click.option(
    "--tolerance",
    default=DEFAULT_TOLERANCE,
    show_default=True,
    callback=_tolerance,
    help="How many ångströms an atom may lie from a special position, or in a search from another's image.",
)


@click.command("identify")
@click.argument("files", nargs=-1, required=True, metavar="FILE...", callback=all_files)
@click.option("--format", "form", type=click.Choice(["text", "json"]), default="text", show_default=True)
@search_option
@tolerance_option
@click.option(
    "--family",
    type=click.Choice(list(FAMILIES), case_sensitive=False),
    help="The family of plain lists of operations; by default space for triplets and plane for pairs. "
    "With layer, a slab or monolayer gets its layer group.",
)
def command(files: tuple[str, ...], form: str, search: bool, tolerance: float, family: str | None) -> None:
    """Name the group of each structure, and each atom's Wyckoff position.

    A FILE is CIF, mmCIF, PDB, SHELX .res or .ins, a POSCAR, or a plain list of operations.
    It may be gzipped, and - is the standard input.
    """
    records, failed, gap = [], False, ""
    for path in files:
        for found in examine_file(path, tolerance, FAMILIES[family] if family else None, search):
            if isinstance(found, FileError):
                failed = True
                click.echo(printable(f"error: {path}: {found}"), err=True)
                continue
            if form == "json":
                records.append(found.record())
            else:
                click.echo(gap + "\n".join(map(printable, _lines(found))))
                gap = "\n"
            for warning in found.warnings:
                click.echo(printable(f"warning: {_heading(found)}: {warning}"), err=True)
    if form == "json":
        json.dump(records, sys.stdout, indent=2)  # In pieces: whole, millions of sites would take gigabytes.
        click.echo()
    if failed:
        raise click.exceptions.Exit(BAD_INPUT)
