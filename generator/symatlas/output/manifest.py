"""The list of the files that we wrote into a folder, with their digests, in the format of `sha256sum`."""

import hashlib
import re
from pathlib import Path, PurePosixPath, PureWindowsPath

_HEADER = "# Written by symatlas, which replaces or removes only the files listed here.\n"
_LINE = re.compile(r"^([0-9a-f]{64})  (.+)$", re.MULTILINE)

Manifest = dict[str, str]
"""Digests by the files' paths within the folder, with forward slashes."""


def digest(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def has_digest(path: Path, *digests: str | None) -> bool:
    """Whether the file has one of them, or had before a checkout on Windows put CRLF at its line ends."""
    return digest(path) in digests or hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest() in digests


def is_inside(name: str) -> bool:
    """Whether the name, on any system, stays within the folder that it starts from."""
    paths = PurePosixPath(name), PureWindowsPath(name)
    return name.isprintable() and all(path.parts and not path.anchor and ".." not in path.parts for path in paths)


def of_folder(folder: Path) -> Manifest:
    return {path.relative_to(folder).as_posix(): digest(path) for path in folder.rglob("*") if path.is_file()}


def dumps(manifest: Manifest) -> str:
    return _HEADER + "".join(f"{manifest[name]}  {name}\n" for name in sorted(manifest))


def read(path: Path) -> Manifest | None:
    """Empty if there is no such file, and None if it is not a manifest. Names that lead outside are dropped."""
    if not path.is_symlink() and not path.exists():
        return {}
    if path.is_symlink() or not path.is_file():
        return None
    text = path.read_text(encoding="utf-8", errors="replace")
    if not text.startswith(_HEADER):
        return None
    return {name: found for found, name in _LINE.findall(text) if is_inside(name)}
