"""The data of the view in three dimensions, as written out, against the operations of every entry."""

import json
import re
from fractions import Fraction
from functools import cache
from itertools import product

import numpy as np
import pytest

import symatlas
from engine import defaults, random_change
from symatlas.algebra.affine import Affine
from symatlas.algebra.triplets import format_triplet, parse_triplet
from symatlas.catalogue.settings import settings
from symatlas.entry.entry import Entry
from symatlas.groups.family import LAYER, ROD, SPACE
from symatlas.render.entry import html
from symatlas.render.solid import STEPS, solid_json, written
from symatlas.render.solid.scene import scene_of

SAMPLES = ["space", "layer", "rod", "unlisted"]
TRACES = {"2": -1, "3": 0, "4": 1, "6": 2, "-1": -3, "-3": 0, "-4": -1, "-6": -2}


def unlisted():
    """In skewed and doubled cells, with awkward origins."""
    for family, stride in ((SPACE, 14), (LAYER, 9), (ROD, 9)):
        for seed, setting in enumerate(defaults(family)[::-stride]):
            change = random_change(family, seed, shears=1 + seed % 4, stretch=seed % 3 == 1)
            generators = [*map(Affine.shift, setting.group.lattice), *setting.group.operations]
            triplets = [format_triplet(op.in_setting(change)) for op in generators]
            yield symatlas.from_generators(triplets, family=family.name)


@cache
def arrays(operation):
    return np.array(operation.matrix, float), np.array(operation.numerators) / operation.denominator


def points(steps):
    return np.reshape(steps, (-1, 3)) / STEPS


class View:
    def __init__(self, entry):
        scene = scene_of(entry)
        self.entry, self.data, self.frame = entry, written(scene), scene.frame
        self.periodic = np.array(self.data["periodic"])
        self.matrices, self.shifts = map(np.array, zip(*map(arrays, self.frame.group.cell_operations)))
        # Coordinates are rounded to a step, and a matrix magnifies that.
        self.rounding = (1 + abs(self.matrices).sum(axis=2).max()) / STEPS

    def __repr__(self):
        return repr(self.entry)

    def operation(self, triplet):
        """In the coordinates of the drawing."""
        operation = parse_triplet(triplet)
        return operation if self.entry.listed else operation.in_setting(self.frame.change)

    def coincide(self, these, those):
        """For each pair of points, whether whole cells lead from one to the other."""
        gaps = these[:, None] - those[None]
        return abs(gaps - self.periodic * gaps.round()).max(axis=2) < self.rounding


@cache
def views(sample):
    listed = [Entry.of_setting(setting) for setting in settings() if setting.family.name == sample]
    return [View(entry) for entry in listed or unlisted()]


def data_of(name):
    return written(scene_of(symatlas.group(name)))


def volume(body):
    """By tetrahedra from an inner point to a fan on each face, which is right only if the corners are in order."""
    faces = [points(face) for face in body["faces"]]
    inner = np.concatenate(faces).mean(axis=0)
    fans = [face[[0, k - 1, k]] - inner for face in faces for k in range(2, len(face))]
    return abs(np.linalg.det(fans)).sum() / 6


@pytest.mark.parametrize("sample", SAMPLES)
def test_every_operation_keeps_the_lengths_and_angles_of_a_right_handed_cell(sample):
    for view in views(sample):
        basis = np.array(view.data["basis"])
        metric = basis @ basis.T
        assert abs(view.matrices.mT @ metric @ view.matrices - metric).max() < 1e-3 * metric.max(), view
        assert np.linalg.det(basis) > 0 and np.linalg.det(arrays(view.frame.change)[0]) > 0, view
        assert not (view.entry.listed and view.data["remark"]), view


