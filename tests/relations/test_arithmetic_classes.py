from engine import every_family
from symatlas.catalogue.settings import settings
from symatlas.relations.arithmetic_classes import stated


@every_family
def test_the_catalogue_states_the_generators_and_the_lattice_that_closure_finds(family):
    for own in settings(family):
        group = own.group
        generators, lattice = stated(own)
        reduced = [op.reduced(family.periodic) for op in generators.values()]
        assert (reduced, lattice) == ([group.operations[g] for g in group.generators], group.lattice), own.id
