"""What the diagrams show, read back from their SVG."""

import random
import re
from fractions import Fraction

import pytest

from pictures import SVG, Page, labels, page, pages, place, points
from symatlas import from_generators
from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import cross, dot, identity
from symatlas.algebra.triplets import format_triplet, parse_basis, parse_triplet
from symatlas.catalogue.settings import setting, settings
from symatlas.groups.descriptions import geometry
from symatlas.groups.family import FAMILIES
from symatlas.notation.operations import describe

HALF = Fraction(1, 2)
each_family = pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)


def assert_elements_belong(found):
    group = found.entry.group
    for view in range(len(found.roots) - 1):
        for mark in found.marks(view):
            operation = parse_triplet(mark.get("data-op"))
            assert operation in group
            assert (mark[0].tag, mark[0].text) == (SVG + "title", describe(operation, group.family))
            centring, number = map(int, mark.get("data-item").split("-")[1:])
            offset = operation.offset_from(item := group.operations_by_centring[centring][number - 1])
            assert (item.matrix, offset.denominator) == (operation.matrix, 1)
    assert "data-op" not in found.figures[-1].svg


def heights(mark, own, view):
    """Those that a reader takes from a symbol, by the rules of the legend."""
    if not view.periodic[view.along]:
        return {own}
    written = {Fraction(text) for label in labels(mark)[:1] for text in label.split(",")} or {0}
    assert own in written
    return written if mark.get("data-symbol").lstrip("-")[0] == "4" else written | {h + HALF for h in written}


def assert_elements_are_drawn(found):
    frame = found.frame
    listed = frame.elements
    for number, view in enumerate(found.views):
        drawn = {}
        for mark in found.marks(number):
            operation = parse_triplet(mark.get("data-op"))
            drawn[
                Affine.in_space(
                    operation
                    if frame.change == Affine.unit(len(operation.matrix))
                    else operation.in_setting(frame.change)
                )
            ] = mark
        assert len(drawn) == len(found.marks(number))
        shown, up = set(), identity(3)[view.along]
        for element in listed:
            if (mark := drawn.pop(element.operation, None)) is not None:
                assert mark.get("data-symbol") == element.symbol
                key, height = seen_from_above(element, up, view)
                shown |= {(key, h % 1) for h in heights(mark, height, view)} if height is not None else {(key, None)}
        assert not drawn
        for element in listed:
            key, height = seen_from_above(element, up, view)
            is_drawn = (key, height and height % 1) in shown
            assert is_drawn == is_due(element, view), (found, number, element)


def is_due(element, view):
    """All are, but planes that only touch a corner, and what lies outside the quarter of a cubic F cell."""
    direction, up = element.direction, identity(3)[view.along]
    side = HALF if view.is_cubic and len(view.group.centring) == 4 else 1
    corners = [{view.axes[0]: u, view.axes[1]: v} for u in (0, side) for v in (0, side)]
    if not direction or (direction == up and not element.is_plane):
        return side == 1 or all(element.point[axis] <= side for axis in view.axes)
    if len(view.lattice_edges) < 2 or dot(direction, up) or (side == 1 and not element.is_plane):
        return True
    normal = direction if element.is_plane else cross(direction, up)
    signs = sorted(sum(normal[i] * x for i, x in corner.items()) - dot(normal, element.point) for corner in corners)
    if not element.is_plane:
        return signs[0] <= 0 <= signs[3]
    return signs[0] < 0 < signs[3] or signs.count(0) == 2


def seen_from_above(element, up, view):
    """What tells an element from others in projection, and its height if it has one."""
    direction, point = element.direction, element.point
    period = HALF if view.is_cubic and len(view.group.centring) == 4 else 1
    kind, height = (element.symbol, direction), view.height(point)
    if not direction:
        return (kind, cross(point, up)), height
    if element.is_plane:
        if not any(cross(direction, view.level)):
            return (kind, element.intrinsic), height
        level = dot(direction, point)
        return (kind, level % period if dot(direction, up) else level), None
    if direction == up:
        return (kind, cross(point, up)), None
    if not dot(direction, view.level):
        return (kind, dot(point, cross(direction, up))), height
    return (kind, tuple(x % period for x in cross(point, direction))), None


