"""Whether a built site is whole, and is what this version of the sources would build."""

import hashlib
from pathlib import Path

from symatlas.catalogue.settings import Setting, settings
from symatlas.output import written_files
from symatlas.render.links import page_path
from symatlas.render.site.extras import Extras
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


def built_settings(folder: Path) -> list[Setting]:
    """The entries of the last build in the folder."""
    written = set(written_files(folder, KIND))
    return [setting for setting in settings() if page_path(setting.id) in written]


def built_extras(folder: Path) -> Extras:
    """What the last build in the folder was asked for."""
    written = written_files(folder, KIND)
    return Extras(sheets=any(name.endswith(".pdf") for name in written), workbench="workbench.html" in written)


def is_fresh(folder: Path) -> bool:
    written = written_files(folder, KIND)
    if STAMP not in written or not all((folder / name).is_file() for name in written):
        return False
    return (folder / STAMP).read_bytes() == digest_of_sources().encode()
