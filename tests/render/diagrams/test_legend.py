import re
from xml.etree import ElementTree

from pictures import SVG, is_label, pages
from symatlas.groups.element_types import (
    GLIDE,
    MIRROR,
)
from symatlas.render.diagrams import graphical_symbols
from symatlas.render.diagrams.legend import legend_page


def test_the_legend_shows_every_axis_of_every_group_as_the_diagrams_draw_it():
    legend = legend_page()
    used = {element.type for found in pages() for element in found.frame.elements} - {MIRROR, GLIDE}
    assert len(used) == 19
    for axis in used:
        assert re.search(
            f'"Symbol: {axis.symbol}"[^>]*><g [^>]*>{re.escape(graphical_symbols.end_on(axis))}', legend
        ), axis


def test_the_legend_is_markdown_with_every_plane_and_no_operations():
    legend = legend_page()
    assert legend.startswith("# ")
    assert all(graphical_symbols.normal_plane(glide, [(-36, 36)]) in legend for glide in "mabne")
    assert "data-op" not in legend
    assert "&lt;" not in legend


def shapes(node):
    """Each turned or placed symbol, as the data of its paths."""
    return {
        paths
        for g in node.iter(SVG + "g")
        if g.get("transform") and not is_label(g)
        if (paths := tuple(path.get("d") for path in g.findall(SVG + "path")))
    }


def styles(node):
    """Each kind of line, bracket and arc: its pattern of dashes and dots, and its arrowheads' count."""
    for holder in node.iter(SVG + "g"):
        paths = holder.findall(SVG + "path")
        for path, heads in zip(paths, [*paths[1:], None]):
            if path.get("fill") == "none" and path.get("stroke-width") in ("1.3", "1.5", "1.7", "1.8", "2.2"):
                dashes = tuple(dash == "0" for dash in path.get("stroke-dasharray", "").split()[::2])
                count = 0 if heads is None or heads.get("fill") else heads.get("d").count("z")
                yield (
                    "A" in path.get("d"),
                    path.get("stroke-width"),
                    dashes,
                    count if path.get("stroke-width") == "1.5" else bool(count),
                )


def test_every_symbol_and_line_of_every_diagram_is_in_the_legend():
    samples = [ElementTree.fromstring(svg) for svg in re.findall("<svg.*?</svg>", legend_page())]
    drawn = [root for found in pages() for root in found.roots]
    assert set().union(*map(shapes, drawn)) - set().union(*map(shapes, samples)) == set()
    assert set().union(*map(styles, drawn)) - set().union(*map(styles, samples)) == set()
