"""What a file says about its symmetry is used, or warned of."""

import json
import re

import gemmi
import pytest

from structure_files import NAME, NUMBER, assert_answer, assert_error, atoms, cell, loop, operations, read
from support import ROOT, in_process
from symatlas.algebra.triplets import format_triplet
from symatlas.catalogue.settings import default_setting, settings
from symatlas.groups.family import SPACE
from symatlas.notation.changes import format_change
from symatlas.structures.files.codes import by_change, by_code, on_axes
from symatlas.structures.files.structure import Trait
from symatlas.structures.files.traits import has_trait

FAULTS = ROOT / "tests/data/faults"
CASES = [line.split("\t")[:4] for line in (FAULTS / "files.tsv").read_text("utf-8").splitlines()[1:]]

CUBE, BRICK, SLANTED, HEXAGONAL = cell(8, 8, 8), cell(5, 6, 7), cell(7, 8, 9, 90, 100, 90), cell(5, 5, 14, 90, 90, 120)
CODE = "_space_group_IT_coordinate_system_code {}\n".format
ASE = "_symmetry_space_group_setting {}\n".format
TYPE = "_space_group_name_H-M_ref '{}'\n".format
PP, QQ = "_space_group_transform_Pp_abc '{}'\n".format, "_space_group_transform_Qq_xyz '{}'\n".format
FORMULA = "_chemical_formula_sum '{}'\n_cell_formula_units_Z {}\n".format
P21C = ["x,y,z", "-x,y+1/2,-z+1/2", "-x,-y,-z", "x,-y+1/2,z+1/2"]
UNIT, FOURFOLD = "[[1 0 0] [0 1 0] [0 0 1]]", "[[0 -1 0] [1 0 0] [0 0 1]]"
SILICON = CUBE + NAME("F d -3 m")


def triplets(name):
    return [op.triplet() for op in gemmi.SpaceGroup(name).operations()]


@pytest.mark.parametrize(("name", "answer", "positions", "word"), CASES, ids=[case[0] for case in CASES])
def test_reported_faults(name, answer, positions, word):
    result = in_process("identify", "--format", "json", FAULTS / name)
    assert word in result.stderr
    assert result.returncode == (2 if answer == "refuse" or name == "bad-other-loop.cif" else 0)
    records = json.loads(result.stdout)
    assert [r["id"] or str(r["number"]) for r in records] == [answer] * (answer != "refuse")
    for record in records:
        found = " ".join(f"{site['multiplicity']}{site['letter']}" for site in record["sites"])
        assert positions in (found, re.sub("[a-z]", "", found))
        assert not (record["id"] and record["warnings"]) or word