@each_family
def test_each_drawn_element_belongs_to_the_group_and_names_its_operation(family):
    for found in pages(family):
        assert_elements_belong(found)


@each_family
def test_each_element_that_meets_the_cell_is_drawn_with_its_height(family):
    for found in pages(family):
        assert_elements_are_drawn(found)


@each_family
def test_centres_and_axes_stand_where_their_operations_put_them(family):
    for found in pages(family):
        for number in range(len(found.views)):
            for mark in found.parts("end on", number):
                operation = Affine.in_space(parse_triplet(mark.get("data-op")).in_setting(found.frame.change))
                assert abs(place(mark[1]) - found.views[number].project(geometry(operation).locus.translation)) < 0.1


@each_family
def test_the_cell_has_a_shape_that_the_group_preserves(family):
    for found in pages(family):
        view = found.views[0]
        group = view.group
        down, across = (view.edges[axis] for axis in view.axes)
        if family.name != "frieze":
            assert down.imag > 0 == across.imag < across.real
        for matrix in (Affine.in_space(operation).matrix for operation in group.operations):
            images = [view.project(tuple(row[axis] for row in matrix)) for axis in view.axes]
            if matrix[view.along][view.along]:
                assert [abs(p) for p in (*images, sum(images))] == pytest.approx(
                    [abs(down), abs(across), abs(down + across)]
                )


def circles(found):
    """Each circle's place, its labels, and whether it has a comma."""
    return [
        (place(g), labels(g), any(p.get("stroke") == "none" for p in g.findall(SVG + "path")))
        for g in found.parts("circle", -1)
    ]


@each_family
def test_the_cell_holds_every_point_of_the_general_position_and_no_two_circles_touch(family):
    for found in pages(family):
        view, shown = found.general_view, circles(found)
        if view.lattice_edges:  # Shrunk and moved, so that a circle on an edge counts once.
            shown = [
                c
                for c in shown
                if view.holds(c[0] + 0.002 * view.middle)
                or (len(view.lattice_edges) == 1 and 0 <= c[0].real < view.lattice_edges[0].real)
            ]
        count = sum(len(texts) or 1 for _, texts, _ in shown) * (4 if view.is_quarter else 1)
        assert count == len(view.group.cell_operations), found
        places = [at for at, _, _ in circles(found)]
        assert all(abs(p - q) > 15 for i, p in enumerate(places) for q in places[:i]), found


def test_p2_1_over_c_has_the_printed_heights_and_commas():
    assert {(*texts, comma) for _, texts, comma in circles(page("space:14:b1"))} == {
        ("+", False),
        ("−", True),
        ("1/2+", False),
        ("1/2−", True),
    }


def test_points_above_one_another_share_a_split_circle():
    assert {(*texts, comma) for _, texts, comma in circles(page("space:176"))} == {
        ("+", "1/2−", True),
        ("1/2+", "−", True),
    }


def tails(entry_id, symbol):
    shape = page(entry_id).marks(symbol=symbol)[0][1]
    return [points(tail) for tail in shape.findall(SVG + "path")[-1].get("d").split("M")[1:]]


@pytest.mark.parametrize(
    ("right", "left", "order", "step", "count"),
    [(76, 78, 4, 1, 4), (144, 145, 3, 1, 3), (169, 170, 6, 1, 6), (171, 172, 6, 2, 3)],
)
def test_enantiomorphic_screws_have_mirrored_tails(right, left, order, step, count):
    own, other = tails(f"space:{right}", f"{order}_{step}"), tails(f"space:{left}", f"{order}_{order - step}")
    assert len(own) == count
    assert {tuple(-p.conjugate() for p in tail) for tail in own} == set(map(tuple, other))
    assert all((end / start).imag < 0 for start, end in own)  # Anticlockwise, as y runs down the page.


