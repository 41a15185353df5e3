import json
from fractions import Fraction

import gemmi
import pytest

from support import in_process, symatlas
from symatlas.algebra.affine import Affine
from symatlas.algebra.triplets import parse_basis
from symatlas.catalogue.settings import setting, settings
from symatlas.entry.entry import Entry
from symatlas.groups.closure import transformed
from symatlas.groups.family import SPACE
from symatlas.render.entry.cif import document
from symatlas.structures.identified import identify_file


def small_structure(entry):
    return gemmi.make_small_structure_from_block(gemmi.cif.read_string(document(entry)).sole_block())


def moved(name, basis, origin):
    change = Affine.of(parse_basis(basis), [Fraction(x) for x in origin.split(",")])
    return Entry.of_group(transformed(setting(name).group, change))


def test_gemmi_reads_every_space_setting_as_its_own_row():
    for member, known in zip(settings(SPACE), gemmi.spacegroup_table()):
        structure = small_structure(Entry.of_setting(member))
        assert gemmi.GroupOps([gemmi.Op(text) for text in structure.symops]) == known.operations(), member.id
        assert gemmi.find_spacegroup_by_name(structure.spacegroup_hm).xhm() == known.xhm()
        assert structure.spacegroup_number == member.number


def test_identify_reads_every_setting_back(tmp_path):
    path = tmp_path / "all.cif"
    path.write_text("".join(document(Entry.of_setting(member)) for member in settings()))
    assert [(found.entry.listed, found.warnings) for found in identify_file(str(path))] == [(s, []) for s in settings()]


@pytest.mark.parametrize(
    ("name", "basis", "origin"),
    [("space:194", "a,a+2b,c", "0,0,0"), ("space:227:2", "a,b,c", "1/7,3/11,5/16"), ("plane:12", "a,b", "1/7,0")],
)
def test_an_unlisted_setting_has_no_symbol_to_mislead(tmp_path, name, basis, origin):
    entry, path = moved(name, basis, origin), tmp_path / "moved.cif"
    path.write_text(document(entry))
    (found,) = identify_file(str(path))
    assert found.entry.group.same_operations(entry.group)
    assert (found.entry.id, found.warnings) == (None, [])
    assert "H-M" not in document(entry)


def test_gemmi_reads_fractions_in_a_matrix():
    operations = [gemmi.Op(text) for text in small_structure(moved("space:143", "a,a+2b,c", "0,0,0")).symops]
    assert gemmi.Op("-x/2-3/2*y,x/2-y/2,z") in operations


def test_a_layer_group_claims_no_space_group(tmp_path):
    text = in_process("show", "layer:55", "--format", "cif").stdout
    assert "_space_group_IT_number" not in text
    assert "Periodic along a and b only" in text
    assert json.loads(symatlas("identify", "-", "--format", "json", input=text).stdout)[0]["id"] == "layer:55"
