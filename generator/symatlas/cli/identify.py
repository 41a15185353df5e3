"""`symatlas identify`."""

import json
from collections.abc import Iterator

import click

from symatlas.cli import BAD_INPUT
from symatlas.errors import FileError
from symatlas.groups.family import FAMILIES
from symatlas.notation.changes import format_change
from symatlas.structures.atoms import DEFAULT_TOLERANCE
from symatlas.structures.identified import Identified, identify_file

MAX_TOLERANCE = 1.0


def _printable(text: str) -> str:
    """A file's own words must not steer the terminal."""
    return text if text.isprintable() else "".join(c if c.isprintable() else "?" for c in text)


def _heading(found: Identified) -> str:
    return f"{found.file}: data_{found.block}" if found.block else found.file


def _lines(found: Identified) -> Iterator[str]:
    entry = found.entry
    yield _heading(found)
    yield "  " + ", ".join(filter(None, [entry.short, f"No. {entry.number}", entry.setting_name, entry.id]))
    yield f"  from {found.source}"
    if not entry.listed:
        setting, change = entry.standard
        yield f"  to {setting.id} by {format_change(change)}"
    width = max((len(label) for label, _ in found.sites), default=0)
    for label, position in found.sites:
        yield f"  {label:<{min(width, 24)}} {position.multiplicity:>4}{position.letter}  {position.site_symmetry}"


def _tolerance(context: click.Context, option: click.Parameter, value: float) -> float:
    if not 0 <= value <= MAX_TOLERANCE:
        raise click.BadParameter(f"it must be from 0 to {MAX_TOLERANCE:g} Å.")
    return value


@click.command("identify")
@click.argument("files", nargs=-1, required=True, metavar="FILE...")
@click.option("--format", "form", type=click.Choice(["text", "json"]), default="text", show_default=True)
@click.option(
    "--tolerance",
    default=DEFAULT_TOLERANCE,
    show_default=True,
    callback=_tolerance,
    help="An atom is on a special position if it lies within so many ångströms of it.",
)
@click.option(
    "--family",
    type=click.Choice(list(FAMILIES), case_sensitive=False),
    help="The family of plain lists of operations; by default space for triplets and plane for pairs.",
)
def command(files: tuple[str, ...], form: str, tolerance: float, family: str | None) -> None:
    """Name the group of each structure, and each atom's Wyckoff position.

    A FILE is CIF, mmCIF, SHELX .res or .ins, or a plain list of operations, of up to 1,000 MB.
    It may be gzipped, and - is the standard input.
    """
    records, failed, gap = [], False, ""
    for path in files:
        for found in identify_file(path, tolerance, FAMILIES[family] if family else None):
            if isinstance(found, FileError):
                failed = True
                click.echo(_printable(f"error: {path}: {found}"), err=True)
                continue
            if form == "json":
                records.append(found.record())
            else:
                click.echo(gap + "\n".join(map(_printable, _lines(found))))
                gap = "\n"
            for warning in found.warnings:
                click.echo(_printable(f"warning: {_heading(found)}: {warning}"), err=True)
    if form == "json":
        click.echo(json.dumps(records, indent=2))
    if failed:
        raise click.exceptions.Exit(BAD_INPUT)
