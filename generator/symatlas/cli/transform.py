"""`symatlas transform`."""

from pathlib import Path
from typing import Any

import click

from symatlas.api.transform import carry, magnetic_request, request_of
from symatlas.cli.choosing import notify
from symatlas.cli.identify import moment_options, search_option, tolerance_option
from symatlas.cli.printing import printable, printed
from symatlas.cli.wildcards import one_file
from symatlas.render.documents import FORMATS, document
from symatlas.structures.dropped import in_one_line


@click.command("transform")
@click.argument("file", callback=one_file)
@click.option("--to", metavar="GROUP", help="A setting of the structure's group, or a subgroup.")
@click.option(
    "--change",
    metavar="BASIS; ORIGIN",
    help='(P, p) from the file\'s coordinates, as `subgroups` prints it: "a-b,a+b,2c; 0,0,1/2".',
)
@click.option(
    "--k",
    "vectors",
    multiple=True,
    metavar="VECTOR",
    help="For a magnetic GROUP: a propagation vector, in the reciprocal basis of the file's cell; one or more.",
)
@click.option("--index", type=click.IntRange(1), help="Of the subgroup, if the lowest is not the one wanted.")
@search_option
@tolerance_option
@moment_options
@click.option(
    "--family",
    type=click.Choice(["space", "layer"], case_sensitive=False),
    help="With layer, a slab or monolayer goes to its layer group.",
)
@click.option("--primitive", is_flag=True, help="Write the primitive cell.")
@click.option("--own-cell", is_flag=True, help="Write all atoms, symmetrised, in the file's own cell and order.")
@click.option("--equivalents", is_flag=True, help="Search, and list every equivalent description of the crystal.")
@click.option("--block", metavar="NAME", help="The data block, if the file has several structures.")
@click.option(
    "--out",
    metavar="FILE",
    help="SHELX for .res and .ins, a POSCAR for .vasp or that name, magCIF for .mcif, a table for .tex, "
    "and otherwise CIF; - prints the CIF.",
)
@click.option("--format", "form", type=click.Choice(FORMATS), help="Of what is printed; with it, --out is optional.")
def command(file: str, to: str | None, block: str | None, out: str | None, form: str | None, **options: Any) -> None:
    """Write a crystal in another setting, or in a subgroup.

    FILE is any structure that `identify` reads. With --search and no --to, it goes to the default setting
    of its atoms' group. With a magnetic group, the result is a starting model with each atom's allowed moment.
    """
    aimed = any(options[name] for name in ("search", "index", "family", "primitive", "own_cell", "equivalents"))
    if to is None and not options["own_cell"] and (options["change"] is not None or not aimed):
        hint = "" if options["change"] else " With --search instead, the atoms go to their own group."
        raise click.UsageError(f"Missing option '--to'.{hint}")
    if out is None and form is None and not options["equivalents"]:
        raise click.UsageError("Missing option '--out'.")
    moments = options.pop("ignore_moments"), options.pop("moment_tolerance")
    magnetic = magnetic_request(to, options.pop("vectors") or None, *moments)
    request, notice = request_of(None if magnetic.child else to, **options)
    structure = carry(file, request, magnetic, block, None if out is None or out == "-" else Path(out))
    for note in filter(None, [notice if notice and structure.entry is request.children[0] else "", *structure.notes]):
        notify(printable(note))
    for warning in structure.warnings:
        click.echo(printable(f"warning: {file}: {warning}"), err=True)
    if structure.dropped:
        notify(printable(f"Dropped {in_one_line(structure.dropped)}."))
    if form not in (None, "text") or out is None:
        click.echo(printed(document(structure, structure.outline, form or "text")), nl=False)
    elif out == "-":
        click.echo(structure.text, nl=False)
    elif Path(out).is_file():  # A stream has the structure alone.
        click.echo(printed(f"{printable(out)}\n{document(structure, structure.outline)}"), nl=False)
