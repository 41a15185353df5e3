"""Pyodide and the three archives of bytecode that it runs.

Bytecode is particular to a version of Python, so Pyodide itself compiles it, under Node.js; see `tracing.py`.
"""

import io
import json
import subprocess
from collections.abc import Iterator, Mapping
from importlib.util import find_spec
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from symatlas.errors import OutputError
from symatlas.resources import SITE_SOURCE, TEMPLATES
from symatlas.site.bundle import npm

LIBRARIES = ("sympy", "mpmath", "jinja2", "markupsafe")
_HERE = Path(__file__).parent
_RUNTIME = {"pyodide.js": "pyodide.mjs", "pyodide.asm.js": "pyodide.asm.mjs", "pyodide.asm.wasm": "pyodide.asm.wasm"}
"""By their names in the site. Not every server knows that .mjs is JavaScript."""


def _zipped(files: Mapping[str, bytes], compression: int) -> bytes:
    """With no trace of the time or the system."""
    content = io.BytesIO()
    with ZipFile(content, "w") as archive:
        for name in sorted(files):
            member = ZipInfo(name)
            member.create_system = 3
            archive.writestr(member, files[name], compression)
    return content.getvalue()


def _folder_of(package: str) -> Path:
    spec = find_spec(package)
    assert spec and spec.origin
    return Path(spec.origin).parent


def _under(prefix: str, folder: Path, *patterns: str) -> Iterator[tuple[str, bytes]]:
    for path in (path for pattern in patterns for path in folder.glob(pattern)):
        if "tests" not in (name := path.relative_to(folder)).parts:
            yield f"{prefix}/{name.as_posix()}", path.read_bytes()


def _data() -> dict[str, bytes]:
    """What the package reads, placed as in a wheel."""
    return dict(
        [
            *_under("symatlas", _folder_of("symatlas"), "catalogue/*.toml", "catalogue/*.tsv"),
            *_under("symatlas/bundled/templates", TEMPLATES, "**/*.html", "**/*.svg"),
            *_under("symatlas/bundled/site_src", SITE_SOURCE, "assets/**/*.css", "assets/**/*.js"),
        ]
    )


def _traced(pyodide: npm.Files, data: Mapping[str, bytes], scratch: Path) -> dict[str, bytes]:
    """The bytecode of the modules that are imported, and of the templates."""
    sources = dict(file for name in ("symatlas", *LIBRARIES) for file in _under(name, _folder_of(name), "**/*.py"))
    given = {
        **{name: content for name, content in pyodide.items() if "/" not in name},
        **{name: (_HERE / name).read_bytes() for name in ("tracing.mjs", "tracing.py")},
        "sources.zip": _zipped(sources, ZIP_STORED),
        "data.zip": _zipped(data, ZIP_STORED),
    }
    for name, content in given.items():
        (scratch / name).write_bytes(content)
    command = [npm.program("node"), "tracing.mjs"]
    done = subprocess.run(command, cwd=scratch, stdin=subprocess.DEVNULL, capture_output=True, errors="replace")
    if done.returncode or not (scratch / "bytecode.zip").exists():
        reason = (done.stderr.strip() or f"exit status {done.returncode}").splitlines()[-1][:200]
        raise OutputError(
            f"Node.js, of which version 18 or later is needed, could not compile the workbench ({reason})."
        )
    with ZipFile(scratch / "bytecode.zip") as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def engine_files(pyodide: npm.Files, scratch: Path) -> dict[str, bytes]:
    """By their names in the workbench's folder."""
    data = _data()
    archives: dict[str, dict[str, bytes]] = {"python.zip": {}, "libraries.zip": {}, "symatlas.zip": dict(data)}
    for name, content in _traced(pyodide, data, scratch).items():
        package = name.partition("/")[0]
        archive = "symatlas.zip" if package == "symatlas" else "libraries.zip" if package in LIBRARIES else "python.zip"
        archives[archive][name] = content
    # Pyodide's list of the packages that it could fetch is left empty.
    lock = {"info": json.loads(pyodide["pyodide-lock.json"])["info"], "packages": {}}
    return {
        "pyodide-lock.json": json.dumps(lock).encode(),
        **{name: pyodide[source] for name, source in _RUNTIME.items()},
        **{name: _zipped(files, ZIP_DEFLATED) for name, files in archives.items()},
    }