@pytest.mark.parametrize("sample", SAMPLES)
def test_each_figure_lies_where_its_operation_acts_as_its_kind_says(sample):
    """All corners of a screw or glide move by one vector, along the figure; a rotoinversion reverses its axis."""
    for view in filter(lambda view: view.data["figures"], views(sample)):
        rows, listed = [], view.entry.group.operations_by_centring
        for place, corners, glides, _, triplet, _, item in view.data["figures"]:
            kind, (_, centring, number) = view.data["kinds"][place], item.split("-")
            assert parse_triplet(triplet).reduced(view.data["periodic"]) == listed[int(centring)][int(number) - 1]
            plane, symbol = kind["shape"] == "plane", kind["symbol"]
            sign = -1 if symbol[0] == "-" and kind["shape"] == "axis" else 1
            slides = "_" in symbol or (plane and symbol != "m")
            facts = *arrays(view.operation(triplet)), 1 if plane else TRACES[symbol.split("_")[0]], sign, slides
            assert bool(glides) == (plane and slides)
            rows += [(corners[:3], corners[k : k + 3], *facts) for k in range(0, len(corners), 3)]
        first, corner, matrix, shift, trace, sign, slides = map(np.array, zip(*rows))
        first, corner = first / STEPS, corner / STEPS
        along, slide = corner - first, np.einsum("nij,nj->ni", matrix, first) + shift - first
        for vector in (along, slide):
            assert (
                abs(np.einsum("nij,nj->ni", matrix, vector) - sign[:, None] * vector).max() < view.rounding**2 * STEPS
            ), view
        assert (matrix.trace(axis1=1, axis2=2) == trace).all(), view
        assert ((abs(slide).max(axis=1) > view.rounding) == slides)[sign > 0].all(), view
        assert (abs(corner - 0.5) <= 0.5)[:, view.periodic].all(), view


@pytest.mark.parametrize("sample", SAMPLES)
def test_the_generators_carry_each_figure_on_to_one_of_its_order(sample):
    """So none is missing. A point inside each figure is moved, brought back into the cell, and sought."""
    for view in views(sample):
        classes = {}
        for place, corners, *_ in view.data["figures"]:
            shape, symbol, _ = view.data["kinds"][place].values()
            order = symbol == "m" if shape == "plane" else symbol.split("_")[0], "_" in symbol
            classes.setdefault((shape, order), []).append(corners)
        generators = list(view.frame.group.generators)
        for (shape, _), members in classes.items():
            size = {"point": 1, "axis": 2, "plane": 3}[shape]
            spans = points([corners[: 3 * size] for corners in members]).reshape(-1, size, 3)
            weights = np.array([0.2371, 0.3517, 0.4112][:size])
            inner = (weights / weights.sum()) @ spans
            images = (inner @ view.matrices[generators].mT + view.shifts[generators, None]).reshape(-1, 3)
            images -= view.periodic * np.floor(images)
            directions = spans[:, 1:] - spans[:, :1]
            across = np.eye(3) - (np.linalg.pinv(directions) @ directions if size > 1 else 0)
            misses = abs((images[None] - spans[:, :1]) @ across).max(axis=2).min(axis=0)
            # A short figure's direction suffers more from rounding than its corners do.
            assert misses.max() < 3 * view.rounding or (size == 1 and view.coincide(images, inner).any(1).all()), view


@pytest.mark.parametrize("sample", SAMPLES)
def test_each_orbit_is_all_the_images_of_its_first_point_with_their_hands(sample):
    for view in views(sample):
        improper = np.linalg.det(view.matrices) < 0
        cells = Fraction(len(view.matrices), len(view.entry.group.cell_operations))
        for orbit, position in zip(view.data["orbits"], view.entry.positions, strict=True):
            shown = points(orbit["points"])
            leads = view.coincide(view.matrices @ shown[0] + view.shifts, shown)
            assert leads.any(axis=0).all() and leads.any(axis=1).all(), (view, orbit["name"])
            assert len(leads) == leads[:, 0].sum() * position.multiplicity * cells, (view, orbit["name"])
            assert (shown < 1)[:, view.periodic].all(axis=1).sum() == position.multiplicity * cells
            assert orbit["handed"] != improper[leads[:, 0]].any()
            if orbit["handed"]:
                hands = [view.data["mirrored"][place] for place in orbit["operations"]]
                assert hands == improper[leads.argmax(axis=0)].tolist(), (view, orbit["name"])


