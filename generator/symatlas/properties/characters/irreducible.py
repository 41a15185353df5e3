"""The irreducible characters of a point group, exactly, as lists over its elements.

Those of degree 1 are the homomorphisms to the twelfth roots of unity. The rest are whole numbers, and are sifted from
the vector representation and its symmetric square. The squares of the degrees add up to the order, so none is missing.
"""

from itertools import product

from symatlas.algebra.matrices import dot, trace
from symatlas.groups.point_group import PointGroup

TURN = 12
"""Every element's order divides it. The root of unity exp(2πi·k/12) is held as k."""
_TWICE_THE_COSINE = {0: 2, 2: 1, 3: 0, 4: -1, 6: -2}

Values = tuple[int, ...]


def linear_characters(group: PointGroup) -> list[Values]:
    """The characters of degree 1, in twelfths of a turn."""
    generators = group.generators
    roots = [range(0, TURN, TURN // len(group.generated([g]))) for g in generators]
    found = [_homomorphism(group, dict(zip(generators, images))) for images in product(*roots)]
    return [turns for turns in found if turns]


def _homomorphism(group: PointGroup, images: dict[int, int]) -> Values:
    """The one with these images of the generators; empty if they break a relation."""
    turns, queue = {0: 0}, [0]
    for element in queue:
        for generator, image in images.items():
            new, value = group.table[generator][element], (image + turns[element]) % TURN
            if new not in turns:
                turns[new] = value
                queue.append(new)
            elif turns[new] != value:
                return ()
    return tuple([turns[element] for element in range(len(queue))])


def real_character(turns: Values) -> Values:
    """A character of degree 1 if it is real, and else its sum with its complex conjugate."""
    doubled = [_TWICE_THE_COSINE[min(k, TURN - k)] for k in turns]
    return tuple(doubled) if any(k % (TURN // 2) for k in turns) else tuple([value // 2 for value in doubled])


def higher_characters(group: PointGroup, linear: list[Values]) -> list[Values]:
    """The characters of degree 2 and 3.

    Without the known characters, what is left of each is irreducible here, and so is its product with a sign.
    """
    known = list(dict.fromkeys(map(real_character, linear)))
    signs = [character for character in known if character[0] == 1]
    vector = [int(trace(matrix)) for matrix in group.matrices]
    square = [(value * value + vector[group.table[g][g]]) // 2 for g, value in enumerate(vector)]
    found: list[Values] = []
    for rest in (vector, square):
        for character in known + found:
            times = int(dot(rest, character) // dot(character, character))
            rest = [value - times * part for value, part in zip(rest, character)]
        if rest[0]:
            found += dict.fromkeys(tuple([s * value for s, value in zip(sign, rest)]) for sign in signs)
    assert len(linear) + sum(character[0] ** 2 for character in found) == len(group.matrices)
    return found
