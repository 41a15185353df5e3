"""What `identify` finds in a magnetic structure."""

from fractions import Fraction
from typing import NamedTuple

from symatlas.algebra.matrices import Matrix, determinant
from symatlas.entry.block import Block, whole
from symatlas.entry.display import in_notebook
from symatlas.entry.fields import STANDARD, Record
from symatlas.entry.magnetic.entry import MagneticEntry, MagneticPosition
from symatlas.entry.outline import Outline
from symatlas.magnetic.identification import MagneticStandard
from symatlas.notation.changes import change_of_setting
from symatlas.notation.layout import Part, Tabular
from symatlas.notation.magnetic import components, format_moment, listed_symbol, primed_symbol
from symatlas.notation.spans import Spans, joined, words
from symatlas.notation.subgroups.search import wyckoff
from symatlas.structures import constraints
from symatlas.structures.files.structure import DataBlock
from symatlas.structures.files.written.mcif import moment_form
from symatlas.structures.identified import Identified, as_stated
from symatlas.structures.magnetic.reading import magnetic_structure
from symatlas.structures.magnetic.structure import forbidden_moments, sites_of


class AllowedMoment(NamedTuple):
    matrix: Matrix
    """Its columns are the free directions, along the cell's edges."""
    symmform: str
    """The same along unit vectors, as a magnetic CIF has its moments."""


class MagneticIdentified(NamedTuple):
    """One structure of a file."""

    entry: MagneticEntry
    standard: MagneticStandard
    """From the file's coordinates to the BNS setting."""
    sites: list[tuple[str, MagneticPosition]]
    allowed: list[AllowedMoment]
    """For each of `sites`, where the file puts the atom."""
    spatial: Identified
    """The same structure in the space group that is left when the primes are dropped."""

    def _repr_html_(self) -> str:
        return in_notebook(self, self.outline)

    @property
    def file(self) -> str:
        return self.spatial.file

    @property
    def block(self) -> str | None:
        return self.spatial.block

    @property
    def source(self) -> str:
        return self.spatial.source

    @property
    def warnings(self) -> list[str]:
        return self.spatial.warnings

    @property
    def id(self) -> str | None:
        """None unless the file's own axes are the BNS setting."""
        return self.entry.id if self.standard == self.entry.standard else None

    @property
    def bns(self) -> str:
        return self.entry.bns

    @property
    def number(self) -> int:
        """The first part of `bns`."""
        return self.standard.type.number

    @property
    def moments(self) -> list[str]:
        """What each of `sites` allows, such as `mx,0,mz`."""
        return [format_moment(moment.matrix) for moment in self.allowed]

    @property
    def outline(self) -> "Outline[MagneticIdentified]":
        return _OUTLINE

    def record(self) -> Record:
        """As `identify --format json` prints it."""
        fields, growth = self.spatial.record(), abs(Fraction(determinant(self.standard.P)))
        sites = fields.pop("sites")
        for site, (_, position), moment in zip(sites, self.sites, self.allowed, strict=True):
            site |= site_fields(position, moment) | {"standard_multiplicity": int(position.multiplicity * growth)}
            if growth == 1:
                del site["standard_multiplicity"]
        own = {"id": self.id, "standard": STANDARD.convert(self.standard), "sites": sites}
        return fields | group_fields(self.entry) | own


def identify_magnetic_block(
    path: str, block: DataBlock, search: bool, tolerance: float, moment_tolerance: float
) -> MagneticIdentified:
    entry, plain, source, equivalent, axes = magnetic_structure(path, block, search, tolerance, moment_tolerance)
    spatial = as_stated(path, plain, tolerance)._replace(source=source, equivalent=equivalent, axes=axes)
    placed, faults = constraints.as_placed(plain, spatial.entry, spatial.places)
    spatial = spatial._replace(constraints=placed, warnings=[*spatial.warnings, *faults])
    standard = entry.standard._replace(change=axes @ entry.standard.change)
    if not (cell := plain.cell):
        return MagneticIdentified(entry, standard, [], [], spatial)
    sites = sites_of(entry, cell, plain.atoms, tolerance)
    spatial.warnings.extend(forbidden_moments(sites, cell, moment_tolerance))
    allowed = [AllowedMoment(site.allowed, moment_form(site.allowed, cell)) for site in sites]
    return MagneticIdentified(entry, standard, [(site.atom.label, site.position) for site in sites], allowed, spatial)


def group_line(entry: MagneticEntry) -> Spans:
    """The symbol, the numbers and the setting."""
    facts = [f"No. {entry.bns}", f"OG {entry.og}", f"type {entry.type}", entry.setting_name, entry.id]
    return joined(", ", [listed_symbol(entry.short), *map(words, filter(None, facts))])


def site_fields(position: MagneticPosition, moment: AllowedMoment) -> Record:
    """What a site's JSON has beyond, or in place of, an ordinary one's."""
    named = {key: getattr(position, key) for key in ("multiplicity", "letter", "site_symmetry", "free_moments")}
    return named | {"moment": format_moment(moment.matrix), "symmform": moment.symmform}


def group_fields(entry: MagneticEntry) -> Record:
    """The same for the group."""
    keys = ("id", "family", "short", "setting_name", "bns", "og", "uni", "type")
    return {key: getattr(entry, key) for key in keys} | {"number": entry.standard.type.number}


def site_row(label: str, position: MagneticPosition, moment: AllowedMoment) -> list[Spans]:
    """The moment is shown as a file would have it."""
    form = components(moment.matrix) if moment.symmform == format_moment(moment.matrix) else words(moment.symmform)
    return [words(label), wyckoff((position.multiplicity, position.letter)), primed_symbol(position.site_symbol), form]


def _content(found: MagneticIdentified) -> list[Part]:
    lines = [group_line(found.entry), words(f"from {found.source}")]
    if not found.id:
        lines.append(words(f"to {found.standard.id} by ") + change_of_setting(found.standard.change))
    rows = [site_row(*site, moment) for site, moment in zip(found.sites, found.allowed)]
    return [Tabular((), [[line] for line in lines], "l"), Tabular((), rows, "lrll")]


_OUTLINE: Outline[MagneticIdentified] = Outline(lambda found: found.file, [Block("sites", "", whole, content=_content)])
