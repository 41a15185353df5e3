"""The body of a magnetic group's page."""

from markupsafe import Markup

from symatlas.entry.magnetic.entry import MagneticEntry
from symatlas.entry.magnetic.outline import MAGNETIC
from symatlas.entry.magnetic.reflections import general, index_letters
from symatlas.magnetic.catalogue import magnetic_types
from symatlas.magnetic.reflections import lattice_rule
from symatlas.notation.magnetic import structure_factor, verdict
from symatlas.notation.spans import plain
from symatlas.render.diagrams.magnetic import magnetic_diagrams
from symatlas.render.html import context
from symatlas.render.links import Links
from symatlas.render.templating import render


def _look_up(entry: MagneticEntry) -> dict[str, object]:
    """The tables that the page's script reads. Rows come before the zones that they overrule."""
    classes = [
        (reflections.equations, [(rule, plain(structure_factor(factor)), verdict(factor)) for rule, factor in cases])
        for reflections, _, cases in reversed(entry.special_classes)
    ]
    return {
        "lattice": lattice_rule(entry.group),
        "condition": plain(general(entry)),
        "four": "i" in index_letters(entry),
        "classes": classes,
    }


def body(entry: MagneticEntry, links: Links, tools: bool = False, on_site: bool = False) -> Markup:
    """With `tools` it has the look-up, and on the site links to the types before and after."""
    types, uni = magnetic_types(), entry.uni
    places = {"prev": uni - 2, "next": uni}
    return render(
        "magnetic/page.html",
        **context(entry, MAGNETIC, links, magnetic_diagrams(entry)),
        **({"tools": _look_up(entry)} if tools else {}),
        neighbours={side: types[place] for side, place in places.items() if on_site and 0 <= place < len(types)},
    )