STYLES = {"": "solid", "-": "dashed", ".": "dotted", "-.": "dash-dotted", "-..": "double-dotted"}


def style(mark):
    dashes = mark[1].get("stroke-dasharray", "").split()[::2]
    return STYLES["".join("." if dash == "0" else "-" for dash in dashes)] + " with arrows" * (len(mark) > 2)


@pytest.mark.parametrize(
    ("entry_id", "view", "expected"),
    [
        ("space:62", 0, {"solid", "dash-dotted"}),
        ("space:55", 0, {"dashed"}),
        ("space:27", 0, {"dotted"}),
        ("space:39", 0, {"double-dotted", "solid", "dotted"}),
        ("space:43", 0, {"dash-dotted with arrows"}),
        ("space:15:b1", 2, {"dotted", "dash-dotted"}),
        ("space:160:H", 0, {"solid", "dashed"}),
        ("space:161:H", 0, {"dotted", "dash-dotted"}),
        ("space:107", 0, {"solid", "dash-dotted", "double-dotted"}),
        ("plane:12", 0, {"solid", "dashed"}),
    ],
)
def test_planes_normal_to_the_page_have_the_printed_lines(entry_id, view, expected):
    assert {style(mark) for mark in page(entry_id).parts("line", view)} == expected


@pytest.mark.parametrize(
    ("title", "heading"),
    [("d(1/4,0,1/4) x,1/8,z", 1j), ("d(1/4,0,-1/4) x,3/8,z", -1j), ("d(0,1/4,1/4) 1/8,y,z", 1)],
)
def test_the_arrows_of_a_d_glide_point_where_it_rises(title, heading):
    tip, _, notch, _ = points(page("space:43").named(title)[2].get("d"))[:4]
    assert (tip - notch) / abs(tip - notch) == pytest.approx(heading)


def test_fddd_has_a_bracket_for_each_diagonal_with_its_height():
    found = page("space:70:1")
    brackets = {mark[0].text: labels(mark) for mark in found.marks(symbol="g") if labels(mark)}
    assert brackets == {"d(1/4,1/4,0) x,y,1/8": ["1/8"], "d(1/4,-1/4,0) x,y,3/8": ["3/8"]}


def test_an_inclined_axis_has_its_dot_at_height_0_and_its_symbol_where_it_rises():
    found = page("space:198")
    (mark,) = [m for m in found.marks(symbol="3") if m[0].text == "3+ x,x,x"]
    assert (mark[3].tag, mark[3].get("cx"), mark[3].get("cy")) == (SVG + "circle", None, None)
    assert place(mark[1]).real == place(mark[1]).imag > 0


@pytest.mark.parametrize(
    ("entry_id", "edges"),
    [("space:14:b1", "bacb"), ("space:14:c1", "cbac"), ("space:62", "cbac"), ("space:77", "cc"), ("rod:41:1", "cbc")],
)
def test_projections(entry_id, edges):
    figures = page(entry_id).figures
    assert "".join(figure.caption[-1] for figure in figures) == edges
    assert [figure.kind for figure in figures] == ["elements"] * (len(edges) - 1) + ["general"]


@each_family
def test_diagrams_can_be_inlined_and_have_few_tab_stops(family):
    for found in pages(family):
        assert sum(len(figure.svg.encode()) for figure in found.figures) < 250_000
        for figure, root in zip(found.figures, found.roots):
            assert not re.search(r"\n| id=|var\(|nan|inf", figure.svg)
            assert (float(root.get("width")), float(root.get("height"))) == (figure.width, figure.height)
            assert bool(root.findall("*[@data-op]")) <= figure.svg.count('tabindex="0"') <= 20


