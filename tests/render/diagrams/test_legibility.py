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
        elif row[found.has("in page", "circle")].min(initial=99) < 3:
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


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_labels_and_symbols_keep_apart_and_lines_stop_short_of_them(family):
    found = [
        (each, view, *fault) for each in pages(family) for view, root in enumerate(each.roots) for fault in faults(root)
    ]
    assert found == []


@pytest.mark.parametrize(
    ("shift", "fault"),
    [(4 + 0j, "a label touches end on"), (20 + 0j, "a label touches line"), (22 - 14j, "has no plain owner")],
)
def test_a_label_that_is_moved_is_found_out(shift, fault):
    root = ElementTree.fromstring(page("space:70:2").figures[0].svg)
    mark = next(mark for mark in root if mark.get("data-symbol") == "-1" and len(mark) > 2 and place(mark[1]).imag)
    at = place(mark[1]) + shift
    mark[2].set("transform", f"translate({at.real} {at.imag})")
    assert any(fault in said for said, _ in faults(root))
