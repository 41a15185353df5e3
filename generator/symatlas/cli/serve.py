"""`symatlas serve`."""

from pathlib import Path

import click

from symatlas.api.serve import serve
from symatlas.cli.build import folder_option
from symatlas.cli.progress import TERMINAL


@click.command("serve")
@folder_option
@click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0 takes any free port.")
def command(folder: Path, port: int) -> None:
    """Serve the website to this computer, building it first if it is missing or out of date.

    A site with sheets or the workbench is served as it is.
    """
    serving = False

    def announce(address: str) -> None:
        nonlocal serving
        serving = True
        click.echo(f"Serving at {address} (Ctrl-C stops)")

    try:
        serve(folder, port, announce, feedback=TERMINAL)
    except KeyboardInterrupt:
        if not serving:  # Ctrl-C is how a server ends, but it interrupts a build.
            raise
