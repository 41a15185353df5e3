"""The workbench's part of the site: its page, and Python with our package for the browser."""

import json
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from symatlas.kinds import families
from symatlas.output.file import reported
from symatlas.render.templating import render
from symatlas.site.bundle import npm
from symatlas.site.bundle.engine import engine_files
from symatlas.site.bundle.licences import licences
from symatlas.workbench.answers import address
from symatlas.workbench.examples import EXAMPLES

FOLDER = "workbench"


def workbench_files() -> dict[str, bytes]:
    """What the worker downloads, and the licences, by their paths in the site."""
    with TemporaryDirectory(prefix="symatlas-") as scratch, reported(Path(scratch)):
        pyodide, spdx = npm.fetch([npm.PYODIDE, npm.LICENCE_TEXTS], Path(scratch))
        files = engine_files(pyodide, Path(scratch))
    # The worker imports the scripts, and fetches the rest with a progress bar.
    sizes = {name: len(content) for name, content in files.items() if not name.endswith(".js")}
    files["sizes.json"] = json.dumps(sizes).encode()
    files["licences.txt"] = licences(spdx).encode()
    return {f"{FOLDER}/{name}": content for name, content in files.items()}


def workbench_page(paths: Sequence[str]) -> str:
    """The Markdown source of the page, in a site with the pages at these paths."""
    examples = {form: {label: address(query) for label, query in queries.items()} for form, queries in EXAMPLES.items()}
    return render("workbench/page.md", examples=examples, families=families(), built=paths)
