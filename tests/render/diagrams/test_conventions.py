"""The book's conventions: its views, brackets, inserts and clusters, and like pictures at like points."""

import re
from collections import defaultdict
from fractions import Fraction
from itertools import pairwise, product

import pytest

from pictures import NUMBER, SVG, Page, arc, is_label, labels, page, pages, place, points, words
from symatlas.algebra.matrices import padded
from symatlas.algebra.triplets import parse_triplet
from symatlas.catalogue.settings import types
from symatlas.groups.family import FAMILIES, SPACE


def cubic():
    return [found for found in pages(SPACE) if found.entry.number >= 195]


def setting_symbols(found):
    """For each view, the one above it and the one at its left."""
    return [[words(part) for part in found.parts("setting", view)] for view in range(3)]


def test_the_views_of_cmm2_bear_the_printed_symbols():
    assert setting_symbols(page("space:35")) == [["Cmm2", "Cmm2"], ["Bm2m", "A2mm"], ["A2mm", "Bm2m"]]


def test_the_six_symbols_are_those_of_the_six_settings():
    order = ["", "ba-c", "a-cb", "cab", "-cba", "bca"]
    for number in range(16, 75):
        listed = {each.label.lstrip("12"): each.short.replace("_", "") for each in types(SPACE)[number]}
        for each in types(SPACE)[number]:
            shown = [symbol for pair in setting_symbols(page(each.id)) for symbol in pair]
            assert shown[0] == each.short.replace("_", "")
            assert set(shown) == set(listed.values())
            if not each.label.lstrip("12"):
                assert all(listed.get(label, symbol) == symbol for label, symbol in zip(order, shown))


def test_side_views_share_an_edge_with_the_first_and_are_not_mirror_images():
    for found in pages():
        first, *others = found.views
        for view, shared, measure in zip(others, first.axes, (lambda edge: edge.imag, lambda edge: edge.real)):
            assert shared in view.axes
            assert measure(view.edges[shared]) > 0
        for view in others:
            one, two = (view.edges[(view.along + turn) % 3] for turn in (1, 2))
            assert (two / one).imag < 0, found  # Anticlockwise, as the page's y runs down.
    first, right, below = page("space:62").views
    assert (right.edges[0], below.edges[1]) == pytest.approx(first.edges[:2])


def test_brackets_nest():
    nested = 0
    for found in pages():
        for view in range(len(found.views)):
            brackets = [points(mark[1].get("d")) for mark in found.parts("bracket", view)]
            for outer, inner in pairwise(brackets):
                step, nested = inner[1] - outer[1], nested + 1
                assert abs(step) < 13
                assert ((outer[0] - outer[1]) / step).imag > 0 > ((outer[2] - outer[1]) / step).imag
    assert nested > 100


def arcs(mark):
    """The centre of each piece, and its ends."""
    for start, rest in re.findall("M([^A]*)A([^M]*)", mark[1].get("d")):
        *shape, x, y = map(float, NUMBER.findall(rest))
        yield arc(points(start)[0], *shape, complex(x, y))[0], points(start)[0], complex(x, y)


def inserts(found):
    """By twentyfourths of the cell, the planes that have an arc there."""
    unit, centres = abs(found.views[0].edges[0]) / 24, defaultdict(set)
    for mark in found.parts("arc"):
        for centre, _, _ in arcs(mark):
            centres[round(centre.real / unit), round(centre.imag / unit)].add(mark.get("data-op"))
    return centres


def test_inserts_stand_wherever_inclined_planes_meet():
    assert set(inserts(page("space:227:1"))) == set(product((0, 6, 12), repeat=2))
    assert set(inserts(page("space:221"))) == set(product((0, 12, 24), repeat=2))
    for found in cubic():
        assert [len(planes) for planes in inserts(found).values()] == [4] * 9 * (found.entry.number >= 215), found


def sides(part, at=0j):
    """On which its labels stand, as points of a small circle."""
    return [4 * (place(g) - at) / abs(place(g) - at) for g in part if is_label(g)]


def feet(found):
    """The mark of each inclined axis of a cubic group, the axis, and where it passes height 0."""
    project, elements = found.views[0].project, {element.operation: element for element in found.frame.elements}
    for part in found.parts("inclined"):
        axis = elements[parse_triplet(part.get("data-op"))]
        yield part, axis, project(axis.point) - project(axis.direction) * float(axis.point[2] / axis.direction[2])


def element_features(found, number):
    """Each has a point, a kind, offsets from the point, and heights."""
    view = found.views[number]
    for part in found.parts("end on", number):
        at = place(part[1])
        yield at, (part.get("data-symbol"), part[1][0].get("d")), sides(part, at), labels(part)
    for part in found.parts("in page", number):
        for g in part.findall(SVG + "g"):
            if not is_label(g) and view.holds(place(g), 0.1):
                yield place(g), ("inversion point", g.get("transform").partition(")")[2]), [], []
    if view.is_cubic:
        for part, axis, foot in feet(found):
            # A centring vector that changes the height moves the foot elsewhere.
            yield foot, ("at height 0", axis.symbol, axis.direction), [p - foot for p in points(part[2].get("d"))], []
        unit = abs(view.edges[0]) / 24
        for part in found.parts("arc"):
            for centre, start, end in arcs(part):
                at = unit * complex(round(centre.real / unit), round(centre.imag / unit))
                yield at, ("at height 0", part[1].get("stroke-dasharray"), len(part)), [start - at, end - at], []


def circle_features(found):
    for g in found.parts("circle", -1):
        yield place(g), ("circle", *[path.get("d") for path in g.findall(SVG + "path")]), sides(g), labels(g)