@pytest.mark.parametrize(
    ("content", "expected", "words"),
    [
        (TYPE("P n m a"), "space:62", ["may be", "space:62:cab"]),
        (TYPE("P b n m"), "space:62:cab", []),
        (TYPE("P n m a") + NAME("P b n m"), "space:62:cab", []),
        (TYPE("P n m a") + operations(*P21C), "space:14:b1", ["P n m a"]),
        (TYPE("P 21/c") + CODE("b2"), "space:14:b2", []),
        (TYPE("P 21/c") + CODE("-b1"), "space:14:b3", []),
        (TYPE("P 2") + CODE("c3"), "space:3:c", []),
        (TYPE("P m m a") + CODE("abc"), "space:51", []),
        (NUMBER(59) + CODE("1cab"), "space:59:1cab", []),
        (NUMBER(59) + CODE("cab"), "space:59:2cab", ["space:59:1cab"]),
        (NUMBER(47) + CODE("cab"), "space:47", []),
        (NUMBER(166) + CODE("r"), "space:166:R", []),
        ("_space_group_name_Schoenflies D2h.16\n" + CODE("bca"), "space:62:bca", []),
        (NAME("P n m a") + CODE("cab"), "space:62:cab", ["P n m a"]),
        (NAME("P b n m") + CODE("bca"), "space:62:cab", ["bca"]),
        (NAME("P 1 21/c 1") + CODE("b2"), "space:14:b1", ["b2"]),
        (NAME("F d -3 m :2") + CODE(1), "space:227:2", ["space:227:1"]),
        (NAME("F m -3 m") + CODE(1), "space:225", []),
        (NAME("F m -3 m") + CODE("b1"), "space:225", ["no such setting"]),
        (operations(*P21C) + CODE("c1"), "space:14:b1", ["c1"]),
        (NAME("R -3 m") + ASE(2), "space:166:R", []),
        (NAME("R -3 m") + ASE(1), "space:166:H", []),
        (NUMBER(14) + ASE(2), "space:14:b2", []),
        (NUMBER(11) + ASE(2), "space:11:c", []),
        (NAME("P b n m") + ASE(1), "space:62:cab", []),
        # The dictionary's own examples, and Pbnm, whose b is the a of Pnma.
        (NUMBER(48) + PP("a-1/4, b-1/4, c-1/4"), "space:48:1", []),
        (NUMBER(48) + QQ("x+1/4, y+1/4, z+1/4"), "space:48:1", []),
        (TYPE("R 3") + PP("a-b,b-c,a+b+c"), "space:146:R", []),
        (TYPE("P n m a") + PP("b,c,a") + QQ("y,z,x"), "space:62:cab", []),
        (NAME("F d -3 m") + PP("a,b,c;1/8,1/8,1/8"), "space:227:1", []),
        ("_space_group_reference_setting '062:-P 2ac 2n'\n" + PP("b,c,a"), "space:62:cab", []),
        (TYPE("P -1") + PP("a+1/8,b,c"), 2, []),
        (NAME("P 21/n") + PP("a,b,c"), "space:14:b2", ["change of setting"]),
        (NAME("P n m a") + PP("see text"), "space:62", ["sites may be wrong"]),
        (NAME("R -3 m") + "_space_group_centring_type Rrev\n", 166, []),
        (NAME("P 2 3") + "_space_group_centring_type I\n", "space:195", ["centring"]),
        (NAME("P 2 3") + "_space_group_crystal_system tetragonal\n", "space:195", ["crystal system"]),
        (NAME("P 2 3") + "_space_group_Laue_class m-3m\n", "space:195", ["Laue"]),
        (NAME("P 2 3") + "_space_group_point_group_H-M 222\n", "space:195", ["point group"]),
        (NAME("P 2 3") + "_space_group_Bravais_type cF\n", "space:195", ["Bravais"]),
        (NAME("P 2 3") + "_space_group_Patterson_name_H-M 'P m -3 m'\n", "space:195", ["Patterson"]),
        (NAME("P 2 3") + "_space_group_multiplicity 24\n", "space:195", ["number of operations"]),
        (NAME("P 2 3") + "_space_group_origin_shift 1/4\n", "space:195", ["origin_shift"]),
        (NAME("P 2 3") + "_space_group_name_H-M_alt_description 'origin moved'\n", "space:195", ["description"]),
        (NAME("P 2 3") + NUMBER(195) + "_symmetry_Int_Tables_number 196\n", "space:195", ["196"]),
        (NAME("P 2 3") + loop("atom_site_moment.", "label", "Fe"), "space:195", ["magnetic"]),
        (NAME("P 2 3") + "_space_group_magn.name_BNS ?\n_cell_modulation_dimension 0\n", "space:195", []),
        (NAME("P q r s") + NUMBER(195), "space:195", ["sites may be wrong"]),
        ("_space_group_name_Hall '? 2'\n" + NUMBER(195), "space:195", ["sites may be wrong"]),
        (
            loop("space_group_symop.", "Seitz_matrix", "[[-1 0 0 0] [0 1 0 .5] [0 0 -1 0] [0 0 0 1]]"),
            "space:4:b",
            ["2"],
        ),
        (
            NAME("P 4") + loop("space_group_symop.", "R T", f"{UNIT} [0 0 0]", f"{FOURFOLD} [0 0 .25]"),
            "space:75",
            ["1 of"],
        ),
        (loop("space_group_symop.", "R T", f"{FOURFOLD} [0 0 .25]"), "space:76", ["generate 4"]),
        (loop("space_group_symop.", "RT T", f"{FOURFOLD} [0 0 .25]"), "space:78", ["generate 4"]),
        (NAME("P 4") + loop("space_group_symop.", "R", UNIT), "space:75", ["left them aside"]),
        (loop("space_group_symop_", "id operation_xyz", "1 x, y, z", "2 -x , -y, -z"), "space:2", []),
        (NAME("R -3 c RS"), "space:167:R", ["shifted origin"]),
        (NAME("R -3 c RS") + operations(*triplets("R -3 c:R")), "space:167:R", []),
        (NAME("R -3 m HR"), 166, ["reverse"]),
        (NAME("P n m a S") + NUMBER(62), "space:62", ["shifted origin", "sites may be wrong"]),
        # A sound list outranks the name.
        (operations(*P21C) + NAME("C 2/c") + NUMBER(15), "space:14:b1", ["C 2/c"]),
        (operations("x,y,z") + NAME("P 1") + NUMBER(1), "space:1", []),
        (operations(*P21C[1:3]) + NAME("P 21/n"), "space:14:b1", ["generate 4", "P 21/n"]),
        (operations(*P21C, *P21C), "space:14:b1", ["repeats"]),
        # A defective one does not, but it still tells the origin.
        (operations("x,y,z") + NAME("C 1") + NUMBER(1), 1, ["only operation"]),
        (operations("x,y,z") + NUMBER(225), "space:225", ["only operation"]),
        (operations("x,y,z") + "_space_group_name_Hall '-P 2yn'\n", "space:14:b2", ["only operation"]),
        (operations("x,y,z") + NAME("P q r s"), "space:1", ["sites may be wrong"]),
        (operations(*triplets("P n -3 m:1")[:3] * 2) + NAME("P n -3 m"), "space:224:1", ["repeats"]),
        (operations(*P21C[:3], "x,-y+1/2,z+1/3") + NAME("P 21/c"), "space:14:b1", ["sites may be wrong"]),
        (operations("x,y,z", "-x,y+1/3,-z") + NAME("P 1 21 1"), "space:4:b", ["sites may be wrong"]),
        (operations(*triplets("P 21 21 21")[:3], "-x,y+1/2,-z+1/3") + NUMBER(19), "space:19", ["may be wrong"]),
        (operations(*P21C, "x+y,y,z") + NAME("P 21/c"), "space:14:b1", ["no space group"]),
    ],
    ids=lambda value: " ".join(value.split())[-40:] if isinstance(value, str) else "",
)
def test_statements(tmp_path, content, expected, words):
    assert_answer(read(tmp_path, "data_a\n" + content), expected, "", *words)


