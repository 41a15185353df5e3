"""The licences of what the workbench bundles."""

import json
from collections.abc import Iterator
from importlib.metadata import distribution

from symatlas.errors import OutputError
from symatlas.site.bundle import npm
from symatlas.site.bundle.engine import LIBRARIES

_IN_PYODIDE = {
    "MPL-2.0": [
        f"Pyodide {npm.PYODIDE.version}, by its contributors and Mozilla; its source is at "
        f"https://github.com/pyodide/pyodide/tree/{npm.PYODIDE.version}",
        "Hiwire, by Hood Chatham; its source is at https://github.com/pyodide/hiwire",
    ],
    "Python-2.0.1": [
        "CPython and its standard library, copyright 2001 Python Software Foundation, all rights reserved; reduced "
        "here to the bytecode of some modules. https://docs.python.org/3/license.html has the notices of its parts"
    ],
    "MIT": [
        "Emscripten, copyright the Emscripten authors",
        "musl, copyright Rich Felker and others",
        "libffi, copyright Anthony Green, Red Hat, Inc. and others",
        "Expat, copyright Thai Open Source Software Center Ltd, Clark Cooper and the Expat maintainers",
        "HACL*, copyright INRIA, CMU, Microsoft Corporation and its contributors",
    ],
    "Apache-2.0": ["LLVM's run-time libraries, by its contributors, with the LLVM exception"],
    "BSD-2-Clause": ["mpdecimal, copyright Stefan Krah"],
    "BSD-3-Clause": ["Zstandard, copyright Meta Platforms, Inc. and affiliates"],
    "Zlib": ["zlib, copyright Jean-loup Gailly and Mark Adler"],
    "bzip2-1.0.6": ["bzip2, copyright Julian Seward"],
}
"""By SPDX identifier. Pyodide's package holds no licence, so the texts are SPDX's. SQLite and XZ set no terms."""


def _of_library(name: str) -> tuple[str, str]:
    library = distribution(name)
    files = [file for file in library.files or () if file.parts[0].endswith("-info") and "LICEN" in file.name.upper()]
    if not files:
        raise OutputError(
            f"The licence of {name} is not installed with it, so it cannot be bundled; reinstall it with pip."
        )
    return f"{library.name} {library.version}", "\n".join(file.read_text("utf-8") for file in sorted(files))


def _sections(spdx: npm.Files) -> Iterator[tuple[str, str]]:
    yield from map(_of_library, ("symatlas", *LIBRARIES))
    for identifier, works in _IN_PYODIDE.items():
        yield "\n".join(works), json.loads(spdx[f"licenses/{identifier}.json"])["licenseText"]


def licences(spdx: npm.Files) -> str:
    """One text, with each licence under the works that have it."""
    rule = "=" * 80
    return "".join(f"{rule}\n{works}\n{rule}\n\n{text.strip()}\n\n" for works, text in _sections(spdx))
