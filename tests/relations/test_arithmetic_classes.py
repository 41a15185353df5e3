from engine import every_family
from symatlas.catalogue.settings import settings
from symatlas.relations.arithmetic_classes import linear


@every_family
def test_the_catalogue_states_the_matrices_and_the_lattice_that_closure_finds(family):
    for own in settings(family):
        group = own.group
        assert linear(own) == (tuple(group.operations[g].matrix for g in group.generators), group.lattice), own.id
