"""One relation between two structures, in the coordinates of their files and of their listed settings."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import product as combinations
from typing import NamedTuple

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import Rational, apply, determinant, inverse, product, tidy
from symatlas.entry.entry import Position
from symatlas.groups.family import SPACE
from symatlas.groups.subgroups.maximal import Cosets
from symatlas.notation.measures import SIMPLE
from symatlas.relations.arithmetic_classes import basis_cost
from symatlas.relations.identification import origin_cost
from symatlas.relations.subgroups.chains import Domains, Step, chain_to, domains
from symatlas.relations.subgroups.conjugacy import Conjugacy
from symatlas.relations.subgroups.splitting import coset_images
from symatlas.structures.comparison.carrying import Carrier, Move
from symatlas.structures.comparison.fitting import Fit
from symatlas.structures.comparison.lattices import Strain
from symatlas.structures.comparison.phases import Phase

_PLACES = 6


class Part(NamedTuple):
    """An orbit into which one of the higher structure's splits."""

    parent: int
    orbit: int | None
    """Of the lower structure; None if the sites are empty there."""
    site: Affine
    """Undisplaced, in the lower structure's listed setting, and without the shift along polar directions."""
    position: Position


def _as_printed(value: Rational) -> Rational:
    """A simple fraction, or else a decimal."""
    simple = Fraction(value).limit_denominator(SIMPLE)
    return simple if abs(simple - value) < 10**-_PLACES else round(Fraction(value), _PLACES)


def rounded(change: Affine) -> Affine:
    return Affine.of(change.matrix, tidy(map(_as_printed, change.translation)))


