"""The JSON of a transformed structure."""

from collections.abc import Callable
from operator import attrgetter
from typing import Any

from symatlas.entry.fields import COUNT, ID, LETTER, STRING, TEXT, Field, listing, mapping
from symatlas.notation.changes import format_change
from symatlas.structures.files.structure import Atom

_NUMBER = Field({"type": "number"}, lambda x: round(float(x), 10) + 0.0)
_NUMBERS = listing(_NUMBER)
_UNCERTAINTIES = listing(_NUMBER.or_null)
_GROUP = {"id": ID.or_null, "family": TEXT, "number": COUNT, "short": TEXT, "setting_name": STRING}


def _of_atom(field: Field, read: Callable[[Atom], Any]) -> Field:
    return field.of(lambda site: read(site[0]))


_SU = mapping(
    {"point": _UNCERTAINTIES, "occupancy": _NUMBER.or_null, "u_iso": _NUMBER.or_null, "u_aniso": _UNCERTAINTIES}
)
_SITE = mapping(
    {
        "label": _of_atom(STRING, lambda atom: atom.label),
        "element": _of_atom(STRING.or_null, lambda atom: atom.element or None),
        "multiplicity": COUNT.of(lambda site: site[1].multiplicity),
        "letter": LETTER.of(lambda site: site[1].letter),
        "site_symmetry": TEXT.of(lambda site: site[1].site_symmetry),
        "point": _of_atom(_NUMBERS, lambda atom: atom.point),
        "occupancy": _of_atom(_NUMBER, lambda atom: 0 if atom.dummy else atom.occupancy),
        "type_symbol": _of_atom(TEXT.optional, lambda atom: atom.type_symbol),
        "u_iso": _of_atom(_NUMBER.optional, lambda atom: atom.u_iso),
        "u_aniso": _of_atom(_NUMBERS.optional, lambda atom: atom.u_aniso),
        "su": _of_atom(_SU.optional, lambda atom: atom.su),
        "disorder_group": _of_atom(TEXT.optional, lambda atom: atom.disorder_group),
        "dummy": _of_atom(Field({"type": "boolean"}, bool).optional, lambda atom: atom.dummy),
    }
)
_CHANGE = mapping({"P": listing(listing(TEXT)).of(lambda c: c.matrix), "p": listing(TEXT).of(lambda c: c.translation)})
_BASIS_AND_ORIGIN = TEXT.of(lambda structure: format_change(structure.change))
_DESCRIPTION = mapping({"change": _CHANGE, "basis_and_origin": _BASIS_AND_ORIGIN, "sites": listing(_SITE)})

FIELDS = {
    "block": STRING.or_null.of(lambda structure: structure.name),
    **{key: field.of(attrgetter(f"entry.{key}")) for key, field in _GROUP.items()},
    "parent": mapping(_GROUP),
    "index": COUNT,
    "change": _CHANGE,
    "basis_and_origin": _BASIS_AND_ORIGIN,
    "cell": _NUMBERS.of(lambda structure: structure.cell.parameters),
    "cell_su": _UNCERTAINTIES.optional,
    "formula": TEXT.optional.of(lambda structure: structure.formulas.get("sum")),
    "Z": _NUMBER.optional.of(lambda structure: structure.formula_units),
    "contents": Field({"type": "object"}, lambda counts: {name: round(n, 6) for name, n in counts.items()}),
    "operations": listing(TEXT).of(lambda structure: structure.entry.operations),
    "sites": listing(_SITE),
    "equivalents": listing(_DESCRIPTION).optional,
    "dropped": listing(TEXT),
    "notes": listing(TEXT),
    "warnings": listing(TEXT),
}
