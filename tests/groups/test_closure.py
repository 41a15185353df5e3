import random
from fractions import Fraction

import moyopy
import pytest
import spglib
import sympy
from sympy.polys.matrices import DomainMatrix

from engine import EXCERPTS, defaults, every_family, from_floats, random_change
from symatlas import GeneratorError, LimitError
from symatlas.algebra.affine import Affine
from symatlas.algebra.triplets import parse_triplet
from symatlas.catalogue.settings import setting, settings
from symatlas.entry.entry import Entry
from symatlas.groups import closure
from symatlas.groups.closure import generate, transformed
from symatlas.groups.family import FRIEZE, LAYER, ROD, SPACE
from symatlas.groups.point_group import matrix_closure


def test_space_groups_have_spglibs_operations_labels_and_classes():
    assert len(settings(SPACE)) == 530
    for hall, own in enumerate(settings(SPACE), 1):
        theirs, names = spglib.get_symmetry_from_database(hall), spglib.get_spacegroup_type(hall)
        expected = from_floats(theirs["rotations"], theirs["translations"])
        assert sorted(own.group.cell_operations) == sorted(op.reduced(SPACE.periodic) for op in expected), own.id
        assert (own.number, own.label) == (names.number, names.choice)
        assert own.group.point_group.crystal_class.symbol == names.pointgroup_international, own.id
        assert Entry.of_setting(own).schoenflies == names.schoenflies


def test_layer_groups_have_moyopys_operations_and_labels():
    assert len(settings(LAYER)) == 116
    for hall, own in enumerate(settings(LAYER), 1):
        names = moyopy.LayerHallSymbolEntry(hall)
        theirs = moyopy.operations_from_layer_number(names.number, setting=moyopy.LayerSetting.hall_number(hall))
        expected = from_floats(theirs.rotations, theirs.translations)
        assert sorted(own.group.cell_operations) == sorted(op.reduced(LAYER.periodic) for op in expected), own.id
        assert (own.number, own.label) == (names.number, names.setting)


def test_generators_and_numbering_are_the_books():
    for printed in EXCERPTS:
        entry = Entry.of_setting(setting(printed["id"]))
        assert list(entry.generators) == printed.get("generators", list(entry.generators)), entry.id
        triplets = list(printed.get("descriptions", ()))
        assert [str(op) for op in entry.operations if str(op) in triplets] == triplets, entry.id


def augmented(affine):
    rows = [[*row, shift] for row, shift in zip(affine.matrix, affine.translation)]
    return [*([sympy.QQ(x.numerator, x.denominator) for x in row] for row in rows), [0] * len(rows) + [1]]


def sympy_closure(generators, periodic):
    def reduced(rows):
        return tuple(
            (*row[:-1], row[-1] - row[-1].numerator // row[-1].denominator if wraps else row[-1])
            for row, wraps in zip(rows, (*periodic, False))
        )

    matrices = [DomainMatrix.from_list(augmented(g), sympy.QQ) for g in generators]
    queue = [DomainMatrix.eye(len(periodic) + 1, sympy.QQ).to_dense()]
    found = {reduced(queue[0].to_list())}
    for element in queue:
        for new in [generator * element for generator in matrices]:
            if (key := reduced(new.to_list())) not in found:
                found.add(key)
                queue.append(new)
    return found


@every_family
def test_extension_by_cosets_agrees_with_multiplying_until_nothing_is_new(family):
    for own in settings(family):
        change = random_change(family, own.id, shears=0)
        listed = [*own.group.centring_shifts, *(own.group.operations[g] for g in own.group.generators)]
        generators = [op.in_setting(change) for op in listed]
        ours = {tuple(map(tuple, augmented(op))) for op in generate(family, generators).cell_operations}
        assert ours == sympy_closure(generators, family.periodic), own.id


@every_family
def test_no_group_closes_without_sympys_products(family, monkeypatch):
    groups = [own.group for own in settings(family) if own.group.generators]
    multiply = DomainMatrix.__mul__

    def all_but_augmented(left, right):
        if left.shape == (family.dimension + 1,) * 2:
            raise NotImplementedError
        return multiply(left, right)

    closure._extended.cache_clear()
    monkeypatch.setattr(DomainMatrix, "__mul__", all_but_augmented)
    for group in groups:
        with pytest.raises(NotImplementedError):
            generate(family, [group.operations[g] for g in group.generators])


def test_no_point_group_closes_without_sympys_products(monkeypatch):
    monkeypatch.delattr(DomainMatrix, "__mul__")
    with pytest.raises(TypeError):
        matrix_closure((((1, 977), (0, -1)),), 2)


def test_translations_that_only_products_reveal_enlarge_the_lattice():
    rng = random.Random(0)
    for own in defaults(SPACE)[2:194:3]:
        generators = [own.group.operations[g] for g in rng.sample(own.group.generators, len(own.group.generators))]
        generators[-1] = Affine.shift([Fraction(rng.randrange(4), 4) for _ in "xyz"]) @ generators[-1]
        ours = {tuple(map(tuple, augmented(op))) for op in generate(SPACE, generators).cell_operations}
        assert ours == sympy_closure(generators, SPACE.periodic), own.id


@every_family
def test_the_order_of_the_generators_does_not_change_the_group(family):
    for own in defaults(family):
        backwards = generate(family, own.group.cell_operations[::-1])
        assert sorted(backwards.cell_operations) == sorted(own.group.cell_operations), own.id


def test_a_hexagonal_group_can_be_given_on_its_orthogonal_cell():
    group = generate(SPACE, [parse_triplet("-1/2x-3/2y,1/2x-1/2y,z")])
    assert len(group.cell_operations) == 6
    assert Entry.of_group(group).short == "P3"
    back = transformed(group, Entry.of_group(group).standard.change)
    assert back.same_operations(setting("space:143").group)


@pytest.mark.parametrize(
    ("family", "triplets", "error", "words"),
    [
        (SPACE, "x,x,z", GeneratorError, "singular"),
        (SPACE, "2x,y,z", GeneratorError, "determinant"),
        (SPACE, "x+y,y,z", GeneratorError, "infinite"),
        (SPACE, "-y,x-y,z x,-y,-z -x,-y,-z", GeneratorError, "infinite"),
        (SPACE, "-x,-y,z x,y", GeneratorError, "2 coordinates"),
        (SPACE, "x,y,z+1/1000003", LimitError, "10,000"),
        (LAYER, "z,x,y", GeneratorError, "periodic along a and b"),
        (LAYER, "-x,-y,z+1/2", GeneratorError, "periodic along a and b"),
        (ROD, "-x,-y,z -x+1,-y,z", GeneratorError, "periodic along c"),
        (FRIEZE, "-y,x", GeneratorError, "periodic along a"),
    ],
)
def test_what_is_no_group_of_the_family_is_refused(family, triplets, error, words):
    with pytest.raises(error, match=words):
        generate(family, [parse_triplet(text) for text in triplets.split()])


def test_the_limit_on_operations_is_exact():
    assert len(generate(SPACE, [parse_triplet("x,y,z+1/10000")]).centring) == 10_000
    with pytest.raises(LimitError):
        generate(SPACE, [parse_triplet("x,y,z+1/10001")])
