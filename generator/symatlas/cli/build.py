"""`symatlas build`."""

from collections.abc import Sequence
from pathlib import Path

import click

from symatlas.catalogue.settings import Setting, settings
from symatlas.cli.choosing import chosen_entries, notify
from symatlas.cli.progress import tracked
from symatlas.errors import UnknownNameError
from symatlas.output.site import Report, write_site
from symatlas.render.site.extras import NO_EXTRAS, Extras
from symatlas.scans.report import report_page, scanned_settings

folder_option = click.option(
    "--out",
    "folder",
    type=click.Path(path_type=Path, readable=False),
    default="site",
    show_default=True,
    metavar="DIR",
    help="The site's folder. Files in it that symatlas did not write are left alone.",
)


def build_site(folder: Path, chosen: Sequence[Setting], extras: Extras = NO_EXTRAS) -> None:
    report = Report(scanned_settings(), report_page)
    write_site(folder, chosen, extras, report, lambda pages: tracked(pages, len(chosen), "Deriving pages"), notify)
    count = f"{len(chosen)} {'entry' if len(chosen) == 1 else 'entries'}"
    click.echo(f"Built {count}: open {click.format_filename(folder / 'index.html')}")


def _named(names: Sequence[str]) -> list[Setting]:
    """In the book's order, once each."""
    entries = chosen_entries(names)
    for name, entry in zip(names, entries):
        if not entry.listed:
            raise UnknownNameError(
                f'"{name}" is an unlisted setting of {entry.standard.setting.id}, and the site has listed ones only; '
                "symatlas show --format html makes its page."
            )
    listed = {entry.listed for entry in entries}
    return [setting for setting in settings() if setting in listed]


@click.command("build")
@folder_option
@click.option("--sheets", is_flag=True, help="Add each entry's PDF, and one volume for each family.")
@click.option("--workbench", is_flag=True, help="Add the engine for the browser. This needs npm.")
@click.argument("names", nargs=-1, metavar="[GROUP]...")
def command(folder: Path, sheets: bool, workbench: bool, names: tuple[str, ...]) -> None:
    """Build the website, with all 760 entries or with the named ones."""
    build_site(folder, _named(names) if names else settings(), Extras(sheets, workbench))
