"""The scanning tables against Field and Griffin's, against spglib on thin slices, and against brute force."""

import csv
import json
import pickle
import random
import shutil
import subprocess
from fractions import Fraction
from itertools import product
from math import gcd

import numpy as np
import pytest
import spglib

import symatlas
from support import ROOT, assert_refused, in_process
from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import determinant, dot, transpose
from symatlas.catalogue.settings import setting
from symatlas.relations.sections.occurrence import occurrences
from symatlas.relations.sections.scanning import signs

SCANNED = [*symatlas.entries("space"), *symatlas.entries("layer")]
UNLISTED = ["Fd-3m:2 (1/2b+1/2c,1/2a+1/2c,1/2a+1/2b; 1/7,0,0)", "P4_2/nmc:2 (a-b,a+b,c; 0,1/5,0)", "P-1 (2a,b,c)"]
SHEARED_LAYER = symatlas.from_generators("-x+2/3z,y+1/2,z; -x+1/5,-y,-z", "layer")


def default(family, number):
    return next(
        entry for entry in SCANNED if (entry.family, entry.number) == (family, number) and not entry.listed.parent
    )


def random_plane(rng, entry, reach=2):
    while True:
        plane = [rng.randint(-reach, reach) for _ in entry.group.lattice] + [0]
        if gcd(*plane) == 1:
            return tuple(plane[:3])


def test_layer_groups_have_the_published_rod_groups():
    with (ROOT / "tests/data/layer-sections.tsv").open() as rows:
        for number, plane, general, special in list(csv.reader(rows, delimiter="\t"))[1:]:
            found = symatlas.sections(default("layer", int(number)), plane)
            assert found.general.number == int(general), (number, plane)
            assert {each.number for each in found.special} == set(map(int, special.split())), (number, plane)


def sliced_by_spglib(entry, plane, height, rng):
    """The layer group of the generic atoms that lie near the plane, in a cell that owes nothing to the engine."""
    operations = [np.array(op.as_matrix(), float) for op in entry.operations]
    seed = np.eye(3) + 0.2 * np.array([[rng.random() for _ in range(3)] for _ in range(3)])
    metric = sum((seed @ op[:3, :3]).T @ (seed @ op[:3, :3]) for op in operations) / len(operations)
    cell, normal = 8 * np.linalg.cholesky(metric), np.array(plane)
    flat = [np.array(v) for v in product(range(-2, 3), repeat=3) if any(v) and not normal @ v]
    u, v = next((u, v) for u in flat for v in flat if np.array_equal(np.cross(u, v), normal))
    up = np.linalg.solve(metric, normal) / (normal @ np.linalg.solve(metric, normal))
    step = next(np.array(w) for w in product(range(-2, 3), repeat=3) if normal @ w == 1)
    points, kinds = [], []
    for kind in range(4):
        atom = rng.random() * u + rng.random() * v + (float(height) + 0.0013 * (kind + 1)) * up
        for op in operations:
            image = op[:3, :3] @ atom + op[:3, 3]
            image -= round(normal @ image - float(height)) * step
            # Only the operations that keep the plane bring a generic atom to its own distance from it.
            if abs(abs(normal @ image - float(height)) - 0.0013 * (kind + 1)) < 1e-9:
                points.append(np.linalg.solve(np.array([u, v, up]).T, image - float(height) * up) * (1, 1, 20) + 0.5)
                kinds.append(kind)
    lattice = np.array([u @ cell, v @ cell, 12 * up @ cell / np.linalg.norm(up @ cell)])
    return spglib.get_layergroup((lattice, np.array(points) % 1, kinds), aperiodic_dir=2, symprec=1e-4).number


def check_with_spglib(entry, plane, rng):
    found = symatlas.sections(entry, plane)
    expected = {height: each.number for each in found.special for height in each.heights}
    for height in {
        *rng.sample(sorted(expected), min(3, len(expected))),
        Fraction(rng.randrange(24), 24),
        Fraction(1, 41),
    }:
        assert sliced_by_spglib(entry, plane, height, rng) == expected.get(height, found.general.number), (entry, plane)


def test_thin_slices_have_these_layer_groups_by_spglib():
    rng = random.Random(23)
    for entry in rng.sample(symatlas.entries("space"), 40):
        check_with_spglib(entry, rng.choice([row.plane for row in symatlas.sections(entry)[:2]]), rng)


def fixing(entry, normal, height, sign=(1, -1)):
    """By brute force: the matrices of the operations in a few cells that map the plane on itself."""
    cells = [dot(normal, shift) for shift in entry.group.family.translations]
    return {
        op.matrix
        for op in entry.group.cell_operations
        for each in sign
        if tuple(dot(normal, column) for column in transpose(op.matrix)) == tuple(each * x for x in normal)
        and (each * height + dot(normal, op.translation) - height) % gcd(*map(int, cells)) == 0
    }


