"""An entry's symmetry as a CIF data block."""

from symatlas.entry.entry import Entry
from symatlas.structures.files.written.cif_symmetry import symmetry_lines


def document(entry: Entry) -> str:
    name = (entry.id or f"{entry.family}:{entry.number}:unlisted").replace(":", "_")
    return "\n".join([f"data_{name}", *symmetry_lines(entry)]) + "\n"
