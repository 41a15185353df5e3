"""An entry as HTML: the body of its page on the site, or a document that stands alone."""

from markupsafe import Markup

from symatlas.catalogue.settings import default_setting, types
from symatlas.entry import derivation
from symatlas.entry.blocks import ENTRY
from symatlas.entry.entry import Entry
from symatlas.relations.points import identify_point_group
from symatlas.render.diagrams import diagrams
from symatlas.render.extras import NO_EXTRAS, Extras
from symatlas.render.html import context, standalone
from symatlas.render.links import ALL_LINKS, NO_LINKS, Links
from symatlas.render.magnetic.relatives import magnetic_relatives
from symatlas.render.solid import has_solid, solid_json
from symatlas.render.templating import render
from symatlas.render.tools.panel import entry_tools

_SOLID_PARTS = ("space", "scene", "symbols", "painter", "pointing", "gestures", "controls", "view")
"""As in `unfolding.js`, which loads them on the site."""
_SOLID_STYLES = ("solid/view.css",)
_SOLID_SCRIPTS = (*(f"solid/{part}.js" for part in _SOLID_PARTS), "unfolding.js")


def _page(entry: Entry, links: Links, **surroundings: object) -> Markup:
    group = entry.group
    return render(
        "entry/entry.html",
        **context(entry, ENTRY, links, diagrams(entry)),
        **{"has_solid": has_solid(entry), **surroundings},
        entry=entry,
        point_group_id=identify_point_group(entry.reference.setting.group.point_group.matrices).id,
        settings=types(group.family)[entry.number],
        extensions=list(derivation.extensions(group)),
        special_positions=list(derivation.special_positions(entry)),
    )


def body(entry: Entry, links: Links = ALL_LINKS) -> Markup:
    """The blocks of the page, without the site's navigation and tools. The view in space carries its data."""
    return _page(entry, links, on_site=False, scene=solid_json(entry) if has_solid(entry) else None)


def on_site(entry: Entry, links: Links, extras: Extras) -> Markup:
    """With the look-ups, and links to the types before and after. A switch leads to the type's other settings."""
    family = entry.group.family
    numbers = {"prev": entry.number - 1, "next": entry.number + 1}
    neighbours = {side: default_setting(family, number) for side, number in numbers.items() if number in types(family)}
    around = {"neighbours": neighbours, "tools": entry_tools(entry), "magnetic": magnetic_relatives(entry, links)}
    return _page(entry, links, on_site=True, extras=extras, **around)


def in_workbench(entry: Entry, links: Links) -> Markup:
    """The view in space can take as long as all the rest, so the page asks for it when it is opened."""
    return _page(entry, links, on_site=False, scene="", extras=NO_EXTRAS, neighbours={}, tools=entry_tools(entry))


def in_notebook(entry: Entry) -> Markup:
    """Without the view in space, which needs a script."""
    return _page(entry, NO_LINKS, has_solid=False, on_site=False)


def document(entry: Entry) -> str:
    """The entry as one file."""
    styles, scripts = (_SOLID_STYLES, _SOLID_SCRIPTS) if has_solid(entry) else ((), ())
    scripts += ("spectra.js",) * bool(entry.positions[0].displacement)
    return standalone(ENTRY.title(entry), body(entry, NO_LINKS), styles, scripts)
