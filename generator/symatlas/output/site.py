"""Putting the site together in a folder."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice
from pathlib import Path

from symatlas.catalogue.settings import Setting
from symatlas.groups.family import FAMILIES
from symatlas.output import Notify, freshness, replacing_folder
from symatlas.output.parallel import map_entries
from symatlas.output.theme import themed
from symatlas.render.diagrams.legend import legend_page
from symatlas.render.links import page_path, without_dead_links
from symatlas.render.site.indexes import index
from symatlas.render.site.pages import EntryPage, entry_page
from symatlas.render.site.tools import data_files
from symatlas.render.templating import render

Progress = Callable[[Iterator[EntryPage]], Iterator[EntryPage]]


def _generated(settings: Sequence[Setting]) -> dict[str, str]:
    return {
        **{f"{name}/index.md": index(family, settings) for name, family in FAMILIES.items()},
        "absences.md": render("tools/absences.md"),
        "legend.md": legend_page(),
        freshness.STAMP: freshness.digest_of_sources(),
        **data_files(settings),
    }


def write_site(
    folder: Path, settings: Sequence[Setting], check_report: Callable[[], str], progress: Progress, notify: Notify
) -> None:
    """Replace the site in `folder` by one with these entries. `check_report` makes that page's Markdown."""
    built = {page_path(setting.id) for setting in settings}
    with replacing_folder(folder, freshness.KIND, ["index.html", *sorted(built)], notify) as staging:

        def write(name: str, content: bytes) -> None:
            (staging / name).parent.mkdir(parents=True, exist_ok=True)
            (staging / name).write_bytes(content)

        pages = progress(map_entries(entry_page, settings))
        # Asking for one page sets the workers going, and the rest of the site is made here meanwhile.
        first = list(islice(pages, 1))
        theme = themed({**_generated(settings), "check.md": check_report()})
        for name, content in theme.files.items():
            write(name, without_dead_links(content.decode(), built).encode() if name.endswith(".html") else content)
        for page, setting in zip(chain(first, pages), settings):
            write(page_path(setting.id), theme.framed(page.title, without_dead_links(page.body, built)).encode())
            write(page_path(setting.id, "json"), page.json.encode())
