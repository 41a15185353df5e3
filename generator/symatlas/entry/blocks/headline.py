"""The headline: the symbols, the number and the setting."""

from symatlas.entry import headline as derived
from symatlas.entry.block import Block, whole
from symatlas.entry.entry import Entry
from symatlas.entry.fields import COUNT, ID, STANDARD, STRING, TEXT, listing, one_of
from symatlas.groups.family import FAMILIES
from symatlas.notation.changes import change_of_setting
from symatlas.notation.layout import Headline
from symatlas.notation.settings import setting_name
from symatlas.notation.spans import words
from symatlas.notation.symbols import group_number, schoenflies, symbol


def title(entry: Entry) -> str:
    """`P4/nnc, space group 126, origin choice 2`."""
    return ", ".join(filter(None, [entry.short, f"{entry.family} group {entry.number}", entry.setting_name]))


def headline(entry: Entry) -> Headline:
    """It frames the sections, so each back end places it by itself."""
    setting, (target, change) = entry.reference.setting, entry.standard
    to_standard = words(f"Change of setting to {target.id}: ") + change_of_setting(change)
    return Headline(
        short=symbol(setting.short_symbol, entry.family),
        schoenflies=schoenflies(derived.schoenflies(setting)),
        point_group=symbol(derived.point_group_symbol(setting)),
        system=entry.system.title(),
        number=group_number(entry.family, entry.number),
        full=symbol(setting.full_symbol, entry.family),
        patterson=symbol(derived.patterson_symbol(setting), entry.family),
        setting=setting_name(entry.listed),
        id=entry.id or "",
        to_standard=() if target == entry.listed else to_standard,
        notes=entry.notes,
    )


HEADLINE: Block[Entry, Entry] = Block(
    key="headline",
    heading="",
    derive=whole,
    fields={
        "id": ID.or_null,
        "family": one_of(*FAMILIES),
        "number": COUNT,
        "setting": STRING.or_null,
        "setting_name": STRING,
        "short": TEXT,
        "full": TEXT,
        "schoenflies": TEXT.optional,
        "point_group": TEXT,
        "system": TEXT,
        "patterson": TEXT,
        "standard": STANDARD,
        "notes": listing(TEXT),
    },
)
