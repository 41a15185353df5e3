"""`symatlas list`."""

import click

from symatlas import kinds
from symatlas.cli.choosing import FAMILY
from symatlas.render.json import dumps_all


@click.command("list")
@click.argument("family", required=False, type=FAMILY)
@click.option("--format", "form", type=click.Choice(["text", "json"]), default="text", show_default=True)
def command(family: str | None, form: str) -> None:
    """List the ids and symbols of the 760 entries, or of one family."""
    rows = kinds.listed([family] if family else kinds.default_families())
    if form == "json":
        click.echo(dumps_all(row._asdict() for row in rows), nl=False)
        return
    ids, symbols = max(15, *(len(row.id) for row in rows)), max(12, *(len(row.short) for row in rows))
    click.echo("\n".join(f"{row.id:<{ids}} {row.short:<{symbols}} {row.full}" for row in rows))
