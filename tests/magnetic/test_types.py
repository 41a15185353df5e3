"""The 1,651 types: against the subgroups of index 2, against spglib, and in other settings."""

from collections import Counter
from fractions import Fraction
from itertools import product

import pytest
import spglib

from magnetic_groups import elsewhere, sample
from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import apply, identity, in_basis, is_integral, transpose
from symatlas.algebra.normal_forms import lattice_basis
from symatlas.catalogue.settings import default_setting
from symatlas.groups.family import SPACE
from symatlas.magnetic.catalogue import magnetic_types
from symatlas.magnetic.group import Signed, generate_magnetic, transformed_magnetic
from symatlas.magnetic.identification import identify_magnetic
from symatlas.relations.identification import identify

SPGLIB_EXCHANGES_AXES = {"16.3", "27.80", "32.137", "34.158", "35.167", "37.182", "42.221", "43.226", "44.231"}


def test_the_closures_have_the_four_types_in_their_known_numbers():
    assert Counter(known.group.type for known in magnetic_types()) == {1: 230, 2: 230, 3: 674, 4: 517}
    assert all(known.type == known.group.type for known in magnetic_types())
    assert all(known.group.named_after.same_operations(known.setting.group) for known in magnetic_types())


def halvings(group):
    """Every way to prime half of a space group: choose the unprimed lattice, and a sign for each generator."""
    generators = [group.primitive_operations[g] for g in group.point_group.generators]
    for k in product((0, 1), repeat=3):
        even = [t for t in product((0, 1, 2), repeat=3) if not apply((k,), t)[0] % 2]
        cell = Affine.of(transpose(lattice_basis(even)))
        if all(is_integral(in_basis(op.matrix, cell.matrix)) for op in generators):
            anti = [Signed(Affine.shift(identity(3)[k.index(1)]), -1)] if any(k) else []
            for signs in product((1, -1), repeat=len(generators)):
                operations = [*map(Signed, generators, signs), *anti]
                if (magnetic := generate_magnetic([op.in_setting(cell) for op in operations])).type > 2:
                    yield magnetic


def test_the_subgroups_of_index_2_give_674_and_517_types():
    found = set()
    for number in range(1, 231):
        types = {identify_magnetic(group).type for group in halvings(default_setting(SPACE, number).group)}
        assert {known.parent.number for known in types} <= {number}
        found |= types
    assert Counter(known.type for known in found) == {3: 674, 4: 517}


def test_spglib_has_the_same_operations_and_numbers_but_for_nine_exchanges_of_axes():
    halls = {}
    for hall in range(530, 0, -1):
        kind = spglib.get_spacegroup_type(hall)
        halls[kind.number, kind.choice] = halls[kind.number, ""] = hall
    differing = set()
    for known in magnetic_types():
        theirs = spglib.get_magnetic_spacegroup_type(known.uni)
        assert (theirs.bns_number, theirs.og_number, theirs.type) == (known.bns, known.og, known.type)
        data = spglib.get_magnetic_symmetry_from_database(known.uni, halls[known.number, known.setting.label])
        columns = data["rotations"].tolist(), (data["translations"] * 24).round().tolist(), data["time_reversals"]
        operations = {
            Signed(Affine.over(tuple(map(tuple, w)), [int(n) % 24 for n in shift], 24), -1 if reversal else 1)
            for w, shift, reversal in zip(*columns)
        }
        if operations != set(known.group.cell_operations):
            differing.add(known.bns)
            assert identify_magnetic(generate_magnetic(sorted(operations))).type == known
    assert differing == SPGLIB_EXCHANGES_AXES


def test_a_group_in_the_bns_setting_needs_no_change():
    assert all(identify_magnetic(known.group) == (known, Affine.unit(3)) for known in sample(200))


def test_a_group_keeps_its_type_in_any_cell_and_the_change_leads_back():
    for known in [*magnetic_types(1), *magnetic_types(2), *magnetic_types(15), *sample(100, seed=1)]:
        group, _ = elsewhere(known)
        found, change = identify_magnetic(group)
        assert found == known
        assert set(transformed_magnetic(group, change).cell_operations) == set(known.group.cell_operations)


@pytest.mark.parametrize("halves", [*product((0, 1), repeat=3)][1:])
def test_any_half_vector_may_be_primed_in_a_triclinic_lattice(halves):
    anti = Signed(Affine.shift([Fraction(n, 2) for n in halves]), -1)
    assert identify_magnetic(generate_magnetic([anti])).type.bns == "1.3"


def test_the_change_from_og_leads_to_the_parents_own_setting():
    for known in sample(150):
        assert identify(known.group.space).setting.number == known.parent.number
        if known.og_to_bns:
            back = known.og_to_bns.inverse()
            assert all(op.affine.in_setting(back) in known.parent.group for op in known.generators), known.bns
