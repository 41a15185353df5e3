"""`symatlas export`."""

from pathlib import Path

import click

from symatlas.catalogue.settings import settings
from symatlas.cli.choosing import notify
from symatlas.cli.progress import tracked
from symatlas.errors import FileError
from symatlas.groups.family import FAMILIES
from symatlas.output import write_folder
from symatlas.output.export import added_since, differences, export_files, file_name
from symatlas.output.parallel import map_entries
from symatlas.render.json import document


def _unknown_entries(folder: Path) -> list[str]:
    known = {file_name(found.id) for found in settings()}
    stored = sorted(path.name for family in FAMILIES for path in folder.glob(f"{family}-[0-9]*.json"))
    return [f"{name}: no entry has this file" for name in stored if name not in known]


@click.command("export")
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path, readable=False))
@click.option("--check", is_flag=True, help="Compare with the files in DIR instead of writing; exit 1 if they differ.")
@click.pass_context
def command(context: click.Context, folder: Path, check: bool) -> None:
    """Write one JSON file per entry, an index and a JSON Schema."""
    listed, shown = settings(), click.format_filename(folder)
    files = export_files(listed, tracked(map_entries(document, listed), len(listed), "Deriving entries"))
    if not check:
        write_folder(folder, "export", files, notify)
        click.echo(f"Exported {len(listed)} entries to {shown}")
        return
    if not folder.is_dir():
        raise FileError(f'"{shown}" is not a folder, so there is no export to check.')
    if added := added_since(folder):
        notify(f"The export was written before entries had {' and '.join(added)}; export again to add that.")
    found = [line for name, content in files for line in differences(folder / name, content, added)]
    found += _unknown_entries(folder)
    if not found:
        click.echo(f"All {len(listed)} entries in {shown} are as derived.")
        return
    click.echo("\n".join(found))
    click.echo(f"{len(found)} {'difference' if len(found) == 1 else 'differences'} from the derived tables.", err=True)
    context.exit(1)
