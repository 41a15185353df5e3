"""The diagrams of an entry, read back from their SVG with nothing of the code that drew them."""

import cmath
import math
import re
from functools import cache, cached_property
from typing import NamedTuple
from xml.etree import ElementTree

import numpy as np

from symatlas.algebra.triplets import parse_triplet
from symatlas.catalogue.settings import setting, settings
from symatlas.entry.entry import Entry
from symatlas.groups.descriptions import geometry
from symatlas.render.diagrams import diagrams
from symatlas.render.diagrams.frame import frame_of
from symatlas.render.diagrams.view import views

SVG = "{http://www.w3.org/2000/svg}"
NUMBER = re.compile(r"-?[\d.]+")
# In em, from Adobe's metrics of Times. The sheets' Libertinus is no wider.
WIDTHS = {"+": 0.564, "−": 0.564, ",": 0.25, "′": 0.25, "x": 0.444, "y": 0.444, "z": 0.389, "m": 0.722}
TOPS = {"+": 0.51, "−": 0.29, ",": 0.1} | dict.fromkeys("acemnpxyz", 0.45)
BOTTOMS = {",": 0.15, "y": 0.21, "p": 0.21}


def points(text):
    numbers = [float(n) for n in NUMBER.findall(text)]
    return [complex(x, y) for x, y in zip(numbers[::2], numbers[1::2])]


def place(node):
    return points(node.get("transform"))[0]


def words(label):
    """With a slash after a numerator, which stands above the line."""
    return "".join(span.text + "/" * span.get("y", "").startswith("-") for span in label.iter(SVG + "tspan"))


def is_label(node):
    return node.get("stroke") == "none" and node.find(SVG + "text") is not None


def labels(mark):
    return [words(g) for g in mark if is_label(g)]


def arc(start, a, b, degrees, large, sweep, end):
    """The centre of an elliptical arc, and points along it."""
    turn = cmath.rect(1, math.radians(degrees))
    p, q = (complex((z / turn).real / a, (z / turn).imag / b) for z in (start, end))
    rise = math.sqrt(max(1 - abs(q - p) ** 2 / 4, 0)) * (1 if sweep != large else -1)
    middle = (p + q) / 2 + 1j * rise * (q - p) / abs(q - p)
    angle = cmath.phase((q - middle) / (p - middle)) % math.tau - (0 if sweep else math.tau)
    found = [middle, *[middle + (p - middle) * cmath.rect(1, angle * k / 12) for k in range(1, 13)]]
    centre, *along = [complex(z.real * a, z.imag * b) * turn for z in found]
    return centre, along


@cache
def outline(data):
    """Path data as pairs of ends, flattened to one list."""
    ends, at, first = [], 0j, 0j
    for command, arguments in re.findall("([A-Za-z])([^A-Za-z]*)", data):
        if command == "M":
            at, *run = points(arguments)
            first = at
        elif command == "Q":
            control, end = points(arguments)
            run = [(1 - t) ** 2 * at + 2 * t * (1 - t) * control + t * t * end for t in (0.25, 0.5, 0.75, 1)]
        elif command == "A":
            *shape, x, y = map(float, NUMBER.findall(arguments))
            run = arc(at, *shape, complex(x, y))[1]
        else:
            run = {"z": lambda: [first], "H": lambda: [complex(float(arguments), at.imag)]}[command]()  # noqa: B023
        for point in run:
            ends += [at, point]
            at = point
    return ends


@cache
def ring(radius):
    return [cmath.rect(radius, math.tau * (k + step) / 12) for k in range(12) for step in (0, 1)]


@cache
def text_box(spans, size):
    """Two corners of the ink of a text whose spans are centred on their `x`, or else together on 0."""
    corners, drop = [], 0.0
    sized = [(text, x, y, dy, float(own or size)) for text, x, y, dy, own in spans]
    widths = [em * sum(WIDTHS.get(c, 0.722 if c.isupper() else 0.5) for c in text) for text, *_, em in sized]
    for (text, x, y, dy, em), width in zip(sized, widths):
        drop += float(dy or 0)
        middle, half, base = float(x or 0), (width if x else sum(widths)) / 2, float(y) + drop
        corners.append(complex(middle - half, base - em * max(TOPS.get(c, 0.69) for c in text)))
        corners.append(complex(middle + half, base + em * max(BOTTOMS.get(c, 0.01) for c in text)))
    return [complex(most(p.real for p in corners), most(p.imag for p in corners)) for most in (min, max)]


@cache
def transform(text):
    """The shift and the turn."""
    shift, turn = re.fullmatch(r"(?:translate\((.*?)\))?(?:rotate\((.*?)\))?", text).groups()
    return points(shift)[0] if shift else 0j, cmath.rect(1, math.radians(float(turn or 0)))


