"""The primitive cell of a centred setting."""

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import identity
from symatlas.algebra.triplets import parse_basis
from symatlas.entry.entry import Entry
from symatlas.groups.closure import generate
from symatlas.groups.group import Group
from symatlas.groups.lattice_letters import lattice_letter

_EDGES = {
    "A": "a,1/2b+1/2c,-1/2b+1/2c",
    "B": "1/2a-1/2c,b,1/2a+1/2c",
    "C": "1/2a-1/2b,1/2a+1/2b,c",
    "I": "-1/2a+1/2b+1/2c,1/2a-1/2b+1/2c,1/2a+1/2b-1/2c",
    "F": "1/2b+1/2c,1/2a+1/2c,1/2a+1/2b",
    "R": "2/3a+1/3b+1/3c,-1/3a+1/3b+1/3c,-1/3a-2/3b+1/3c",
}
"""The customary choices, which are as symmetric as the lattice allows."""


def _change(group: Group) -> Affine:
    letter = lattice_letter(group.family, group.lattice, identity(3)) or ""
    edges = parse_basis(_EDGES[letter.upper()]) if letter.upper() in _EDGES else None
    fits = edges and all(map(group.is_lattice_vector, [v for v, p in zip(zip(*edges), group.family.periodic) if p]))
    return Affine.of(edges if edges and fits else group.primitive_basis)


def in_primitive_cell(entry: Entry) -> tuple[Entry, Affine]:
    """The same group there, and the change that leads to it. The origin stays."""
    group = entry.group
    if len(group.centring) == 1:
        return entry, Affine.unit(3)
    change = _change(group)
    generators = [group.operations[g].in_setting(change) for g in group.generators]
    return Entry.of_group(generate(group.family, generators)), change
