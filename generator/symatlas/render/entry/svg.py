"""An entry's diagrams as one SVG file."""

from symatlas.entry.entry import Entry
from symatlas.notation.symbols import symbol
from symatlas.render.diagrams import diagrams
from symatlas.render.svg import plate


def document(entry: Entry) -> str:
    details = ", ".join(filter(None, (f"{entry.family} group No. {entry.number}", entry.setting_name)))
    return plate(symbol(entry.reference.setting.short_symbol, entry.family), details, diagrams(entry))
