"""`symatlas build`."""

from pathlib import Path

import click

from symatlas.api.build import build_pages, listed_pages, page_ids
from symatlas.cli.choosing import chosen_groups
from symatlas.cli.progress import TERMINAL
from symatlas.render.extras import Extras

folder_option = click.option(
    "--out",
    "folder",
    type=click.Path(path_type=Path, readable=False),
    default="site",
    show_default=True,
    metavar="DIR",
    help="The site's folder. Files in it that symatlas did not write are left alone.",
)


@click.command("build")
@folder_option
@click.option("--sheets", is_flag=True, help="Add each entry's PDF, and one volume for each family.")
@click.option("--workbench", is_flag=True, help="Add the engine for the browser. This needs npm.")
@click.argument("names", nargs=-1, metavar="[GROUP]...")
def command(folder: Path, sheets: bool, workbench: bool, names: tuple[str, ...]) -> None:
    """Build the website, with every family, or with the named groups and families."""
    ids = {page_id for name in names for page_id in page_ids(chosen_groups([name], several=True), name)}
    build_pages(folder, listed_pages(ids if names else None), Extras(sheets, workbench), TERMINAL)
