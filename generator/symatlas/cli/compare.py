"""`symatlas compare`."""

import sys
import time
from pathlib import Path

import click

from symatlas.api.compare import TREES, Unrelated, compare, paths_of
from symatlas.cli.choosing import notify
from symatlas.cli.identify import search_option, tolerance_option
from symatlas.cli.printing import printable, printed
from symatlas.cli.wildcards import one_file
from symatlas.output.file import check_writable
from symatlas.render.documents import FORMATS
from symatlas.structures.comparison.fitting import MAX_DISPLACEMENT, MAX_STEPS, MAX_STRAIN

NOT_RELATED = 1
_SECONDS_BETWEEN = 2


class _Progress:
    """A line on stderr now and then, so a short search has none."""

    def __init__(self) -> None:
        self._last = time.monotonic()

    def __call__(self, stage: str, done: int, total: int | None) -> None:
        if time.monotonic() - self._last > _SECONDS_BETWEEN:
            self._last = time.monotonic()
            click.echo(f"{stage}: {done:,} steps so far, of at most {MAX_STEPS:,}", err=True)


@click.command("compare")
@click.argument("high", callback=one_file)
@click.argument("low", callback=one_file)
@click.option("--format", "form", type=click.Choice([*FORMATS, *TREES]), default="text", show_default=True)
@click.option(
    "--max-strain",
    default=MAX_STRAIN,
    show_default=True,
    help="The largest relative change of a length, once the cells have equal volumes.",
)
@click.option(
    "--max-displacement", default=MAX_DISPLACEMENT, show_default=True, help="How many ångströms an atom may move."
)
@search_option
@tolerance_option
@click.option("--high-block", metavar="NAME", help="The data block, if HIGH has several structures.")
@click.option("--low-block", metavar="NAME", help="The same for LOW.")
@click.option(
    "--out",
    metavar="FILE",
    help="Write HIGH on LOW's axes and in its order of atoms, as CIF, SHELX or POSCAR by the name. "
    "A name that ends in .svg or .pdf gets the tree.",
)
@click.option("--between", default=0, metavar="N", help="With --out, also write N structures between HIGH and LOW.")
@click.option("--strained", is_flag=True, help="With --out, keep LOW's very lengths and angles.")
def command(
    high: str,
    low: str,
    form: str,
    max_strain: float,
    max_displacement: float,
    search: bool,
    tolerance: float,
    high_block: str | None,
    low_block: str | None,
    out: str | None,
    between: int,
    strained: bool,
) -> None:
    """Show how the structure LOW derives from HIGH, or that they are the same.

    Each is any structure that `identify` reads, in any cell and origin. The formats svg and pdf draw the
    Baernighausen tree. If they are not related, the exit status is 1.
    """
    if out is None and (between or strained):
        raise click.UsageError("--between and --strained need --out.")
    if high == low == "-" or out == "-":
        raise click.UsageError("Only one of HIGH and LOW can be -, and --out needs a file.")
    if form == "pdf" and out is None and sys.stdout.isatty():
        raise click.UsageError("A PDF cannot be shown here; write --out tree.pdf.")
    paths = [] if out is None else paths_of(Path(out), between)
    for path in paths:
        check_writable(path)
    found = compare(
        high,
        low,
        max_strain=max_strain,
        max_displacement=max_displacement,
        search=search,
        tolerance=tolerance,
        high_block=high_block,
        low_block=low_block,
        progress=_Progress(),
    )
    for warning in found.warnings:
        click.echo(printable(f"warning: {warning}"), err=True)
    if isinstance(found, Unrelated):
        if form != "text":
            notify(printable(found.reason))
        if form not in TREES:
            click.echo(printed(found.document(form)), nl=False)
        raise click.exceptions.Exit(NOT_RELATED)
    if paths:
        notes = found.write(paths[0], between=between, strained=strained)
        others = f", and {between} in between up to {paths[-1]}" * bool(between)
        for note in [*notes, f"Wrote {paths[0]}{others}."]:
            notify(printable(note))
    if form not in TREES or not paths or paths[0].suffix.lower() != f".{form}":
        click.echo(found.pdf() if form == "pdf" else printed(found.document(form)), nl=False)
