"""The data behind the site's tools, against gemmi's tables and the book's counts."""

from collections import Counter, defaultdict
from itertools import product

import gemmi
import numpy as np

from symatlas.algebra.triplets import format_triplet
from symatlas.catalogue.settings import default_setting, settings, types
from symatlas.groups.family import SPACE
from symatlas.read.triplets import read_generators
from symatlas.render.tools.facets import facets
from symatlas.site.tools.absences import absence_tables
from symatlas.structures.files.written.shelx_symmetry import instructions


def operations(member):
    return [gemmi.Op(format_triplet(op)) for op in member.group.cell_operations]


def test_shelx_instructions_expand_to_each_operation_once():
    for member in settings(SPACE):
        latt, *symm = (line for line in instructions(member.group).splitlines() if not line.startswith("REM "))
        number = int(latt.removeprefix("LATT "))
        ops = [gemmi.Op("x,y,z"), *(gemmi.Op(line.removeprefix("SYMM ")) for line in symm)]
        ops += [gemmi.Op("-x,-y,-z") * op for op in ops if number > 0]
        centring = gemmi.symops_from_hall("PIRFABC"[abs(number) - 1] + " 1")
        expected = sorted(op.triplet() for op in operations(member))
        assert sorted((shift * op).wrap().triplet() for shift in centring for op in ops) == expected, member.id
        assert (number > 0) == ("-x,-y,-z" in expected), member.id


def test_shelx_instructions_remark_on_origin_choice_1():
    remarked = [member for member in settings(SPACE) if "centre of symmetry" in instructions(member.group)]
    assert remarked == [member for member in settings(SPACE) if member.label.startswith("1")]
    assert len(remarked) == 33
    text = instructions(remarked[0].group)
    assert max(map(len, text.splitlines())) <= 80
    assert read_generators(text).same_operations(remarked[0].group)


def test_properties_have_the_known_counts_and_agree_with_gemmi():
    found = {number: facets(default_setting(SPACE, number))["data-properties"].split() for number in types(SPACE)}
    assert Counter(name for names in found.values() for name in names) == {
        "centrosymmetric": 92,
        "polar": 68,
        "sohncke": 65,
    }
    for number, names in found.items():
        peer = gemmi.find_spacegroup_by_number(number)
        assert ("centrosymmetric" in names, "sohncke" in names) == (peer.is_centrosymmetric(), peer.is_sohncke())


def test_settings_share_a_row_just_when_they_share_their_laue_class_and_absences():
    reflections = np.array(list(product(range(-6, 7), repeat=3)), dtype=np.int32)
    alike = defaultdict(set)
    for member in settings(SPACE):
        ops = gemmi.GroupOps(operations(member))
        laue = frozenset(str((sign * np.array(op.rot)).tolist()) for op in ops.sym_ops for sign in (1, -1))
        alike[laue, ops.systematic_absences(reflections).tobytes()].add(member.id)
    rows = [row["ids"] for table in absence_tables() for row in table["rows"] if not row["reindexing"]]
    assert sorted(map(sorted, rows)) == sorted(map(sorted, alike.values()))


def test_each_parameter_of_a_listed_site_stands_alone_in_some_coordinate():
    """The point look-up reads the parameters off those coordinates."""
    for member in settings():
        for site in member.representatives:
            sizes = abs(np.array(site.matrix))
            alone = sizes[sizes.sum(axis=1) == 1]
            assert (alone.any(axis=0) == sizes.any(axis=0)).all(), member.id
