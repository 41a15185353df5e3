"""Serving the website."""

from collections.abc import Callable
from os import PathLike
from pathlib import Path

from symatlas import kinds
from symatlas.api.build import build_pages
from symatlas.output.feedback import QUIET, Feedback
from symatlas.render.extras import NO_EXTRAS
from symatlas.site.freshness import built_extras, built_pages, is_fresh
from symatlas.site.server import LOOPBACK, listen


def _renew(folder: Path, feedback: Feedback) -> None:
    every = kinds.listed(kinds.families())
    chosen = built_pages(folder) or every
    if not is_fresh(folder):
        if flags := " ".join(f"--{name}" for name in built_extras(folder).names):
            feedback.notify(f"This site is out of date, and is served as it is; symatlas build {flags} renews it.")
        else:
            build_pages(folder, chosen, NO_EXTRAS, feedback)
    if len(chosen) < len(every):
        feedback.notify(f"This site has {len(chosen)} of the {len(every)} entries; symatlas build makes them all.")


def serve(
    folder: str | PathLike[str] = "site",
    port: int = 8000,
    ready: Callable[[str], object] = print,
    *,
    feedback: Feedback = QUIET,
) -> None:
    """Serve the website to this computer until interrupted, building it if need be. `ready` is told the address."""
    # The port is taken first, so that a busy one costs no build.
    with listen(Path(folder), port) as server:
        _renew(Path(folder), feedback)
        ready(f"http://{LOOPBACK}:{server.server_address[1]}/")
        server.serve_forever()
