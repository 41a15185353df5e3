"""What stands on one entry's sheet, as the JSON that `templates/sheet/` lays out."""

import json
from typing import Any

from symatlas.entry.entry import Entry
from symatlas.entry.record import Record, record
from symatlas.notation.spans import words
from symatlas.render.diagrams import diagrams
from symatlas.render.notation import readers, wording
from symatlas.render.notation.typst import write

Content = dict[str, Any]


def content(entry: Entry) -> str:
    page = record(entry)
    sheet = {
        "headline": _headline(page),
        "notes": page["notes"],
        "diagrams": [diagram._asdict() for diagram in diagrams(entry)],
        "origin": write(readers.origin(page["origin"])),
        "asymmetric-unit": [write(readers.inequality(chain)) for chain in page["asymmetric_unit"]],
        "vertices": [write(readers.coordinates(vertex)) for vertex in page["vertices"]],
        "operations": _operations(page),
        "generators": [write(readers.coordinates(generator)) for generator in page["generators"]],
        "positions": _positions(page),
        "projections": [list(map(write, wording.projection_lines(found))) for found in page["projections"]],
        "relations": _relations(page),
    }
    return json.dumps(sheet, separators=(",", ":"))


def _headline(page: Record) -> Content:
    family = page["family"]
    number = f"No. {page['number']}" if family == "space" else wording.group_number(page)
    return {
        "bookmark": ", ".join(filter(None, [f"{number} {page['short']}", page["setting_name"]])),
        "id": page["id"] or "",
        "number": number,
        "short": write(readers.symbol(page["short"], family)),
        "full": write(readers.symbol(page["full"], family)),
        "schoenflies": write(readers.schoenflies(page.get("schoenflies", ""))),
        "point-group": write(readers.symbol(page["point_group"])),
        "system": wording.system(page),
        "patterson": write(readers.symbol(page["patterson"], family)),
        "setting": write(readers.setting_name(page["setting_name"])),
        "to-standard": write(wording.to_standard(page)),
    }


def _operations(page: Record) -> Content:
    centred = len(page["centring"]) > 1
    return {
        "row-lengths": wording.row_lengths(page, len(page["operations"][0])),
        "sets": [
            {
                "heading": write(wording.operations_heading(vector) if centred else ()),
                "operations": [write(readers.description(text)) for text in block],
            }
            for vector, block in zip(page["centring"], page["operations"])
        ],
    }


def _row_lengths(page: Record, count: int, special: bool) -> tuple[int, ...]:
    """A sheet is wide enough for two rows of three special points to share a line."""
    lengths = wording.row_lengths(page, count)
    return (6, *lengths) if special and lengths[0] == 3 and count % 6 == 0 else lengths


def _positions(page: Record) -> Content:
    headings = {0: "General:", 1: wording.special_heading(page)}
    return {
        "centring": [write(wording.coset(vector)) for vector in page["centring"] if page["centring"][1:]],
        "permutable": write(wording.permutable(page)),
        "rows": [
            {
                "multiplicity": str(position["multiplicity"]),
                "letter": write(readers.letter(position["letter"])),
                "site-symmetry": write(readers.symbol(position["site_symmetry"])),
                "numbered": not place,
                "points": [write(readers.coordinates(point)) for point in position["coordinates"]],
                "row-lengths": _row_lengths(page, len(position["coordinates"]), special=bool(place)),
                "heading": headings.get(place),
                "conditions": [(depth, write(line)) for depth, line in wording.condition_lines(position, not place)],
            }
            for place, position in enumerate(page["positions"])
        ],
    }


def _subgroup(row: Record, family: str) -> Content:
    return {
        "name": write(wording.relation(row, family)),
        "operations": write(readers.operation_list(row.get("operations", ""))),
        "change": write(wording.change_of_setting(row["standard"])),
        "setting": write(words(row["standard"]["id"].partition(":")[2])),
    }


def _relations(page: Record) -> list[Content]:
    family = page["family"]

    def listed(key: str, rows: list[Record]) -> list[Any]:
        if key == "supergroups":
            return [write(wording.relation(row, family)) for row in rows]
        return [[_subgroup(row, family) for row in conjugates] for conjugates in wording.conjugacy_classes(rows)]

    return [
        {"heading": heading, "key": key, "types": {kind: listed(key, rows) for kind, rows in types.items()}}
        for heading, key, types in wording.relation_blocks(page)
    ]
