"""`symatlas compare`."""

import io
import json
from xml.etree import ElementTree

import numpy as np
import pytest
from pypdf import PdfReader

import symatlas
from crystals import Made, expanded
from distortions import disguised, write_known
from support import assert_refused, in_process
from symatlas.structures.comparison import fitting


@pytest.fixture
def compare(tmp_path, monkeypatch):
    monkeypatch.chdir(write_known(tmp_path))
    return lambda high, low, *options: in_process(
        "compare", *(name if "." in name else f"{name}.cif" for name in (high, low)), *options
    )


def read_poscar(path):
    lines = path.read_text().splitlines()
    elements = np.repeat(lines[5].split(), list(map(int, lines[6].split())))
    return Made(np.loadtxt(lines[2:5]), np.loadtxt(lines[8:]), list(elements))


def test_the_json_of_the_tilted_perovskite(compare):
    found = json.loads(compare("SrTiO3", "CaTiO3", "--format", "json").stdout)
    assert (found["index"], found["change"]["P"]) == (24, [["1", "-1", "0"], ["1", "1", "0"], ["0", "0", "2"]])
    assert [(atom["label"], atom["parent"]) for atom in found["atoms"]] == [
        *[("Ca", "Sr"), ("Ti", "Ti"), ("O1", "O"), ("O2", "O")]
    ]
    assert found["largest"] == pytest.approx(np.linalg.norm([0.0392 * 5.3796, 0.0388 * 5.4423, 0.0371 * 7.6401]))
    assert found["strain"] == pytest.approx(1 - 5.3796 / 3.905 / 2**0.5, abs=1e-6)


def test_quartz_has_the_dauphine_twin(compare):
    assert "TWIN -1 0 0  0 -1 0  0 0 1" in compare("beta", "alpha").stdout


@pytest.mark.parametrize(
    ("high", "low", "options", "reason"),
    [
        ("rutile", "anatase", [], "has no subgroup of type I4_1/amd"),
        ("diamond", "graphite", [], "has no subgroup 6/mmm"),
        ("diamond", "graphite-3R", [], "strain of 15%"),
        ("halite", "CsCl", [], "has no subgroup of type Pm-3m"),
        ("periclase", "SrTiO3", [], "sites of one are empty"),
        ("CaTiO3", "SrTiO3", [], "wrong order"),
        ("Sr2FeMoO6", "SrTiO3", [], "wrong order"),
        ("SrTiO3", "CaTiO3", ["--max-displacement", "0.3"], "within 0.3 Å"),
        ("SrTiO3", "CaTiO3", ["--max-strain", "0.005"], "strain of 0.5%"),
    ],
)
def test_what_is_not_related_gets_status_1_and_the_reason(compare, high, low, options, reason, tmp_path):
    text, data = (compare(high, low, *options, "--format", form, "--out", "o.cif") for form in ("text", "json"))
    assert text.returncode == data.returncode == 1
    assert reason in " ".join(text.stdout.split())
    assert reason in json.loads(data.stdout)["reason"]
    assert not (tmp_path / "o.cif").exists()


def test_the_tree_has_each_step_and_the_ideal_beside_the_observed(compare, tmp_path):
    result = compare("SrTiO3", "CaTiO3", "--format", "svg", "--out", "tree.pdf")
    groups = ElementTree.fromstring(result.stdout).findall("{*}g")
    texts = {"step": [], "orbit": [], "group": []}
    for group in groups:
        texts[group.get("class")].append(["".join(text.itertext()) for text in group.findall("{*}text")])
    assert [step[0] for step in texts["step"]] == ["t3", "t2", "k2", "k2"]
    assert texts["orbit"][-2] == [
        "O1: 4c",
        "..m",
        "ideal",
        "0.0000",
        "0.5000",
        "¼",
        "observed",
        "0.0714",
        "0.4838",
        "¼",
    ]
    [page] = PdfReader(io.BytesIO((tmp_path / "tree.pdf").read_bytes())).pages
    assert "0.4838" in page.extract_text()


def test_a_label_stays_text_in_the_tree(compare, tmp_path):
    path = tmp_path / "CaCl2.cif"
    path.write_text(path.read_text().replace("Cl .", "'Cl<&\"\\#' ."))
    assert 'Cl<&"\\#' in "".join(
        ElementTree.fromstring(compare("rutile", "CaCl2", "--format", "svg").stdout).itertext()
    )
    assert symatlas.compare("rutile.cif", path).pdf().startswith(b"%PDF")


def test_the_way_from_high_to_low_keeps_the_order_of_the_atoms_and_is_straight(compare, tmp_path):
    edges, atoms = expanded(tmp_path / "BaTiO3.cif")
    low = Made(edges, np.array([point for *_, point in atoms]), [site.element.name for site, *_ in atoms])
    low = disguised(low, np.random.default_rng(1))
    low.poscar(tmp_path / "low.vasp")
    assert compare("SrTiO3", "low.vasp", "--out", "way.vasp", "--between", 3).returncode == 0
    start, middle = (read_poscar(tmp_path / name) for name in ("way.vasp", "way-02.vasp"))
    assert (start.spglib(1e-4).number, middle.spglib(1e-4).number) == (221, 99)
    assert middle.elements == low.elements == [name.replace("Sr", "Ba") for name in start.elements]
    assert np.allclose(middle.points, (start.points + low.points) / 2, atol=1e-6)
    stretch = np.linalg.solve(start.edges, low.edges)
    assert np.allclose(stretch, stretch.T, atol=1e-6)
    compare("SrTiO3", "low.vasp", "--out", "way.vasp", "--strained")
    assert np.allclose(read_poscar(tmp_path / "way.vasp").edges, low.edges, atol=1e-6)


@pytest.mark.parametrize(("high", "low"), [("SrTiO3", "CaTiO3"), ("fluorite", "bixbyite"), ("alloy", "Cu3Au")])
def test_what_is_written_is_the_higher_structure_in_the_lower_group(compare, high, low):
    compare(high, low, "--out", "ideal.cif")
    assert symatlas.identify("ideal.cif")[0].id == symatlas.identify(f"{low}.cif")[0].id
    found = symatlas.compare(f"{high}.cif", "ideal.cif", search=True)
    assert (found.relation, found.index, round(found.largest, 4)) == ("same", 1, 0)


@pytest.mark.parametrize(
    ("options", "word"),
    [
        (["--max-strain", "15"], "10%"),
        (["--max-displacement", "nan"], "displacement"),
        (["--between", "2"], "--out"),
        (["--out", "a.vasp", "--between", "100"], "99"),
        (["--out", "a.pdf", "--between", "1"], "tree"),
        (["--out", "alpha.cif"], "never overwritten"),
        (["--low-block", "gamma"], '"alpha"'),
    ],
)
def test_bad_input_is_refused(compare, options, word):
    assert_refused(compare("beta", "alpha", *options), word)


def test_a_search_past_a_limit_is_refused_and_a_long_one_tells_its_progress(compare, monkeypatch):
    monkeypatch.setattr(fitting, "_STEPS_BETWEEN", 10)
    told = []
    symatlas.compare("SrTiO3.cif", "CaTiO3.cif", progress=lambda stage, done, total: told.append(done))
    assert told == sorted(told) != []
    monkeypatch.setattr(fitting, "MAX_STEPS", 5)
    assert_refused(compare("SrTiO3", "CaTiO3"), "5 steps")
    monkeypatch.setattr(fitting, "MAX_LATTICE_INDEX", 3)
    assert_refused(compare("SrTiO3", "CaTiO3"), "limits")