def test_every_code_gives_its_listed_setting():
    for setting in settings(SPACE):
        if setting.label:
            assert setting in [found.setting for found in by_code(setting.number, setting.label)]
        # The catalogue's labels bear out the direction in which unlisted codes are applied.
        if setting.system == "orthorhombic" and setting.label[:1] in ("a", "b", "c", "-") and setting.number < 40:
            assert on_axes(default_setting(SPACE, setting.number), setting.label).setting == setting


def test_each_change_to_the_default_leads_back_to_its_setting():
    for setting in settings(SPACE):
        if setting.parent:
            to_default = setting.from_default.inverse()
            for text in (format_change(to_default), format_triplet(setting.from_default)):
                assert by_change(setting.number, text)[0].group.same_operations(setting.group), (setting.id, text)


def test_every_setting_has_the_traits_that_gemmi_gives_it():
    for theirs, ours in zip(gemmi.spacegroup_table_itb(), settings(SPACE), strict=True):
        stated = {
            Trait.SYSTEM: theirs.crystal_system_str(),
            Trait.POINT_GROUP: theirs.point_group_hm(),
            Trait.LAUE_CLASS: theirs.laue_str(),
            Trait.CENTRING: theirs.hm[0],
            Trait.PATTERSON: theirs.hm[0] + theirs.laue_str(),
        }
        assert all(has_trait(ours.group, ours.number, *pair) for pair in stated.items()), ours.id