def check_changes(found):
    """Each (P, p) carries the listed group into the parent, onto the plane, and leaves no operation out."""
    entry, normal = found.parent, found.scan.normal
    generic = Fraction(1, 1009)
    for section, height in [*((each, each.heights[0]) for each in found.special), (found.general, generic)]:
        listed, change = section.standard
        back = change.inverse()
        operations = [*listed.group.cell_operations, *map(Affine.shift, listed.family.translations)]
        carried = [change @ op @ back for op in operations]
        assert determinant(change.matrix) > 0
        assert all(op in entry.group for op in carried), found
        assert {op.matrix for op in carried} == fixing(entry, normal, height), found
        assert all(
            dot(normal, op.translation) == (0 if op.matrix in fixing(entry, normal, generic) else 2 * height)
            for op in carried[:4]
        )
    listed, change = found.surface.standard
    carried = [op.in_space().in_setting(change.inverse()) for op in listed.group.cell_operations]
    assert all(op in entry.group for op in carried)
    assert len(listed.group.operations) == len(fixing(entry, normal, generic))


def test_every_setting_has_true_changes_of_setting():
    rng = random.Random(1)
    for entry in [*SCANNED, *map(symatlas.group, UNLISTED), SHEARED_LAYER]:
        check_changes(symatlas.sections(entry, random_plane(rng, entry, 1)))


def holds(condition, values):
    def clause(text):
        left, negated, right = text.partition(" not ")
        left, right = (left, right) if negated else text.split("=")
        modulus, _, residue = right.partition("n")
        return ((eval(left, {}, values) - int(residue or 0)) % int(modulus) == 0) != bool(negated)

    return not condition or any(all(map(clause, each.split(" and "))) for each in condition.split(" or "))


def value_of(form, values):
    terms = form.replace("-", "+-").split("+")
    return sum(
        Fraction(term[:-1] + "1" * (term[:-1] in ("", "-"))) * values[term[-1]] for term in terms if term.strip("0")
    )


def summary(record, start):
    special = {
        (each["number"], frozenset((Fraction(s) - start) % 1 for s in each["heights"])) for each in record["special"]
    }
    return record["scanning_group"]["number"], record["general"]["number"], record["surface"]["number"], special


def check_cases(entry, rng, tries=4):
    """The printed condition picks one case for any plane of a zone, and that case has the plane's sections."""
    records = [row.record() for row in symatlas.sections(entry)]
    for indices in {record["indices"] for record in records if "indices" in record}:
        cases = [record for record in records if record.get("indices") == indices]
        letters = sorted(set(indices) & set("hkl"))
        for _ in range(tries):
            values = {letter: rng.randint(-30, 30) for letter in letters}
            plane = [int(value_of(form, values)) for form in indices.split(",")]
            if gcd(*plane) != 1:
                continue
            (case,) = [case for case in cases if holds(case.get("condition"), values)]
            found = symatlas.sections(entry, plane)
            example = symatlas.sections(entry, case["plane"])
            if len(found.scanning_group.standard.setting.group.operations) > len(
                example.scanning_group.standard.setting.group.operations
            ):
                continue  # One of the single planes that the zone holds.
            own = next(row for row in symatlas.sections(entry) if row.record() == case)
            start = dot(own.scan.normal, own.zone.origin)
            assert summary(found.record(), value_of(case["start"], values)) == summary(case, start), (entry, plane)


def test_the_cases_of_a_zone_hold_for_any_indices():
    rng = random.Random(2)
    for entry in [
        *rng.sample(SCANNED, 30),
        *map(symatlas.group, [*UNLISTED, "227:1", "167:H", "68:2cab"]),
        SHEARED_LAYER,
    ]:
        check_cases(entry, rng)


@pytest.mark.parametrize("name", ["Pm-3m", "P6/mmm", "P-31m", "R-3m:R", "Pmm2", "layer:p6mm", "layer:p211"])
def test_no_special_orientation_is_left_out(name):
    entry = symatlas.group(name)
    spans = [span for row in symatlas.sections(entry) for span in (row.orientation.span, *row.orientation.equivalent)]
    reach = [range(-3, 4) if periodic else [0] for periodic in entry.group.family.periodic]
    for plane in (plane for plane in product(*reach) if gcd(*plane) == 1):
        turns = {
            (determinant(m) * np.array(m)).tobytes()
            for m in map(entry.group.point_group.matrices.__getitem__, signs(entry.group.point_group.matrices, plane))
        }
        inside = [span for span in spans if np.linalg.matrix_rank([*span, plane]) == len(span)]
        assert bool(inside) == (len(turns) > 1 or entry.family == "layer"), plane
        assert len(turns) <= 2 or any(len(span) == 1 for span in inside), plane


def test_graphene_and_a_molybdenite_layer_occur_where_they_are_known_to():
    assert 194 in [parent.number for parent in occurrences(setting("layer:78"))]
    assert [parent.number for parent in occurrences(setting("layer:80"))] == [191]
    assert len(occurrences(setting("layer:1"))) == 230
    assert not occurrences(setting("rod:43"))


