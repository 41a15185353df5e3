"""The vibrations of a crystal at k = 0, as the result of `modes`."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from symatlas.entry.block import Block, whole
from symatlas.entry.blocks.headline import title
from symatlas.entry.display import in_notebook
from symatlas.entry.entry import Entry, Position
from symatlas.entry.fields import COUNT, ID, LETTER, TEXT, Field, Record, listing, mapping
from symatlas.entry.outline import Outline
from symatlas.entry.properties.axes import labelled_group, labels_in_words
from symatlas.errors import SymatlasError
from symatlas.groups.family import LAYER, SPACE
from symatlas.groups.sites import degrees_of_freedom
from symatlas.notation.characters import format_mulliken, species_sum
from symatlas.notation.layout import Card, Labelled, Part, Prose, Tabular, prose
from symatlas.notation.spans import plain, split, words
from symatlas.notation.subgroups.search import wyckoff
from symatlas.notation.symbols import symbol
from symatlas.properties.modes import Counts, Spectrum, site_modes, spectrum
from symatlas.read.spelling import either, quoted

POSITION = re.compile(r"([0-9]{0,6})([a-zA-Zα])")
"""`4c`, or the letter alone."""


class PositionError(SymatlasError):
    """Positions are not ones that a crystal of the group can occupy."""


def _labelled(counts: Counts) -> dict[str, int]:
    return {format_mulliken(species.label): count for species, count in counts.items()}


class OccupiedSite(NamedTuple):
    """One occupied orbit."""

    label: str
    position: Position

    @property
    def multiplicity(self) -> int:
        return self.position.multiplicity

    @property
    def letter(self) -> str:
        return self.position.letter

    @property
    def counts(self) -> Counts:
        return site_modes(labelled_group(self.position.entry), self.position.orbit.stabiliser)

    @property
    def modes(self) -> dict[str, int]:
        return _labelled(self.counts)


@dataclass(frozen=True, repr=False)
class Modes:
    """What `symatlas.modes` returns. Each count is for one primitive cell, and the last three are of optic modes."""

    entry: Entry
    sites: Sequence[OccupiedSite]
    source: str = ""
    """Of a structure."""
    warnings: Sequence[str] = ()

    def __repr__(self) -> str:
        return f"<Modes {plain(species_sum(self.spectrum.total))}>"

    def _repr_html_(self) -> str:
        return in_notebook(self, MODES)

    @cached_property
    def spectrum(self) -> Spectrum:
        return spectrum(labelled_group(self.entry), [site.position.orbit.stabiliser for site in self.sites])

    @property
    def point_group(self) -> str:
        return self.entry.point_group

    @property
    def labelling(self) -> str:
        """The rule that the labels follow."""
        return plain(labels_in_words(self.entry))

    @property
    def total(self) -> dict[str, int]:
        return _labelled(self.spectrum.total)

    @property
    def acoustic(self) -> dict[str, int]:
        return _labelled(self.spectrum.acoustic)

    @property
    def infrared(self) -> dict[str, int]:
        return _labelled(self.spectrum.infrared)

    @property
    def raman(self) -> dict[str, int]:
        return _labelled(self.spectrum.raman)

    @property
    def silent(self) -> dict[str, int]:
        return _labelled(self.spectrum.silent)

    def record(self) -> Record:
        """As `modes --format json` prints it."""
        return MODES.record(self)


def vibrating(group: object) -> Entry:
    """The group, if `modes` takes it."""
    if not isinstance(group, Entry) or group.group.family not in (SPACE, LAYER):
        family = getattr(group, "family", "").replace("point2d", "point")
        raise PositionError(f"Modes are counted for space and layer groups, and this is a {family} group.")
    return group


def _name(position: Position) -> str:
    return plain(wyckoff((position.multiplicity, position.letter)))


def _position(entry: Entry, text: str) -> Position:
    by_letter = {position.letter: position for position in reversed(entry.positions)}
    if match := POSITION.fullmatch(text):
        letter = match[2].replace("α", "A")
        found = by_letter.get(letter) or (None if match[2] == "α" else by_letter.get(letter.lower()))
        if found and int(match[1] or found.multiplicity) == found.multiplicity:
            return found
    names = either(list(map(_name, by_letter.values())))
    raise PositionError(
        f"{entry.short} ({entry.id or 'in this setting'}) has no position {quoted(text)}; choose {names}."
    )


def of_positions(entry: Entry, names: Iterable[str]) -> Modes:
    """A position is named once for each orbit on it."""
    positions = [_position(entry, name) for name in names]
    if not positions:
        example = " ".join(map(_name, dict.fromkeys([entry.positions[-1], entry.positions[0]])))
        raise PositionError(f"Give the occupied positions of {entry.short}, such as {example}.")
    fixed = [position for position in positions if not degrees_of_freedom(position.orbit.sites[0])]
    repeated = [position for position in dict.fromkeys(fixed) if fixed.count(position) > 1]
    once = [p for place, p in enumerate(positions) if p not in repeated or positions.index(p) == place]
    warnings = [f"{_name(p)} has no free coordinate, so its atoms share the site and count once." for p in repeated]
    return Modes(entry, [OccupiedSite(_name(position), position) for position in once], warnings=warnings)


def _content(found: Modes) -> list[Part]:
    entry = found.entry
    named = bool(found.source)
    heads = [words(head) for head in ("Atom", "Position", "Site symmetry", "Modes")][not named :]
    rows = [
        [words(site.label)] * named
        + [wyckoff((site.multiplicity, site.letter)), symbol(site.position.site_symbol), species_sum(site.counts)]
        for site in found.sites
    ]
    sums = [
        Labelled(
            name.capitalize(),
            [
                term + words(" +") * (place < len(counts))
                for place, term in enumerate(split(species_sum(counts), " + "), 1)
            ],
        )
        for name, counts in found.spectrum._asdict().items()
    ]
    point_group = f"point group {entry.point_group} ({entry.group.point_group.crystal_class.schoenflies})"
    return [
        prose(": ".join(filter(None, [found.source, f"{title(entry)}; {point_group}"]))),
        Tabular(heads, rows, "l" * len(heads)),
        Card(words("At k = 0, in one primitive cell; the last three lines count optic modes"), sums),
        Prose(labels_in_words(entry)),
    ]


_COUNTS = Field({"type": "object", "additionalProperties": COUNT.schema}, dict)
_FIELDS = {
    "id": ID.or_null.of(lambda found: found.entry.id),
    "group": TEXT.of(lambda found: title(found.entry)),
    "point_group": TEXT,
    "sites": listing(mapping({"label": TEXT, "multiplicity": COUNT, "letter": LETTER, "modes": _COUNTS})),
    **dict.fromkeys(Spectrum._fields, _COUNTS),
    "labelling": TEXT,
    "warnings": listing(TEXT),
}
MODES: Outline[Modes] = Outline(lambda found: "Vibrations at k = 0", [Block("modes", "", whole, _FIELDS, _content)])
