"""Whether a built site is whole, and is what this version of the sources would build."""

import hashlib
from pathlib import Path

from symatlas.kinds import families, listed
from symatlas.kinds.kind import Listed
from symatlas.output import written_files
from symatlas.render.extras import Extras
from symatlas.render.links import page_path
from symatlas.resources import MKDOCS_CONFIG, SITE_SOURCE, TEMPLATES

KIND = "site"
STAMP = "assets/sources.txt"
_PACKAGE = Path(__file__).resolve().parents[1]


def digest_of_sources() -> str:
    """The same for a checkout and for the wheel made from it."""
    code = (_PACKAGE.rglob(f"*.{suffix}") for suffix in ("py", "toml", "mjs"))
    groups = (*code, TEMPLATES.rglob("[!.]*"), SITE_SOURCE.rglob("[!.]*"))
    paths = [MKDOCS_CONFIG, *(path for group in groups for path in group if path.is_file())]
    digests = sorted(hashlib.sha256(path.read_bytes()).digest() for path in paths)
    return hashlib.sha256(b"".join(digests)).hexdigest() + "\n"


def _built_files(folder: Path) -> set[str]:
    """The manifest is a hidden file, which a copy of the site may have lost."""
    written = written_files(folder, KIND)
    if written or not (folder / STAMP).is_file():
        return set(written)
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}


def built_pages(folder: Path) -> list[Listed]:
    """Those of the last build in the folder."""
    written = _built_files(folder)
    return [row for row in listed(families()) if page_path(row.id) in written]


def built_extras(folder: Path) -> Extras:
    """What the last build in the folder was asked for."""
    written = _built_files(folder)
    return Extras(sheets=any(name.endswith(".pdf") for name in written), workbench="workbench.html" in written)


def is_fresh(folder: Path) -> bool:
    written = _built_files(folder)
    if STAMP not in written or not all((folder / name).is_file() for name in written):
        return False
    return (folder / STAMP).read_bytes() == digest_of_sources().encode()