def assert_alike(found, view, features):
    """A translation that changes the height may change what is written, or leave it unwritten, but nothing else."""
    by_kind = defaultdict(list)
    for at, kind, *rest in features:
        by_kind[kind].append((at, *rest))
    vectors = map(padded, (*view.group.family.translations, *view.group.centring))
    steps = {(sign * view.project(t), t[view.along] % 1 == 0) for t in vectors for sign in (1, -1) if view.project(t)}
    for (kind, drawn), (step, is_level) in product(by_kind.items(), steps):
        for at, offsets, heights in drawn:
            if view.holds(at + step, 0.2) and (is_level or kind[0] != "at height 0"):
                assert any(
                    all(abs(p - q) < 0.6 for p, q in zip(own, offsets)) and (texts == heights or not is_level)
                    for other, own, texts in drawn
                    if abs(other - at - step) < 0.4
                ), (found, kind, at, step)


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_points_that_a_translation_relates_are_drawn_alike(family):
    for found in pages(family):
        for number, view in enumerate(found.views):
            assert_alike(found, view, element_features(found, number))
        if found.views[0].lattice_edges:
            assert_alike(found, found.general_view, circle_features(found))


@pytest.mark.parametrize("kind", ["arc", "inclined", "end on"])
def test_a_symbol_that_is_missing_at_one_of_its_translates_is_found_out(kind):
    found = Page(page("space:221").entry)
    found.roots[0].remove(found.parts(kind)[0])
    with pytest.raises(AssertionError):
        assert_alike(found, found.views[0], element_features(found, 0))


def test_only_cubic_f_groups_show_a_quarter():
    for found in pages():
        is_due = found.entry.number >= 195 and found.entry.short[0] == "F"
        assert {"quarter" in figure.caption for figure in found.figures} == {is_due}


def test_an_inclined_axis_shows_its_stem_on_both_sides_and_no_line_runs_along_it():
    for found in cubic():
        lines = [points(part[1].get("d")) for part in found.parts("line")] + [
            points(p.get("d")) for p in found.parts("outline")
        ]
        pieces = [piece for line in lines for piece in zip(line[::2], line[1::2])]
        for mark in found.parts("inclined"):
            (start, end), at = points(mark[2].get("d")), place(mark[1])
            assert abs(at - start) >= 7
            assert abs(end - at) >= 10
            for piece in pieces:
                p, q = sorted(((point - start) / (end - start) for point in piece), key=lambda point: point.real)
                assert abs(p.imag) + abs(q.imag) > 0.05 or q.real < 0.05 or (p.real - 1) * abs(end - start) > 4, (
                    found,
                    mark[0].text,
                )


def test_an_inclined_3_bar_has_one_open_circle_at_its_foot():
    """That of a centre serves for it. Others beside that would read as centres that do not exist."""
    for found in cubic():
        centres = [place(part[1]) for part in found.marks(symbol="-1")]
        for mark, _, foot in feet(found):
            is_open = len(mark) > 3 and mark[3].get("fill") == "#fff"
            is_on_centre = any(abs(foot - at) < 0.2 for at in centres)
            assert is_open == (mark.get("data-symbol") == "-3" and not is_on_centre), (found, mark[0].text)


def test_a_horizontal_fourfold_axis_is_a_parallelogram():
    mark = next(part for part in page("space:221").parts("in page") if part.get("data-symbol") == "4")
    a, b, c, d = points(mark.find(SVG + "g")[0].get("d"))
    assert a - b == pytest.approx(d - c, abs=0.11)
    assert abs(b - a) != pytest.approx(abs(b - c), abs=1)
    assert abs(c - a) != pytest.approx(abs(d - b), abs=1)


def test_a_cubic_rotoinversion_axis_shows_all_its_heights():
    def heights(found):
        return [labels(mark) for mark in found.parts("end on") if mark.get("data-symbol") == "-4"]

    assert {text for (text,) in heights(page("space:230"))} == {"1/8,5/8", "3/8,7/8"}
    assert {text for (text,) in heights(page("space:215"))} == {"0,1/2"}
    for found in cubic():
        for (text,) in heights(found):
            low, high = map(Fraction, text.split(","))
            assert high - low == Fraction(1, 2)


@pytest.mark.parametrize(
    ("entry_id", "size"), [("plane:11", 2), ("plane:15", 2), ("plane:17", 2), ("space:35", 4), ("space:178", 2)]
)
def test_points_gather_in_the_printed_pairs_and_fours(entry_id, size):
    places = [place(g) for g in page(entry_id).parts("circle", -1)]
    for at in places:
        distances = sorted(abs(other - at) for other in places)
        assert distances[size] > 1.5 * distances[size - 1]


@pytest.mark.parametrize(
    ("entry_id", "sides"),
    [("space:198", {3}), ("space:205", {3}), ("space:215", {4, 6}), ("space:221", {4, 6, 8}), ("space:207", {3, 4})],
    ids=["triangle", "antiprism", "truncated octahedron", "truncated cuboctahedron", "snub cube"],
)
def test_cubic_clusters_are_the_polyhedra_of_their_site_symmetry(entry_id, sides):
    found = page(entry_id)
    (polyhedra,) = found.parts("polyhedra", -1)
    faces = [points(face) for path in polyhedra[0] for face in path.get("d").split("z")[:-1]]
    assert set(map(len, faces)) == sides
    places = [place(g) for g in found.parts("circle", -1)]
    assert all(min(abs(corner - at) for at in places) < 0.2 for face in faces for corner in face)


def test_every_cubic_group_has_polyhedra():
    assert all(len(found.parts("polyhedra", -1)[0][0]) for found in cubic())