def role(part):
    """What a child of the picture is."""
    if not part.get("data-op"):
        if part.get("class") or is_label(part):
            return part.get("class", "name")
        return "circle" if part.tag == SVG + "g" else "outline"
    shape = part[1]
    if part.get("data-symbol") in ("m", "g"):
        return "arc" if "A" in shape.get("d") else "bracket" if shape.get("stroke-width") == "1.5" else "line"
    if shape.get("class") == "locus":
        return "in page"
    return "inclined" if shape.find("*[@stroke='#fff']") is not None else "end on"


class Ink(NamedTuple):
    """Points along all strokes, at most 2 px apart, and the boxes of all texts."""

    at: np.ndarray
    part: np.ndarray
    """For each point, the number of the picture's child that it belongs to."""
    width: np.ndarray
    """Half that of its stroke."""
    centres: np.ndarray
    halves: np.ndarray
    owners: np.ndarray
    """For each text, the number of its child."""
    roles: np.ndarray
    """For each child."""

    def gaps(self):
        """From each text to each point."""
        return gap(self.centres[:, None] - self.at, self.halves[:, None]) - self.width

    def has(self, *roles):
        return np.isin(self.roles, roles)[self.part]


def gap(offset, half):
    return np.hypot(np.maximum(abs(offset.real) - half.real, 0), np.maximum(abs(offset.imag) - half.imag, 0))


def ink(root):
    ends, strokes, texts = [], [], []

    def walk(node, part, shift, turn, is_stroked):
        tag, get = node.tag[len(SVG) :], node.attrib.get
        is_stroked = get("stroke") not in ("none", "#fff") if get("stroke") else is_stroked
        if tag == "g":
            if text := get("transform"):
                step, twist = transform(text)
                shift, turn = shift + turn * step, turn * twist
            for child in node:
                walk(child, part, shift, turn, is_stroked)
        elif tag == "text":
            spans = tuple((s.text, s.get("x"), s.get("y", get("y")), s.get("dy"), s.get("font-size")) for s in node)
            p, q = text_box(spans, get("font-size", root.get("font-size")))
            half = turn * (q - p) / 2
            texts.append((shift + turn * (p + q) / 2, complex(abs(half.real), abs(half.imag)), part))
        elif is_stroked and tag != "title":
            shape = outline(get("d")) if tag == "path" else ring(float(get("r")))
            ends.extend(shape)
            shift += turn * complex(float(get("cx", 0)), float(get("cy", 0)))
            strokes.append((len(shape) // 2, shift, turn, part, float(get("stroke-width", 1)) / 2))

    for number, child in enumerate(root):
        walk(child, number, 0j, 1, True)
    counts, *columns = zip(*strokes)
    shift, turn, part, width = (np.repeat(column, counts) for column in columns)
    start, end = (shift + turn * side for side in np.array(ends).reshape(-1, 2).T)
    steps = (abs(end - start) // 2).astype(int) + 2
    index = np.repeat(np.arange(len(steps)), steps)
    along = (np.arange(len(index)) - (np.cumsum(steps) - steps)[index]) / (steps[index] - 1)
    at = start[index] + along * (end - start)[index]
    boxes = [np.array([text[k] for text in texts], dtype=kind) for k, kind in enumerate((complex, complex, int))]
    return Ink(at, part[index], width[index], *boxes, np.array([role(child) for child in root]))


class Page:
    def __init__(self, entry):
        self.entry, self.figures = entry, diagrams(entry)
        self.roots = [ElementTree.fromstring(figure.svg) for figure in self.figures]

    def __repr__(self):
        return repr(self.entry)

    @cached_property
    def frame(self):
        return frame_of(self.entry)

    @cached_property
    def views(self):
        """At the scale of the picture, which is read from the axis or centre farthest from the origin."""
        found = views(self.frame)
        scales = []
        for mark in self.parts("end on"):
            operation = parse_triplet(mark.get("data-op")).in_setting(self.frame.change).in_space()
            if (expected := abs(found[0].project(geometry(operation).locus.translation))) > 1:
                scales.append((expected, abs(place(mark[1])) / expected))
        return [view.zoomed(max(scales)[1]) if scales else view for view in found]

    @cached_property
    def general_view(self):
        """At the scale of the last picture, which is read from its lowest line."""
        view = self.views[0]
        if len(view.lattice_edges) < 2:
            return view
        (lines,) = self.parts("outline", -1)
        return view.zoomed(max(p.imag for p in points(lines.get("d"))) / view.outline[2].imag)

    def marks(self, view=0, symbol=None):
        return [g for g in self.roots[view] if g.get("data-op") and symbol in (None, g.get("data-symbol"))]

    def parts(self, kind, view=0):
        return [part for part in self.roots[view] if role(part) == kind]

    def named(self, title, view=0):
        (mark,) = [g for g in self.marks(view) if g[0].text == title]
        return mark


@cache
def page(entry_id):
    return Page(Entry.of_setting(setting(entry_id)))


def pages(family=None):
    return [page(listed.id) for listed in settings(family)]