@pytest.mark.parametrize(
    "typed", ["1,-1,0", "(1 -1 0)", "1-10", "(11̄0)", "1, −1, 0,", "1,-1,0,0", (1, -1, 0), np.array([1.0, -1, 0])]
)
def test_spellings_of_a_plane(typed):
    assert symatlas.sections("P6_3/mmc", typed).plane == (1, -1, 0)


def test_a_direction_of_a_layer_is_its_upright_plane():
    assert symatlas.sections("layer:p4mm", direction="1,2").plane == (2, -1, 0)


def test_a_table_can_be_sent_to_another_process():
    table = symatlas.sections("space:136")
    records = [row.record() for row in table]
    assert [row.record() for row in pickle.loads(pickle.dumps(table))] == records


def test_a_common_factor_is_taken_out_with_a_notice():
    result = in_process("sections", "221", "--plane", "2,2,0", "--format", "json")
    assert json.loads(result.stdout)["plane"] == "1,1,0"
    assert "factor 2" in result.stderr


@pytest.mark.parametrize(
    ("arguments", "word"),
    [
        (["221", "--plane", "0,0,0"], "no plane"),
        (["221", "--plane", "1/2,0,1"], "fractional"),
        (["221", "--plane", "0.5,0,1"], "fractional"),
        (["221", "--plane", "1,1"], "three indices"),
        (["221", "--plane", "h,k,0"], "whole numbers"),
        (["221", "--plane", "1,0,-1,0"], "hexagonal"),
        (["194", "--plane", "1,0,1,0"], "-(h+k)"),
        (["221", "--plane", "1,0," + "9" * 30], "limit"),
        (["221", "--direction", "1,0"], "layer"),
        (["layer:p4mm", "--plane", "0,0,1"], "l = 0"),
        (["rod:p4mm"], "only space and layer"),
        (["plane:p4mm", "--plane", "1,0"], "only space and layer"),
        (["D4h"], "only space and layer"),
        (["Pn'ma'", "--plane", "0,0,1"], "only space and layer"),
        (["P2 (7a,b,c)"], "limit"),
    ],
)
def test_refusals(arguments, word):
    assert_refused(in_process("sections", *arguments), word)


MOLYBDENITE = """data_MoS2
_cell_length_a 3.16
_cell_length_b 3.16
_cell_length_c 12.3
_cell_angle_alpha 90
_cell_angle_beta 90
_cell_angle_gamma 120
_symmetry_space_group_name_H-M 'P 63/m m c'
loop_
_atom_site_label
_atom_site_fract_x
_atom_site_fract_y
_atom_site_fract_z
Mo 0.3333 0.6667 0.25
S 0.3333 0.6667 0.621
"""


def test_a_structure_has_its_atoms_in_the_special_planes(tmp_path):
    (path := tmp_path / "MoS2.cif").write_text(MOLYBDENITE)
    special = json.loads(in_process("sections", path, "--plane", "0001", "--format", "json").stdout)["special"]
    assert [(each["short"], each["atoms"]) for each in special] == [("p-3m1", []), ("p-6m2", ["Mo"])]
    assert [each.atoms for each in symatlas.sections(path, "1,1,-2,0").special] == [("Mo", "S"), ()]
    assert "Atoms in the special planes" in in_process("sections", path).stdout


def test_the_indices_refer_to_the_cell_of_a_slab_whatever_its_vacuum_axis():
    slab = ([[20, 0, 0], [0, 3, 0], [0, 0, 4]], [[0.5, 0, 0], [0.55, 0.5, 0.2]], [6, 7])
    with pytest.warns(UserWarning, match="axes"):
        found = symatlas.sections(slab, "0,1,0", family="layer")
    assert sorted(len(each.atoms) for each in found.special) == [1, 1]
    # Along c of the file lies the plane (010), whichever way it is named.
    with pytest.warns(UserWarning, match="axes"):
        along = symatlas.sections(slab, direction="0,0,1", family="layer")
    assert along.plane in (found.plane, tuple(-x for x in found.plane))
    for across in ({"plane": "1,0,0"}, {"direction": "1,0,0"}):
        with pytest.raises(symatlas.SymatlasError, match='"1,0,0"'):
            symatlas.sections(slab, family="layer", **across)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_widest_tables_fit_a_page_of_latex(tmp_path):
    tables = [
        in_process("sections", name, "--format", "latex").stdout for name in ("167:H", "227:2", "178", "layer:80")
    ]
    (tmp_path / "a.tex").write_text("\n".join([r"\documentclass{article}\begin{document}", *tables, r"\end{document}"]))
    done = subprocess.run(["pdflatex", "-halt-on-error", "a.tex"], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0
    assert "Overfull" not in done.stdout
