"""Putting the site together in a folder."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from symatlas.catalogue.settings import Setting
from symatlas.kinds import families, kind_of_family, kinds
from symatlas.kinds.kind import Listed
from symatlas.output import replacing_folder
from symatlas.output.feedback import Feedback
from symatlas.output.parallel import spread
from symatlas.render.diagrams.legend import legend_page
from symatlas.render.extras import Extras
from symatlas.render.links import Links, page_path, volume_path
from symatlas.render.templating import render
from symatlas.site import freshness
from symatlas.site.bundle import npm, workbench_files, workbench_page
from symatlas.site.pages import kinds_with, pages_of
from symatlas.site.theme import themed
from symatlas.site.tools.data import data_files

if TYPE_CHECKING:
    from symatlas.render.sheet.typesetter import Typeset


class Report(NamedTuple):
    """The site's report on some of its own pages."""

    settings: Collection[Setting]
    markdown: Callable[[Mapping[Setting, str]], str]
    """From the HTML of those that are built."""


def _generated(paths: Sequence[str], links: Links, extras: Extras) -> dict[str, str]:
    return {
        **{path: text for kind in kinds() for path, text in kind.indexes(links, extras).items()},
        "absences.md": render("tools/absences.md"),
        "legend.md": legend_page(),
        freshness.STAMP: freshness.digest_of_sources(),
        **({"workbench.md": workbench_page(paths)} if extras.workbench else {}),
        **data_files(links),
    }


def _volumes(sheets: Mapping[str, "Typeset"]) -> Iterator[tuple[str, bytes]]:
    from symatlas.render.sheet.pdf import bound  # Slow to import, and of no use to a plain site.

    for family in families():
        if volume := kind_of_family(family).volume(family, list(sheets)):
            held, contents = volume
            yield volume_path(family), bound([sheets[page_id] for page_id in held], contents=contents)


def write_site(folder: Path, rows: Sequence[Listed], extras: Extras, report: Report, feedback: Feedback) -> None:
    """Replace the site in `folder` by one with these pages, and those that accompany them."""
    if extras.workbench:
        npm.require_programs()
    # The report's entries come first, each with the other settings of its type, which share its work.
    reported = {(setting.family.name, setting.number) for setting in report.settings}
    early = [row for row in rows if row.type() in reported]
    ordered = early + [row for row in rows if row.type() not in reported]
    paths = [kind.path(row.id) for row in rows for kind in kinds_with(row)]
    links = Links(frozenset(paths))
    sheets = [page_path(row.id, "pdf") for row in rows if extras.sheets and kind_of_family(row.family).sheets_on_site]
    with replacing_folder(folder, freshness.KIND, ["index.html", *paths, *sheets], feedback.notify) as staging:

        def write(name: str, content: bytes) -> None:
            (staging / name).parent.mkdir(parents=True, exist_ok=True)
            (staging / name).write_bytes(content)

        jobs = spread(partial(pages_of, links=links, extras=extras), ordered, Listed.type, typesetting=extras.sheets)
        made = feedback.tracked(jobs, len(rows), "Deriving pages")
        # Asking for a page sets the workers going, and the rest of the site is made here meanwhile.
        first = list(islice(made, len(early) or 1))
        bodies = {row.id: pages.framed[0].body for row, pages in zip(early, first)}
        checked = report.markdown({each: bodies[each.id] for each in report.settings if each.id in bodies})
        theme = themed({**_generated(paths, links, extras), "check.md": checked}, links, extras)
        for name, content in (theme.files | (workbench_files() if extras.workbench else {})).items():
            write(name, content)
        typeset = {}
        for pages, row in zip(chain(first, made), ordered):
            for path, title, body in pages.framed:
                write(path, theme.framed(title, body).encode())
            for name, content in pages.files.items():
                write(name, content)
            if pages.sheet:
                typeset[row.id] = pages.sheet
        for name, content in _volumes(typeset) if typeset else ():
            write(name, content)