@dataclass(frozen=True, eq=False)
class Relation:
    high: Phase
    low: Phase
    fit: Fit

    @property
    def lattice_index(self) -> int:
        """How many times larger the primitive cell is: the k part of the index."""
        return self.fit.lattice_index

    @property
    def point_group_index(self) -> int:
        """The t part of the index."""
        return len(self.high.operations) // len(self.low.operations)

    @property
    def index(self) -> int:
        return self.lattice_index * self.point_group_index

    @property
    def mirror_image(self) -> bool:
        """Whether it is the mirror image of the higher structure to which the lower one is related."""
        return self.fit.mirrored

    @property
    def strain(self) -> float:
        """The largest relative change of a length."""
        return self.fit.strain.largest

    @property
    def strains(self) -> Strain:
        return self.fit.strain

    @cached_property
    def _exact(self) -> Affine:
        return self.high.to_primitive @ self.fit.change @ self.low.to_primitive.inverse()

    @cached_property
    def _drift(self) -> Affine:
        """In the lower structure's listed setting."""
        return self.fit.drift.in_setting(self.fit.change @ self.low.to_primitive.inverse())

    def _simplest(self, before: Affine, after: Affine) -> Affine:
        """The operation g of the higher group for which before·g·(P, p)·after is simplest. All give one relation."""
        rest = self._exact @ self._drift @ after
        hand = determinant(self._exact.matrix) * (-1 if self.mirror_image else 1)
        operations = [op for op in self.high.entry.group.operations if determinant(op.matrix) * hand > 0]
        costs = [basis_cost(product(before.matrix, product(op.matrix, rest.matrix))) for op in operations]
        lattice, least = self.high.to_primitive.matrix, min(costs)
        back, trials = inverse(product(before.matrix, lattice)), []
        for operation in (op for op, cost in zip(operations, costs) if cost == least):
            cells = [-round(x) for x in apply(back, (before @ operation @ rest).translation)]
            steps = combinations(*[(n - 1, n, n + 1) for n in cells])
            trials += [Affine.shift(apply(lattice, step)) @ operation for step in steps]

        def cost(trial: Affine) -> tuple[object, ...]:
            change = before @ trial @ rest
            return *origin_cost(change)[1:4], sum(map(bool, change.numerators)), change

        return min(trials, key=cost)

    @cached_property
    def _for_files(self) -> Affine:
        return self._simplest(self.high.standard, self.low.standard.inverse())

    @cached_property
    def change(self) -> Affine:
        """(P, p) from the coordinates of the higher file to those of the lower: x = P·x′ + p."""
        return rounded(self.high.standard @ self._for_files @ self._exact @ self._drift @ self.low.standard.inverse())

    @cached_property
    def embedding(self) -> Affine:
        """The exact (P, p) between the two listed settings."""
        return self._simplest(Affine.unit(3), Affine.unit(3)) @ self._exact

    @property
    def drift(self) -> Affine:
        """What follows `embedding`, along the polar directions, to make the mean displacement zero."""
        return self._drift

    @cached_property
    def steps(self) -> list[Step]:
        """One chain of maximal subgroups, between the listed settings."""
        return chain_to(self.high.entry.reference.setting, self.low.entry.reference.setting, self.embedding)

    @cached_property
    def class_size(self) -> int:
        """The number of the subgroup's conjugates."""
        group = self.low.entry.group
        cosets = Cosets(group.operations, group.lattice)
        return Conjugacy(self.high.entry.group).canonical(cosets, self.embedding).class_size

    @cached_property
    def domains(self) -> Domains:
        """In the lower file's coordinates."""
        twins, shifts = domains(self.high.entry.group, self.low.entry.group, self._exact)
        to_file, lattice = self.low.standard, self.low.to_primitive
        short = [lattice @ Affine.shift(lattice.inverse()(shift)).nearest(SPACE.periodic) for shift in shifts]
        return Domains(
            [(to_file @ self._drift.inverse() @ op @ self._drift @ to_file.inverse()) for op in twins],
            [apply(to_file.matrix, shift.translation) for shift in short],
        )

    @cached_property
    def vacancies(self) -> int:
        """How many sites of the lower structure's primitive cell are empty."""
        return self.lattice_index * sum(self.high.sizes) - sum(self.low.sizes)

    @cached_property
    def parts(self) -> list[Part]:
        """The splitting, in the order of the higher structure's orbits."""
        low, back = self.low, self.low.to_primitive @ self.fit.change.inverse()
        found = [
            Part(pair.parent, number, back @ pair.site, orbit.position)
            for number, (pair, orbit) in enumerate(zip(self.fit.pairs, low.orbits))
        ]
        if self.vacancies:
            to_primitive = low.to_primitive.inverse()
            seen = {image for part in found for image in low.images(to_primitive @ part.site)}
            images = coset_images(self.high.entry.group, low.entry.group, self._exact)
            for parent, orbit in enumerate(self.high.orbits):
                for site in (image @ orbit.point for image in images):
                    if (point := (to_primitive @ site).reduced(SPACE.periodic)) not in seen:
                        seen.update(low.images(point))
                        found.append(Part(parent, None, site.reduced(SPACE.periodic), low.entry.position_of(site)))
        return sorted(found, key=lambda part: part.parent)

    @cached_property
    def carrier(self) -> Carrier:
        """It exists only once it has proved the `change`, on the operations and on every atom."""
        above, below = self.high.entry.group, self.low.entry.group
        generators = [*map(Affine.shift, below.lattice), *(below.operations[g] for g in below.generators)]
        if not all(op.in_setting(self._exact.inverse()) in above for op in generators):
            raise ArithmeticError("The change of setting that was found does not carry the operations.")
        carrier = Carrier(self.high, self.low, self.fit, self.change)
        carrier.prove(self.vacancies)
        return carrier

    @cached_property
    def atoms(self) -> list[Move]:
        """Those of the lower file, in its order."""
        return [self.carrier.move(atom) for atom in self.low.listing.atoms]

    @property
    def largest(self) -> float:
        """The largest displacement, in ångströms."""
        return max(move.displacement for move in self.atoms)

    @property
    def rms(self) -> float:
        """The root mean square displacement over the cell, in ångströms."""
        return self.fit.rms
