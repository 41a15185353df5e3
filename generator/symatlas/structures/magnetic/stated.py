"""The magnetic group that a file states. Its operations outrank its names and its change of setting."""

import re
from collections.abc import Iterator
from contextlib import suppress

from symatlas.algebra.affine import Affine
from symatlas.algebra.matrices import determinant
from symatlas.entry.magnetic.entry import MagneticEntry
from symatlas.errors import FileError, SymatlasError
from symatlas.magnetic.catalogue import MagneticType
from symatlas.magnetic.group import MagneticGroup, Signed, generate_magnetic, transformed_magnetic
from symatlas.magnetic.identification import MagneticStandard
from symatlas.read.changes import read_change
from symatlas.read.magnetic_names import by_number, with_symbol
from symatlas.read.names import MAX_LENGTH, read_name
from symatlas.read.spelling import plain, quoted
from symatlas.structures.files.mcif.symmetry import IN_OG
from symatlas.structures.files.structure import DataBlock, MagneticClaims
from symatlas.structures.magnetic.structure import MagneticStructure, without_primes

_UNIT = Signed(Affine.unit(3))


def named(listed: MagneticType) -> str:
    return f"{listed.symbol} ({listed.bns})"


def _meanings(scheme: str, name: str) -> list[MagneticType]:
    """Databases space their symbols in all ways."""
    text = plain(name[:MAX_LENGTH]).strip('" ')
    text = text[1:].removesuffix("'") if text.startswith("'") else text
    if re.fullmatch(r"[0-9]{1,3}(?:\.[0-9]{1,4}){1,2}", text):
        with suppress(SymatlasError):
            return [by_number(text, text, "")]
    readings = (with_symbol(spelled, each) for each in (scheme, "uni") for spelled in (text, text.replace(" ", "")))
    return next(filter(None, readings), [])


def _on_other_axes(name: str, listed: MagneticType) -> bool:
    """Whether it may be the type's symbol in another setting, as Pbn'm' is that of Pn'm'a."""
    with suppress(SymatlasError):
        setting = read_name(name.replace("'", "")).setting
        alike = setting and setting.default == listed.setting and name.count("'") == listed.symbol.count("'")
        return bool(alike) and listed.type in (1, 3)
    return False


def _stated_change(claims: MagneticClaims) -> Affine | None:
    with suppress(SymatlasError):
        return read_change(plain(claims.change[:MAX_LENGTH]).strip("'\" "), 3) if claims.change else None
    return None


def _leads_to(group: MagneticGroup, listed: MagneticType, change: Affine) -> bool:
    own, back = listed.group, change.inverse()
    edges = [Signed(Affine.shift(vector)) for vector in own.unprimed.lattice]
    as_dense = len(own.cell_operations) == len(group.cell_operations) * determinant(change.matrix)
    return as_dense and all(op.in_setting(back) in group for op in (*edges, *own.generators))


def _from_operations(claims: MagneticClaims, warnings: list[str]) -> MagneticEntry:
    operations = [Signed(*op) for op in claims.operations]
    centrings = [Signed(*op) for op in claims.centrings] or [_UNIT]
    if any(
        op.sign < 0 and any(op.affine.numerators) and op.reduced().affine == _UNIT.affine
        for op in operations + centrings
    ):
        raise FileError(IN_OG)
    group = generate_magnetic(list(dict.fromkeys(op.reduced() for op in centrings + operations)))
    operations, centrings = ([*{op.reduced() for op in listed}] for listed in (operations, centrings))
    given = {(shift @ op).reduced() for shift in centrings for op in operations}
    if group.grey and len({op.affine for op in given}) == len(given):
        raise FileError("The operations' signs contradict one another: a product of them reverses time alone.")
    entry = MagneticEntry.of_group(group)
    if len(given) < len(group.cell_operations):
        count = f"The {len(given)} listed operations make a group of {len(group.cell_operations)}"
        meant = [listed for claim in claims.names for listed in _meanings(*claim)]
        if meant and entry.standard.type not in meant:
            raise FileError(f"{count}, which is not the stated {named(meant[0])}; look for a mistyped one.")
        warnings.append(f"{count}; took that.")
    return entry


def _from_name(claims: MagneticClaims, warnings: list[str]) -> MagneticEntry:
    meanings = [set(found) for claim in claims.names if (found := _meanings(*claim))]
    if not meanings or len(agreed := set.intersection(*meanings)) != 1:
        raise FileError("The file lists no magnetic operations, and its names do not tell one magnetic group.")
    listed, change = agreed.pop(), _stated_change(claims)
    if claims.change and not change:
        raise FileError(f"The file lists no magnetic operations, and {quoted(claims.change)} is no change of setting.")
    if not change:
        warnings.append(f"The file lists no magnetic operations; took the BNS setting of {named(listed)}.")
        return MagneticEntry.of_type(listed)
    if not _leads_to(group := transformed_magnetic(listed.group, change.inverse()), listed, change):
        raise FileError(f"The file lists no magnetic operations, and its cell is none that {named(listed)} has.")
    return MagneticEntry.of_group(group)


def _disagreements(claims: MagneticClaims, entry: MagneticEntry) -> Iterator[str]:
    listed = entry.standard.type
    for scheme, name in claims.names:
        if listed not in (meanings := _meanings(scheme, name)) and (meanings or not _on_other_axes(name, listed)):
            said = f"which is {named(meanings[0])}" if meanings else f"which is no {scheme.upper()} name"
            yield f"The file names the group {quoted(name)}, {said}, but its operations are {named(listed)}; took that."


def stated_structure(block: DataBlock, claims: MagneticClaims) -> MagneticStructure:
    """A sound change of setting is kept, so that the Wyckoff letters are the author's."""
    warnings: list[str] = []
    entry = (_from_operations if claims.operations else _from_name)(claims, warnings)
    if claims.operations:
        warnings += _disagreements(claims, entry)
    listed, change = entry.standard.type, _stated_change(claims)
    if change and _leads_to(entry.group, listed, change):
        entry = entry if entry.listed else MagneticEntry(entry.group, MagneticStandard(listed, change))
    elif claims.change:
        warnings.append(
            f"The stated transformation {quoted(claims.change)} does not lead to the BNS setting of {named(listed)}; "
            "took one that does."
        )
    source = "the magnetic operations" if claims.operations else "the magnetic group's name"
    return MagneticStructure(entry, without_primes(block, entry.group, block.atoms, warnings + block.warnings), source)
