"""An entry's symmetry in CIF."""

import re
from collections.abc import Iterator

from symatlas.algebra.affine import Affine
from symatlas.algebra.triplets import format_triplet
from symatlas.catalogue.settings import Setting
from symatlas.entry.entry import Entry
from symatlas.groups.family import SPACE
from symatlas.notation.changes import format_change
from symatlas.notation.symbols import format_symbol
from symatlas.read.symbol_table import spaced_short, with_old_glide


def _symbol(setting: Setting) -> str:
    """As programs expect it. The old glide letters tell apart settings that share a symbol with e."""
    mark = setting.axes if setting.axes in ("H", "R") else setting.origin_choice
    suffix = f" :{mark}" if mark else ""
    return format_symbol(with_old_glide(spaced_short(setting), setting)).replace("_", "") + suffix


def _triplet(operation: Affine) -> str:
    """In three dimensions, and with a factor written as 1/2*x, which no reader takes for 1/(2x)."""
    return re.sub("([0-9])([xyz])", r"\1*\2", format_triplet(operation.in_space()))


def _comments(entry: Entry) -> Iterator[str]:
    yield ", ".join(
        filter(None, [f"{entry.family.capitalize()} group {entry.short}", f"No. {entry.number}", entry.setting_name])
    )
    if not entry.listed:
        setting, change = entry.standard
        yield f"To {setting.id} by {format_change(change)}"
    if entry.group.family != SPACE:
        axes = entry.group.family.periodic_axes
        yield f"Periodic along {axes} only. CIF has no tags for such a group: other programs"
        yield "will read these operations as a space group, with all three axes periodic."


def _items(entry: Entry) -> Iterator[tuple[str, str]]:
    """A symbol or number is given only where it means, to any reader, the group that the operations make."""
    if entry.group.family != SPACE:
        yield "_symatlas_family", entry.family
        return
    yield "_space_group_crystal_system", entry.system
    yield "_space_group_IT_number", str(entry.number)
    if entry.listed:
        yield "_space_group_name_H-M_alt", f"'{_symbol(entry.listed)}'"


def symmetry_lines(entry: Entry) -> list[str]:
    """The part of a data block that states the group."""
    return [
        *(f"# {comment}" for comment in _comments(entry)),
        *(f"{tag:<28} {value}" for tag, value in _items(entry)),
        "loop_",
        "_space_group_symop_id",
        "_space_group_symop_operation_xyz",
        *(f"{count} '{_triplet(op)}'" for count, op in enumerate(entry.group.cell_operations, 1)),
    ]
