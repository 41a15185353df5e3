"""Nothing in a diagram runs into anything else, and each height has one plain owner."""

from xml.etree import ElementTree

import numpy as np
import pytest

from pictures import SVG, gap, ink, page, pages, place, points
from symatlas.groups.family import FAMILIES

OWNERS = ("end on", "in page", "bracket", "circle")


def label_faults(root, found):
    between = gap(found.centres[:, None] - found.centres, found.halves[:, None] + found.halves)
    np.fill_diagonal(between, 99)
    gaps, roles = found.gaps(), found.roles[found.owners]
    rivals, symbols = found.has(*OWNERS), found.has("end on")
    for text, (owner, role, row) in enumerate(zip(found.owners, roles, gaps)):
        if between[text].min() < 2.5:
            yield "a label touches another", found.centres[text]
        for part in set(found.part[row < 0.4]):
            yield f"a label touches {found.roles[part]}", found.centres[text]
        if role in OWNERS:
            own = found.part == owner
            if role == "end on":  # A centre and the axis through it are one symbol.
                own |= symbols & (abs(found.at - place(root[owner][1])) < 13)
            if (distance := row[own].min()) > 11 or distance + 1.5 > row[rivals & ~own].min(initial=99):
                yield f"a height of {role} has no plain owner", found.centres[text]
        elif found.has("circle").any() or row[found.has("in page")].min(initial=99) < 3:
            yield "a name could be a height", found.centres[text]


def symbol_faults(root, found):
    lines, solid = found.has("line", "outline", "arc"), found.has("end on", "in page", "inclined", "circle")
    at, part, width = found.at[lines], found.part[lines], found.width[lines]
    places = {}
    for number in np.flatnonzero(found.roles == "end on"):
        places.setdefault(place(root[number][1]), []).append(number)
    for centre, numbers in places.items():
        if sum(root[number].get("data-symbol") != "-1" for number in numbers) > 1:
            yield "two axes share a place", centre
        own = (found.part == numbers[0]) | (found.part == numbers[-1])
        shape, near = found.at[own], abs(at - centre) < 17
        if (abs(at[near, None] - shape) - width[near, None]).min(initial=99) < 1.5:
            yield "a line runs up to a symbol", centre
    # All other symbols keep apart too. Stems of inclined axes meet at their feet, and across a rod they coincide.
    at, part = found.at[solid], found.part[solid]
    squares = np.round(at.real / 1.5) * 1e4 + np.round(at.imag / 1.5)
    order = np.argsort(squares, kind="stable")
    for first in np.flatnonzero((np.diff(squares[order]) == 0) & (np.diff(part[order]) != 0)):
        pair, where = part[order[first : first + 2]], at[order[first]]
        roles = set(found.roles[pair])
        if "inclined" in roles:
            stems = [root[n].find(SVG + "path").get("d") for n in pair if found.roles[n] == "inclined"]
            if any(on_stem(where, stem) for stem in stems):
                continue
        if roles != {"end on"} or place(root[pair[0]][1]) != place(root[pair[1]][1]):
            yield f"symbols overlap: {sorted(roles)}", where


def edge_faults(root, found):
    """A level edge of a polyhedron that ends at a label reads as a minus sign."""
    for path in root.findall(f"*[@class='polyhedra']/{SVG}path"):
        ends = np.array(points(path.get("d"))).reshape(-1, 2)
        for end in ends[abs(np.diff(ends.imag)[:, 0]) < 0.2].flat:
            if ((abs((found.centres - end).imag) < 3) & (gap(found.centres - end, found.halves) < 4)).any():
                yield "an edge could be a sign", end


def on_stem(point, data):
    start, end = points(data)
    seen = (point - start) / (end - start) * abs(end - start)
    return abs(seen.imag) < 3 and -3 < seen.real < abs(end - start) + 1


def faults(root):
    found = ink(root)
    left, top, width, height = map(float, root.get("viewBox").split())
    middle, half = complex(left + width / 2, top + height / 2), complex(width, height) / 2
    if gap(found.at - middle, half).any() or gap(found.centres - middle, half - found.halves).any():
        yield "ink is cut off", middle
    yield from label_faults(root, found)
    yield from symbol_faults(root, found)
    yield from edge_faults(root, found)


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_labels_and_symbols_keep_apart_and_lines_stop_short_of_them(family):
    found = [
        (each, view, *fault) for each in pages(family) for view, root in enumerate(each.roots) for fault in faults(root)
    ]
    assert found == []


def spoiled(root, node, at):
    """What is wrong with a picture once this part of it is moved there."""
    assert not list(faults(root))
    node.set("transform", f"translate({at.real} {at.imag})")
    return " ".join(said for said, _ in faults(root))


def copy_of(entry_id, figure=0):
    return ElementTree.fromstring(page(entry_id).figures[figure].svg)


@pytest.mark.parametrize(
    ("shift", "fault"),
    [
        (4, "a label touches end on"),
        (20, "a label touches line"),
        (22 - 14j, "has no plain owner"),
        (999, "ink is cut off"),
    ],
)
def test_a_label_that_is_moved_is_found_out(shift, fault):
    root = copy_of("space:70:2")
    mark = next(mark for mark in root if mark.get("data-symbol") == "-1" and len(mark) > 2 and place(mark[1]).imag)
    assert fault in spoiled(root, mark[2], place(mark[1]) + shift)


def test_a_label_that_is_moved_on_to_another_is_found_out():
    root = copy_of("space:70:2")
    one, other, *_ = (mark[2] for mark in root if mark.get("data-symbol") == "-1" and len(mark) > 2)
    assert "a label touches another" in spoiled(root, one, place(other) + 5)


@pytest.mark.parametrize(
    ("shift", "fault"), [(0, "two axes share a place"), (3, "symbols overlap"), (25, "a line runs up to a symbol")]
)
def test_a_symbol_that_is_moved_is_found_out(shift, fault):
    root = copy_of("plane:11")
    one, other, *_ = (mark[1] for mark in root if mark.get("data-symbol") == "4")
    assert fault in spoiled(root, other, place(one) + shift)


def test_a_label_that_is_moved_to_the_end_of_an_edge_is_found_out():
    root = copy_of("space:227:1", -1)
    ends = points(root.findall(f"*[@class='polyhedra']/{SVG}path")[-1].get("d"))
    end = next(p for p, q in zip(ends[::2], ends[1::2]) if p.imag == q.imag)
    circle = root[-1]
    assert "an edge could be a sign" in spoiled(root, circle[-1], end - place(circle))
