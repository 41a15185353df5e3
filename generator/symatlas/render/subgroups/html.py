"""Classes of subgroups as HTML, styled by `site_src/assets/subgroups.css`."""

from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Vector
from symatlas.catalogue.settings import types
from symatlas.entry.subgroups.conjugacy_class import ConjugacyClass
from symatlas.entry.subgroups.search import Subgroups
from symatlas.notation.forms import triplet
from symatlas.notation.spans import plain
from symatlas.notation.subgroups import search as wording
from symatlas.render.links import ALL_LINKS, Links
from symatlas.render.notation.html import write
from symatlas.render.subgroups.svg import graph
from symatlas.render.templating import render

MOST_WITH_COORDINATES = 200
"""The highest index at which a class shows its coordinates. A position has up to that many orbits."""

_TIMES = "×"
_WIDEST = 22
"""Of a column of the splitting table, in letters. A longer row wraps."""
_CHAPTERS = {
    "t": "Maximal translationengleiche subgroups",
    "k": "Maximal klassengleiche subgroups of another type",
    "i": "Maximal isomorphic subgroups, up to index 4 and of lowest index",
}


class _Chapter(NamedTuple):
    key: str
    heading: str
    classes: list[ConjugacyClass]


@lru_cache(maxsize=1 << 14)
def _row(whole: wording.Wyckoff, parts: tuple[wording.Wyckoff, ...]) -> tuple[str, int]:
    """A row of a splitting table, and its length in letters. A site has 65,000 rows, too many for a template."""
    split = wording.split_position(parts, _TIMES)
    return f"<tr><th>{write(wording.wyckoff(whole))}</th><td>{write(split)}</td></tr>", len(plain(split))


def _rows(found: ConjugacyClass) -> Markup:
    return Markup("".join([_row(*row)[0] for row in found.wyckoff_table]))


@lru_cache(maxsize=1 << 14)
def _coordinate(row: Vector, numerator: int, denominator: int) -> str:
    return str(write(triplet(Affine((row,), (numerator,), denominator))))


@lru_cache(maxsize=1 << 14)
def _point(site: Affine) -> str:
    """`x,1/4,z`. A site has 100,000 of these, made of few coordinates."""
    matrix, numerators, denominator = site
    return ",".join([_coordinate(row, n, denominator) for row, n in zip(matrix, numerators)])


@lru_cache(maxsize=1 << 10)
def _position(position: wording.Wyckoff) -> str:
    return str(write(wording.wyckoff(position)))


def _coordinate_rows(found: ConjugacyClass) -> Markup:
    """Without the end tags that HTML lets go: the page of Pmmm has 1,800 rows."""
    if found.index > MOST_WITH_COORDINATES:
        return Markup()
    rows = [
        f"<dt>{_position(name)} {_point(whole.orbit.sites[0])}<dd>"
        + "".join([f"<p><b>{_position(part)}</b> {_point(site)}" for part, site in zip(parts, sites)])
        for (whole, _), (name, parts), sites in zip(found.split_positions, found.wyckoff_table, found.split_sites)
    ]
    return Markup("".join(rows))


def _column_width(classes: list[ConjugacyClass]) -> int:
    """One for all these tables, so that each position of the parent keeps its place, as in Volume A1."""
    lengths = sorted(_row(*row)[1] for each in classes for row in each.wyckoff_table)
    return min(_WIDEST, lengths[len(lengths) * 97 // 100])


_HELPERS = {"wording": wording, "rows": _rows, "coordinate_rows": _coordinate_rows, "column_width": _column_width}


def fragment(found: Subgroups, links: Links = ALL_LINKS) -> Markup:
    """The graph, and each class with its chain, (P, p) and splitting."""
    tree = Markup(graph(found))
    return render("subgroups/search.html", found=found, entry=found.parent, graph=tree, links=links, **_HELPERS)


def maximal_page(found: Subgroups, links: Links) -> Markup:
    """The body of the site's page of an entry's maximal subgroups."""
    entry = found.parent
    chapters = [_Chapter(kind, text, [each for each in found if each.kind == kind]) for kind, text in _CHAPTERS.items()]
    settings = types(entry.group.family)[entry.number]
    return render("subgroups/page.html", entry=entry, chapters=chapters, settings=settings, links=links, **_HELPERS)
