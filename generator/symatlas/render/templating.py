"""The Jinja environment of all pages."""

from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemBytecodeCache, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from symatlas.notation.changes import new_edges
from symatlas.notation.layout import basic
from symatlas.notation.projections import projected_cell
from symatlas.notation.settings import setting_in_words
from symatlas.relations.sections.occurrence import occurrences
from symatlas.render.columns import list_columns
from symatlas.render.links import page_path, sections_path, subgroups_path
from symatlas.render.notation.html import FILTERS
from symatlas.resources import TEMPLATES


def _href(address: str | None) -> Markup:
    return Markup(' href="{}"').format(address) if address else Markup()


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.filters.update(FILTERS, page=page_path, new_edges=new_edges, projected_cell=projected_cell)
    environment.filters["setting_in_words"] = setting_in_words
    environment.filters.update(subgroups_page=subgroups_path, sections_page=sections_path, occurrences=occurrences)
    environment.filters["href"] = _href
    environment.globals.update(list_columns=list_columns, basic=basic)
    environment.tests["shape"] = lambda part, name: type(part).__name__ == name
    return environment


def keep_bytecode(folder: Path) -> None:
    """Store compiled templates in this folder, and use those that are there."""
    folder.mkdir(exist_ok=True)
    _environment().bytecode_cache = FileSystemBytecodeCache(str(folder))


def render(template: str, /, **context: object) -> Markup:
    return Markup(_environment().get_template(template).render(context))
