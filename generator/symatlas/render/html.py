"""An entry as HTML: the body of its page on the site, or a document that stands alone."""

from markupsafe import Markup

from symatlas.catalogue.settings import types
from symatlas.entry import derivation
from symatlas.entry.blocks import on_screen
from symatlas.entry.blocks.headline import headline
from symatlas.entry.entry import Entry
from symatlas.render.columns import diagram_columns
from symatlas.render.diagrams import diagrams
from symatlas.render.links import without_dead_links
from symatlas.render.solid import has_solid, solid_json
from symatlas.render.templating import render
from symatlas.resources import SITE_SOURCE

_STYLES = ("notation.css", "entry.css", "diagrams.css")
_SCRIPTS = ("diagrams.js",)
_SOLID_PARTS = ("space", "scene", "symbols", "painter", "pointing", "gestures", "controls", "view")
"""As in `unfolding.js`, which loads them on the site."""
_SOLID_STYLES = ("solid/view.css",)
_SOLID_SCRIPTS = (*(f"solid/{part}.js" for part in _SOLID_PARTS), "unfolding.js")


def title(entry: Entry) -> str:
    """`P4/nnc, space group 126, origin choice 2`."""
    return ", ".join(filter(None, [entry.short, f"{entry.family} group {entry.number}", entry.setting_name]))


def context(entry: Entry) -> dict[str, object]:
    """What `entry/entry.html` lays out. The template of a block gets its `fact`, and its `heading` and `parts`."""
    group = entry.group
    figures = diagrams(entry)
    return {
        "entry": entry,
        "head": headline(entry),
        "settings": types(group.family)[entry.number],
        "diagrams": figures,
        "diagram_columns": diagram_columns([figure.width for figure in figures]),
        "has_solid": has_solid(entry),
        "blocks": [(b.key, b.derive(entry), *section) for b in on_screen() if (section := b.section(entry))],
        "extensions": list(derivation.extensions(group)),
        "special_positions": list(derivation.special_positions(entry)),
    }


def body(entry: Entry) -> Markup:
    """The blocks of the page, without the site's navigation and tools. The view in space carries its data."""
    scene = solid_json(entry) if has_solid(entry) else None
    return render("entry/entry.html", on_site=False, scene=scene, **context(entry))


def _assets(names: tuple[str, ...]) -> Markup:
    return Markup("".join((SITE_SOURCE / "assets" / name).read_text(encoding="utf-8") for name in names))


def standalone(name: str, content: Markup, styles: tuple[str, ...] = (), scripts: tuple[str, ...] = ()) -> str:
    """One file that needs no other: it holds an entry's styles, and these further assets."""
    html = render("document.html", title=name, body=content, style=_assets(_STYLES + styles), script=_assets(scripts))
    return without_dead_links(str(html), ()) + "\n"


def document(entry: Entry) -> str:
    """The entry as one file."""
    styles, scripts = (_SOLID_STYLES, _SOLID_SCRIPTS) if has_solid(entry) else ((), ())
    return standalone(title(entry), body(entry), styles, _SCRIPTS + scripts)