@pytest.mark.parametrize("sample", SAMPLES)
def test_the_images_of_the_asymmetric_unit_have_the_volume_of_the_cell(sample):
    for view in views(sample):
        unit, cell = view.data["unit"], view.data["cell"]
        assert volume(unit) * len(view.matrices) == pytest.approx(volume(cell), rel=0.01), view
        for body in (unit, cell):
            corners = {tuple(edge[k : k + 3]) for edge in body["edges"] for k in (0, 3)}
            assert len(corners) - len(body["edges"]) + len(body["faces"]) == 2, view


def test_each_view_opens_with_something_to_see_and_a_cubic_one_with_little():
    for view in views("space") + views("layer") + views("rod"):
        data = view.data
        on = [row for row in data["figures"] if data["kinds"][row[0]]["on"] and (row[3] or not data["thinned"])]
        assert on or len(view.entry.group.operations) == 1, view
        if view.entry.system == "cubic":
            assert 7 <= len(on) <= 13, view


def test_p21_c_is_as_in_the_book():
    data = data_of("space:14:b1")
    found = {}
    for place, corners, *_ in data["figures"]:
        found.setdefault(data["kinds"][place]["symbol"], set()).add(frozenset(map(tuple, points(corners))))
    halves, quarters = (0, 0.5, 1), (0.25, 0.75)
    assert found == {
        "-1": {frozenset([point]) for point in product(halves, repeat=3)},
        "2_1": {frozenset(product([x], (0, 1), [z])) for x in halves for z in quarters},
        "c": {frozenset(product((0, 1), [y], (0, 1))) for y in quarters},
    }


@pytest.mark.parametrize(
    ("name", "letters"), [("space:62", "amn"), ("space:64", "bcemn"), ("space:70:2", "d"), ("space:39", "cem")]
)
def test_planes_have_the_letters_of_the_extended_symbol(name, letters):
    assert "".join(kind["symbol"] for kind in data_of(name)["kinds"] if kind["shape"] == "plane") == letters


@pytest.mark.parametrize("sample", ["space", "layer", "rod"])
def test_the_inversion_points_that_are_no_centres_are_the_positions_with_site_symmetry_4_bar(sample):
    for view in views(sample):
        data = view.data
        marked = {
            tuple(row[1]) for row in data["figures"] if len(row[1]) == 3 and data["kinds"][row[0]]["symbol"] == "-4"
        }
        orbits = [orbit for orbit in data["orbits"] if "-4" in orbit["symmetry"]]
        assert marked == {tuple(p) for orbit in orbits for p in np.reshape(orbit["points"], (-1, 3))}, view


def test_a_skewed_cell_is_shown_as_it_is_unless_it_is_a_sliver():
    skewed, sliver = (written(scene_of(symatlas.from_generators([f"-x+{n}y,y,-z"]))) for n in (4, 60))
    a, b, _ = np.array(skewed["basis"])
    assert not skewed["remark"] and a @ (b + 2 * a) == pytest.approx(0, abs=0.01)
    assert sliver["primed"] and "in the cell" in sliver["remark"]


def test_a_body_carries_its_data_and_a_group_of_the_plane_has_no_view():
    entry = symatlas.from_generators(["-x+1/3,y+1/2,-z"])
    carried = re.search('<details id="solid">.*?<script type="application/json">(.*?)<', html.body(entry), re.DOTALL)
    assert json.loads(carried[1]) == json.loads(solid_json(entry))
    assert "solid3d" not in html.document(symatlas.group("plane:17"))
    assert 'id="solid"' not in html.body(symatlas.group("frieze:7"))


def test_the_largest_page_that_stands_alone_is_under_500_kb():
    assert len(html.document(symatlas.group("space:227:1")).encode()) < 500_000
