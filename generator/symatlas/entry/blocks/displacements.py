"""What each position allows: displacement parameters and, on a web page, vibrations. The book has neither."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from symatlas.entry.block import Block
from symatlas.entry.entry import Entry
from symatlas.groups.sites import degrees_of_freedom
from symatlas.notation.displacement import PARAMETERS, displacement, parameters
from symatlas.notation.forms import triplet
from symatlas.notation.layout import Part, Tabular
from symatlas.notation.spans import Spans, joined, separator, words
from symatlas.notation.subgroups.search import wyckoff
from symatlas.notation.symbols import letter
from symatlas.properties.displacement import Displacement

if TYPE_CHECKING:
    from symatlas.properties.characters.table import Species


class SiteRow(NamedTuple):
    name: Spans
    point: Spans
    repeatable: bool
    """Whether it has a free coordinate, so that several atoms can occupy it."""
    displacement: Spans
    modes: Spans
    counts: list[int]
    """For each species of the group."""


class Vibrations(NamedTuple):
    rows: list[SiteRow]
    species: list[tuple[Species, Spans, int]]
    """Each with its label, and how many of it are acoustic."""
    labelling: Spans


@dataclass(frozen=True)
class Allowed:
    entry: Entry
    heads = joined(separator(","), PARAMETERS)

    def table(self) -> list[Part]:
        """Positions with the same constraints share a row."""
        letters: dict[Displacement, list[Spans]] = {}
        for position in self.entry.positions:
            letters.setdefault(position.allowed_displacement, []).append(letter(position.letter))
        rows = [[joined(" ", names), *parameters(allowed)] for allowed, names in letters.items()]
        return [Tabular([words("Positions"), *PARAMETERS], rows, "lllllll")]

    def vibrations(self) -> Vibrations:
        # Only a web page needs the characters.
        from symatlas.entry.properties.axes import labelled_group, labels_in_words
        from symatlas.notation.characters import mulliken, species_sum
        from symatlas.properties.characters.table import character_table
        from symatlas.properties.modes import acoustic_modes, site_modes

        group = labelled_group(self.entry)
        table, acoustic = character_table(group.matrices), acoustic_modes(group)
        rows = []
        for position in self.entry.positions:
            modes, point = site_modes(group, position.orbit.stabiliser), position.orbit.sites[0]
            name, allowed = wyckoff((position.multiplicity, position.letter)), position.allowed_displacement
            counts = [modes.get(species, 0) for species in table.species]
            repeatable = degrees_of_freedom(point) > 0
            rows.append(SiteRow(name, triplet(point), repeatable, displacement(allowed), species_sum(modes), counts))
        return Vibrations(
            rows, [(s, mulliken(s.label), acoustic.get(s, 0)) for s in table.species], labels_in_words(self.entry)
        )


DISPLACEMENTS: Block[Entry, Allowed] = Block(
    key="allowed",
    heading="Displacement parameters at the first point of each position",
    derive=lambda entry: Allowed(entry) if entry.positions[0].displacement else None,
    content=Allowed.table,
    template="entry/allowed.html",
    on_sheet=False,
)
