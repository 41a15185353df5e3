"""`symatlas build`."""

from pathlib import Path

import click

from symatlas.api.build import build_settings, listed_settings
from symatlas.catalogue.settings import settings
from symatlas.cli.choosing import chosen_entries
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
    """Build the website, with all 760 entries or with the named ones."""
    chosen = listed_settings(chosen_entries(names), names) if names else settings()
    build_settings(folder, chosen, Extras(sheets, workbench), TERMINAL)
