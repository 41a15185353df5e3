"""`symatlas identify`."""

import json
import sys
from collections.abc import Callable
from typing import Any

import click

from symatlas.cli import BAD_INPUT
from symatlas.cli.printing import printable, printed
from symatlas.cli.progress import tracked
from symatlas.cli.wildcards import all_files
from symatlas.errors import FileError
from symatlas.groups.family import FAMILIES
from symatlas.render.documents import FORMATS, document
from symatlas.render.links import NO_LINKS
from symatlas.structures.atoms import DEFAULT_TOLERANCE
from symatlas.structures.examination import identify_structures
from symatlas.structures.magnetic.options import DEFAULT_MOMENT_TOLERANCE, MomentOptions
from symatlas.structures.outlines import IDENTIFIED, heading
from symatlas.structures.search.outcome import MAX_TOLERANCE
from symatlas.structures.search.progress import shown_by


def _tolerance(context: click.Context, option: click.Parameter, value: float) -> float:
    if not 0 <= value <= MAX_TOLERANCE:
        raise click.BadParameter(f"it must be from 0 to {MAX_TOLERANCE:g} Å.")
    context.with_resource(shown_by(tracked))  # Every command that may search has this option.
    return value


search_option = click.option("--search", is_flag=True, help="Take the group from the atoms, whatever the file states.")
tolerance_option = click.option(
    "--tolerance",
    default=DEFAULT_TOLERANCE,
    show_default=True,
    callback=_tolerance,
    help="How many ångströms an atom may lie from a special position, or in a search from another's image.",
)


def moment_options(command: Callable[..., None]) -> Callable[..., None]:
    ignoring = click.option("--ignore-moments", is_flag=True, help="Take a magnetic structure as an ordinary one.")
    within = click.option(
        "--moment-tolerance",
        default=DEFAULT_MOMENT_TOLERANCE,
        show_default=True,
        help="By how many Bohr magnetons a moment may differ from what the symmetry makes it.",
    )
    return ignoring(within(command))


def _outline(found: Any) -> Any:
    """A magnetic structure brings its own."""
    return getattr(found, "outline", IDENTIFIED)


@click.command("identify")
@click.argument("files", nargs=-1, required=True, metavar="FILE...", callback=all_files)
@click.option("--format", "form", type=click.Choice(FORMATS), default="text", show_default=True)
@search_option
@tolerance_option
@moment_options
@click.option(
    "--family",
    type=click.Choice(list(FAMILIES), case_sensitive=False),
    help="The family of plain lists of operations; by default space for triplets and plane for pairs. "
    "With layer, a slab or monolayer gets its layer group.",
)
def command(
    files: tuple[str, ...],
    form: str,
    search: bool,
    tolerance: float,
    family: str | None,
    ignore_moments: bool,
    moment_tolerance: float,
) -> None:
    """Name the group of each structure, and each atom's Wyckoff position.

    A FILE is CIF, magnetic CIF, mmCIF, PDB, SHELX .res or .ins, a POSCAR, or a plain list of operations.
    It may be gzipped, and - is the standard input.
    """
    good: list[Any] = []
    moments = MomentOptions(ignore_moments, moment_tolerance).checked()
    failed = False
    for path in files:
        found: Any
        for found in identify_structures(path, tolerance, FAMILIES[family] if family else None, search, moments):
            if isinstance(found, FileError):
                failed = True
                click.echo(printable(f"error: {path}: {found}"), err=True)
                continue
            if form in ("text", "latex"):
                title = printable(heading(found)) + "\n" if form == "text" else ""
                click.echo("\n" * bool(good) + title + printed(document(found, _outline(found), form)), nl=False)
                good.clear()
            good.append(found)
            for warning in found.warnings:
                click.echo(printable(f"warning: {heading(found)}: {warning}"), err=True)
    if form == "json":
        # In pieces: whole, millions of sites would take gigabytes.
        json.dump([found.record() for found in good], sys.stdout, indent=2)
        click.echo()
    elif form == "html" and good:
        from symatlas.render import html  # Slow to import.

        bodies = "\n".join(html.blocks(found, _outline(found), NO_LINKS) for found in good)
        click.echo(printed(html.standalone(heading(good[0]), bodies)), nl=False)
    if failed:
        raise click.exceptions.Exit(BAD_INPUT)
