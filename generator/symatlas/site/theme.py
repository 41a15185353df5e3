"""MkDocs and its Material theme, which make the written pages and the frame around every entry.

MkDocs runs in one process, and its Markdown parser is slow on large tables. All entry pages have the same
surroundings, so it builds one with marks for the title and the body, and the entries are set into that.
"""

import logging
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from markupsafe import escape

from symatlas.render.extras import Extras
from symatlas.render.links import Links
from symatlas.resources import MKDOCS_CONFIG, SITE_SOURCE

_FRAME = "frame/entry"
_TITLE, _BODY = "ENTRY-TITLE", "<div>ENTRY-BODY</div>"
_FRAME_SOURCE = f"---\ntitle: {_TITLE}\ndescription: Symmetry tables of {_TITLE}\nlayout: tables\n---\n{_BODY}\n"


class Themed(NamedTuple):
    files: dict[str, bytes]
    """The written pages and the assets, by their paths in the site."""
    frame: str

    def framed(self, title: str, body: str) -> str:
        """A whole page, for a folder one below the site's root."""
        return self.frame.replace(_TITLE, escape(title)).replace(_BODY, body)


def _files_in(folder: Path) -> dict[str, bytes]:
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def _written(extras: Extras) -> dict[str, bytes]:
    """The files of `site_src/`, less the workbench's scripts if there is none."""
    files = _files_in(SITE_SOURCE)
    return {name: data for name, data in files.items() if extras.workbench or not name.startswith("assets/workbench/")}


def themed(generated: Mapping[str, str], links: Links, extras: Extras) -> Themed:
    """Run MkDocs on `site_src/` and on these further sources, given by their paths."""
    sources = _written(extras) | {name: text.encode() for name, text in generated.items()}
    sources[f"{_FRAME}.md"] = _FRAME_SOURCE.encode()
    with TemporaryDirectory(prefix="symatlas-") as scratch:
        docs, site = Path(scratch, "docs"), Path(scratch, "site")
        for name, content in sources.items():
            (docs / name).parent.mkdir(parents=True, exist_ok=True)
            (docs / name).write_bytes(content)
        _run_mkdocs(docs, site, links, extras)
        files = _files_in(site)
    return Themed(files, files.pop(f"{_FRAME}.html").decode())


def _run_mkdocs(docs: Path, site: Path, links: Links, extras: Extras) -> None:
    # Imported late, so that workers start sooner and `serve` does without.
    from mkdocs.commands.build import build
    from mkdocs.config import load_config

    from symatlas.site.dead_links import DeadLinks

    # MkDocs would warn of every link to an entry, since it never sees their pages.
    logging.getLogger("mkdocs").setLevel(logging.CRITICAL)
    config = load_config(str(MKDOCS_CONFIG), docs_dir=str(docs), site_dir=str(site))
    # The sitemap holds the date, and the 404 page has links that hold only at a server's root.
    config.theme.static_templates.clear()
    config.extra["extras"] = extras
    config.markdown_extensions.append(DeadLinks(links, extras))  # type: ignore[arg-type]
    if not extras.workbench:
        config.nav = [item for item in config.nav or () if item != {"Workbench": "workbench.md"}]
    build(config)
