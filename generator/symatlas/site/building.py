"""Putting the site together in a folder."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from symatlas.catalogue.settings import Setting
from symatlas.groups.family import FAMILIES
from symatlas.output import Notify, replacing_folder
from symatlas.output.parallel import map_entries
from symatlas.render.diagrams.legend import legend_page
from symatlas.render.extras import Extras
from symatlas.render.indexes import index
from symatlas.render.links import page_path, volume_path, without_dead_links
from symatlas.render.templating import render
from symatlas.site import freshness
from symatlas.site.bundle import npm, workbench_files, workbench_page
from symatlas.site.pages import EntryPage, entry_page
from symatlas.site.theme import themed
from symatlas.site.tools.data import data_files

Progress = Callable[[Iterator[EntryPage]], Iterator[EntryPage]]


class Report(NamedTuple):
    """The site's report on some of its own pages."""

    settings: Collection[Setting]
    markdown: Callable[[Mapping[Setting, str]], str]
    """From the HTML of those that are built."""


def _generated(settings: Sequence[Setting], extras: Extras) -> dict[str, str]:
    return {
        **{f"{name}/index.md": index(family, settings, extras) for name, family in FAMILIES.items()},
        "absences.md": render("tools/absences.md"),
        "legend.md": legend_page(),
        freshness.STAMP: freshness.digest_of_sources(),
        **({"workbench.md": workbench_page(settings)} if extras.workbench else {}),
        **data_files(settings),
    }


def write_site(
    folder: Path, settings: Sequence[Setting], extras: Extras, report: Report, progress: Progress, notify: Notify
) -> None:
    """Replace the site in `folder` by one with these entries."""
    if extras.workbench:
        npm.require_programs()
    # The report's entries come first, each with the other settings of its type, which share its work.
    reported = {(setting.family, setting.number) for setting in report.settings}
    early = [setting for setting in settings if (setting.family, setting.number) in reported]
    ordered = early + [setting for setting in settings if (setting.family, setting.number) not in reported]
    built = {page_path(setting.id) for setting in settings}
    if extras.sheets:
        built |= {page_path(setting.id, "pdf") for setting in settings}
        built |= {volume_path(setting.family.name) for setting in settings if setting.printed}
    with replacing_folder(folder, freshness.KIND, ["index.html", *sorted(built)], notify) as staging:

        def write(name: str, content: bytes) -> None:
            (staging / name).parent.mkdir(parents=True, exist_ok=True)
            (staging / name).write_bytes(content)

        pages = progress(map_entries(partial(entry_page, extras=extras), ordered, typesetting=extras.sheets))
        # Asking for a page sets the workers going, and the rest of the site is made here meanwhile.
        first = list(islice(pages, len(early) or 1))
        bodies = {setting: page.body for setting, page in zip(early, first)}
        theme = themed({**_generated(settings, extras), "check.md": report.markdown(bodies)}, extras)
        for name, content in (theme.files | (workbench_files() if extras.workbench else {})).items():
            write(name, without_dead_links(content.decode(), built).encode() if name.endswith(".html") else content)
        sheets = {}
        for page, setting in zip(chain(first, pages), ordered):
            for path, title, body in ((page_path(setting.id), page.title, page.body), page.subgroups):
                write(path, theme.framed(title, without_dead_links(body, built)).encode())
            for name, content in page.files.items():
                write(name, content)
            if page.sheet:
                sheets[setting] = page.sheet
        if sheets:
            from symatlas.render.sheet.volumes import volumes  # Slow to import, and of no use to a plain site.

            for name, content in volumes(sheets).items():
                write(name, content)
