"""`symatlas export`."""

from pathlib import Path

import click

from symatlas import kinds
from symatlas.api.export import check_export, chosen_families, export
from symatlas.cli.choosing import FAMILY
from symatlas.cli.progress import TERMINAL


@click.command("export")
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path, readable=False))
@click.argument("families", nargs=-1, type=FAMILY, metavar="[FAMILY]...")
@click.option("--check", is_flag=True, help="Compare with the files in DIR instead of writing; exit 1 if they differ.")
@click.pass_context
def command(context: click.Context, folder: Path, families: tuple[str, ...], check: bool) -> None:
    """Write one JSON file per entry, an index and a JSON Schema.

    Without a FAMILY: the 760 entries of the space, layer, rod, plane and frieze groups.
    """
    count, shown = len(kinds.listed(chosen_families(families))), click.format_filename(folder)
    if not check:
        export(folder, families, feedback=TERMINAL)
        click.echo(f"Exported {count} entries to {shown}")
        return
    if not (found := check_export(folder, families, feedback=TERMINAL)):
        click.echo(f"All {count} entries in {shown} are as derived.")
        return
    click.echo("\n".join(found))
    click.echo(f"{len(found)} {'difference' if len(found) == 1 else 'differences'} from the derived tables.", err=True)
    context.exit(1)
