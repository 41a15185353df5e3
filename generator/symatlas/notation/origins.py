"""The origin statement: `at -1 at nn(n,c), at 1/4,1/4,1/4 from 422`."""

from symatlas.geometry.origin import Origin
from symatlas.geometry.origin.landmarks import Elements, Landmark, Site, Twofolds
from symatlas.groups.hermann_mauguin import MIRROR, Place
from symatlas.notation.forms import bracketed, direction, vector
from symatlas.notation.spans import COMMA, Spans, joined, merged, words
from symatlas.notation.symbols import place, symbol


def _site(site: Site) -> Spans:
    """`-4`, `centre (-3m1)`, `2[110]`."""
    if site.is_centre:
        return words("centre ") + bracketed(symbol(site.symbol))
    return symbol(site.symbol) + (direction(site.direction) if site.direction else ())


def _elements(elements: Elements) -> Spans:
    """`nn(n,c)`, `glide plane c`."""
    places = [joined(COMMA, map(place, each)) for each in elements.places]
    spans = merged(joined("", [bracketed(p) if each[1:] else p for p, each in zip(places, elements.places)]))
    noun = "mirror plane " if elements.places == ((MIRROR,),) else "glide plane "
    return words(noun) + spans if elements.spelled_out else spans


def _twofolds(axes: Twofolds) -> Spans:
    kind = place(Place(2, axes.screw)) + words(" axes")
    if axes.pierce_plane:
        return words("intersection of ") + place(Place(2)) + words(" with perpendicular plane containing ") + kind
    return words("midpoint of three non-intersecting pairs of parallel ") + kind


def _landmark(landmark: Landmark) -> Spans:
    what = landmark.what
    named = (
        _site(what) if isinstance(what, Site) else _elements(what) if isinstance(what, Elements) else _twofolds(what)
    )
    return words("at " if landmark.pins else "on ") + named


def origin(stated: Origin) -> Spans:
    """The book says "at" what pins the point down, and "on" an axis or a plane."""
    here = joined(" ", map(_landmark, stated.landmarks))
    offset = words("at ") + vector(stated.offset) + words(" from ")
    if isinstance(stated.other, Origin):
        return joined(", ", filter(None, [here, offset + words("the listed origin, which is ") + origin(stated.other)]))
    return (here or words("arbitrary")) + (words(", ") + offset + _site(stated.other) if stated.other else ())