@pytest.mark.parametrize(
    ("content", "expected", "positions", "words"),
    [
        (SILICON + atoms("Si 0 0 0"), "space:227:2", "16c", ["origin choice 2", "origin choice 1"]),
        (SILICON + atoms("Si 0 0 0 a", more="Wyckoff_symbol"), "space:227:1", "8a", []),
        (SILICON + atoms("Si 0 0 0 .16c", more="Wyckoff_symbol"), "space:227:2", "16c", []),
        (SILICON + atoms("Si 0 0 0 8", more="site_symmetry_multiplicity"), "space:227:1", "8a", []),
        (SILICON + atoms("Si 0 0 0 24", more="site_symmetry_order"), "space:227:1", "8a", []),
        (SILICON + atoms("Si 0 0 0 24", more="symmetry_multiplicity"), "space:227:1", "8a", []),
        (SILICON + atoms("Si 0 0 0") + FORMULA("Si", 8), "space:227:1", "8a", []),
        (SILICON + atoms("Si 0 0 0 .5", more="occupancy") + FORMULA("Si", 8), "space:227:2", "16c", []),
        (SILICON + atoms("Si 0 0 0") + loop("atom_type_", "symbol number_in_cell", "Si 8"), "space:227:1", "8a", []),
        (SILICON + loop("space_group_Wyckoff.", "letter coords_xyz", "a 0,0,0", "e x,x,x"), "space:227:1", "", []),
        (SILICON + atoms("Si 0 0 0") + FORMULA("Si", 3), "space:227:2", "16c", ["may be", "Si3"]),
        (SILICON + ASE(2) + atoms("Si 0 0 0") + FORMULA("Si", 8), "space:227:2", "16c", ["fit space:227:1"]),
        (SILICON + atoms("Si 0 0 0 z9", more="Wyckoff_symbol"), "space:227:2", "16c", ["z9"]),
        (
            SILICON + atoms("Mg 0 0 0 8a", "Al .625 .625 .625 16d", "O .387 .387 .387 32f", more="Wyckoff_symbol"),
            "space:227:1",
            "8a 16d 32e",
            ["32f"],
        ),
        (
            CUBE + NAME("F d -3 m :1") + atoms("Mg .125 .125 .125", "Al .5 .5 .5") + FORMULA("Mg Al2 O4", 8),
            "space:227:1",
            "16c 8b",
            ["Mg8 Al16", "fit space:227:2"],
        ),
        (BRICK + NAME("P n m a") + atoms("Si .1 .2 .25 c", more="Wyckoff_symbol"), "space:62", "8d", ["space:62:cab"]),
        (CUBE + NAME("F m -3 m") + atoms("Na 0 0 0 b", more="Wyckoff_symbol"), "space:225", "4a", ["position b"]),
        (HEXAGONAL + NAME("R -3 m") + atoms("Li 0 0 0 1a", more="Wyckoff_symbol"), "space:166:H", "3a", ["1a"]),
        # Sound files: SHELXL-97's orders, an atom in PART -1, unlocated hydrogen and solvent, and a carbon named CA.
        (
            SLANTED + NAME("P 21/c") + atoms("Fe 0 0 0 2", "C .1 .2 .3 1", more="symmetry_multiplicity"),
            "space:14:b1",
            "2a 4e",
            [],
        ),
        (
            SLANTED + NAME("P 21/c") + atoms("O 0 0 0 1 -1", more="site_symmetry_order disorder_group"),
            "space:14:b1",
            "2a",
            [],
        ),
        (
            SLANTED + NAME("P 21/c") + atoms("Fe 0 0 0", "CA .1 .2 .3") + FORMULA("C3 H9 Cl2 Fe", 2),
            "space:14:b1",
            "2a 4e",
            [],
        ),
    ],
    ids=lambda value: " ".join(value.split())[-40:] if isinstance(value, str) else "",
)
def test_stated_positions_and_contents(tmp_path, content, expected, positions, words):
    assert_answer(read(tmp_path, "data_a\n" + content), expected, positions, *words)


@pytest.mark.parametrize(
    ("content", "word"),
    [
        (operations(*P21C) + '_space_group_magn.name_BNS "P 2_1\'/c"\n', "magnetic"),
        (NAME("P 1") + "_space_group.magn_number_BNS 62.448\n", "magnetic"),
        (NAME("P 1") + "_magnetic_space_group_BNS_number 62.448\n", "magnetic"),
        (NAME("Pnma'") + NUMBER(62), "magnetic"),
        (NAME("P_c 2_1/c") + NUMBER(14), "magnetic"),
        (NAME("P n' m a") + operations(*P21C), "magnetic"),
        (NAME("P 1") + "_space_group_magn.ssg_name x\n", "magnetic and of a superspace"),
        (NAME("P 1") + "_superspace_group.name 'P1(abg)0'\n", "superspace"),
        (NAME("P 1") + "_cell_modulation_dimension 1\n", "superspace"),
        (NAME("P 1") + operations("x1,x2,x3,x4"), "superspace"),
        (NAME(r"Pnma(00\g)0s0") + NUMBER(62), "superspace"),
        (NAME("P21/m(α0γ)") + NUMBER(11), "superspace"),
    ],
    ids=lambda value: value[-20:].strip(),
)
def test_other_kinds_of_group_are_refused_as_such(tmp_path, content, word):
    assert_error(read(tmp_path, "data_a\n" + content), word)
