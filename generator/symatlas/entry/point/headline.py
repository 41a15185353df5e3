"""A point group's headline: its symbols and its setting."""

from symatlas.catalogue.points import PointSetting
from symatlas.entry.block import Block, whole
from symatlas.entry.fields import COUNT, STANDARD, STRING, TEXT, listing, matching, one_of
from symatlas.entry.headline import net
from symatlas.entry.point.entry import PointEntry
from symatlas.groups.family import POINT, POINT_FAMILIES
from symatlas.notation.changes import basis
from symatlas.notation.layout import Headline
from symatlas.notation.points import class_name, full_symbol, point_setting_name
from symatlas.notation.spans import plain, words
from symatlas.notation.symbols import format_symbol, symbol

POINT_ID = matching(f"^({'|'.join(POINT_FAMILIES)}):[0-9A-Za-z]+(:[12bcHR])?$")
POINT_STANDARD = STANDARD._replace(schema={"type": "object", "required": ["id", "P", "p"]})
"""The same keys as an entry's, with the id of a point group."""


def system_of(setting: PointSetting) -> str:
    """In the plane, the kind of lattice that it needs."""
    return setting.group.point_group.crystal_class.system if setting.family == POINT else net(setting.group)


def _schoenflies(entry: PointEntry) -> str:
    return entry.reference.setting.type if entry.group.family == POINT else ""


def _kind_of_group(entry: PointEntry) -> str:
    return "point group" if entry.group.family == POINT else "plane point group"


def title(entry: PointEntry) -> str:
    """`-4m2, point group D2d, second setting`."""
    named = f"{_kind_of_group(entry)} {_schoenflies(entry)}".strip()
    return ", ".join(filter(None, [entry.reference.setting.short, named, plain(point_setting_name(entry.listed))]))


def _notes(entry: PointEntry) -> list[str]:
    lent = (
        f"These operations match no listed setting. Symbols, Wyckoff letters and site symbols are those of "
        f"{entry.reference.id}, carried through the change of basis; all coordinates and indices are in the given one."
    )
    return [] if entry.listed else [lent]


def headline(entry: PointEntry) -> Headline:
    setting, matrix = entry.reference
    return Headline(
        short=symbol(setting.short_symbol),
        schoenflies=(),
        point_group=class_name(setting.type) if _schoenflies(entry) else (),
        system=system_of(setting).title(),
        number=f"{_kind_of_group(entry).capitalize()} of order {len(entry.group.operations)}",
        full=symbol(full_symbol(setting)),
        patterson=(),
        setting=point_setting_name(entry.listed),
        id=entry.id or "",
        to_standard=() if entry.listed else words(f"Change of basis to {setting.id}: ") + basis(matrix),
        notes=_notes(entry),
    )


_SHORT = TEXT.of(lambda entry: entry.reference.setting.short)
HEADLINE: Block[PointEntry, PointEntry] = Block(
    key="headline",
    heading="",
    derive=whole,
    fields={
        "id": POINT_ID.or_null,
        "family": one_of(*POINT_FAMILIES),
        "setting": STRING.or_null.of(lambda entry: entry.listed and entry.listed.label),
        "setting_name": STRING.of(lambda entry: plain(point_setting_name(entry.listed))),
        "short": _SHORT,
        "full": TEXT.of(lambda entry: format_symbol(full_symbol(entry.reference.setting))),
        "schoenflies": TEXT.optional.of(_schoenflies),
        "point_group": _SHORT,
        "system": TEXT.of(lambda entry: system_of(entry.reference.setting)),
        "order": COUNT.of(lambda entry: len(entry.group.operations)),
        "standard": POINT_STANDARD,
        "notes": listing(TEXT).of(_notes),
    },
)