def moved(entry_id, basis, origin):
    """A listed group as a user might give it, in another cell and with another origin."""
    group = setting(entry_id).group
    change = Affine.of(parse_basis(basis), parse_triplet(origin).translation)
    generators = [*map(Affine.shift, group.lattice), *(group.operations[g] for g in group.generators)]
    return from_generators([format_triplet(op.in_setting(change)) for op in generators], group.family.name)


@pytest.mark.parametrize(
    ("entry_id", "basis", "origin", "caption"),
    [
        ("space:62", "a,b,c", "1/7,3/11,5/16", "along c"),
        ("space:92", "c,a,b", "0,0,0", "along a"),
        ("space:141:2", "a-b,a+b,c", "0,0,0", "along c"),
        ("space:194", "a,a+2b,c", "0,0,0", "along c"),
        ("space:14:b1", "a+7c,b,2c", "0,0,0", "along b"),
        ("space:230", "a,b,c", "1/7,3/11,5/16", "along c, with inclined ones marked at height 3/16"),
        ("space:225", "1/2b+1/2c,1/2a+1/2c,1/2a+1/2b", "0,0,0", "along c′, in the cell a′ = "),
        ("space:221", "3a,3b,3c", "0,0,0", "along c′, in the cell a′ = 1/3a, b′ = 1/3b, c′ = 1/3c"),
        ("space:167:R", "a,b,c", "1/7,0,0", "along c′, in the cell a′ = "),
        ("space:77", "a,1000a+b,c", "0,0,0", "along c′, in the cell a′ = "),
        ("layer:52:2", "a,b,c", "1/7,3/11,5/16", "along c"),
        ("layer:61", "a,b,a+c", "0,0,0", "along c′, in the cell a′ = "),
        ("rod:41:1", "a,b,c", "1/7,3/11,5/16", "along c, with O at −1/7,−3/11,0"),
        ("frieze:7", "a,b", "1/7,3/11", ", with O at 0,−3/11"),
    ],
)
def test_unlisted_settings_keep_their_cell_or_say_which_is_drawn(entry_id, basis, origin, caption):
    found = Page(moved(entry_id, basis, origin))
    assert caption in found.figures[0].caption
    assert ("cell" in caption) == ("cell" in found.figures[0].caption)
    assert_elements_belong(found)
    assert_elements_are_drawn(found)


def test_a_cubic_group_with_its_origin_at_another_height_has_the_listed_inclined_elements():
    def inclined(found):
        return sorted(path.get("d") for part in found.parts("inclined") for path in part.findall(SVG + "path"))

    assert inclined(Page(moved("space:198", "a,b,c", "0,0,-1/7"))) == inclined(page("space:198")) != []


@pytest.mark.parametrize("seed", range(60))
def test_any_group_is_drawn_truly_in_a_random_cell(seed):
    choose = random.Random(seed).choice
    listed = choose(settings(choose(list(FAMILIES.values()))))
    bases = {
        "space": ["a,b,c", "b,c,a", "a,b,2c", "2a,b,c", "a+b,-a+b,c", "a,a+b,a+c", "a,b,3c"],
        "layer": ["a,b,c", "b,-a,c", "2a,b,c", "a+b,-a+b,c", "a,a+b,a+2c"],
        "rod": ["a,b,c", "a,b,2c", "a+b,-a+b,c", "a+c,b,c", "2a,b,3c"],
        "plane": ["a,b", "a,a+b", "2a,b", "a+b,-a+b"],
        "frieze": ["a,b", "2a,b", "a,a+b"],
    }
    origin = ",".join(choose(["0", "1/4", "1/7", "3/11"]) for _ in range(listed.family.dimension))
    found = Page(moved(listed.id, choose(bases[listed.family.name]), origin))
    assert_elements_belong(found)
    assert_elements_are_drawn(found)
