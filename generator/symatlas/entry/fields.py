"""The fields of the JSON, each with its value and its JSON Schema in one declaration."""

from __future__ import annotations

from collections import namedtuple
from collections.abc import Callable, Mapping
from operator import attrgetter
from typing import Any, NamedTuple

from symatlas.groups.family import FAMILIES

Record = dict[str, Any]


class Field(NamedTuple):
    schema: Record
    convert: Callable[[Any], Any] = str
    """From a value to plain data."""
    source: Callable[[Any], Any] | None = None
    """Gets the value from its owner; by default, the attribute that is named as the key."""
    required: bool = True

    def of(self, source: Callable[[Any], Any]) -> Field:
        return self._replace(source=source)

    @property
    def optional(self) -> Field:
        """Left out where the value is empty or None."""
        return self._replace(required=False)

    @property
    def or_null(self) -> Field:
        schema = {**self.schema, "type": [self.schema["type"], "null"]}
        return self._replace(schema=schema, convert=lambda value: None if value is None else self.convert(value))


def matching(pattern: str) -> Field:
    return Field({"type": "string", "pattern": pattern})


def one_of(*names: str) -> Field:
    return Field({"enum": list(names)})


def at_least(minimum: int) -> Field:
    return Field({"type": "integer", "minimum": minimum}, int)


def listing(item: Field, least: int = 0) -> Field:
    schema = {"type": "array", "items": item.schema, **({"minItems": least} if least else {})}
    return Field(schema, lambda values: list(map(item.convert, values)))


def mapping(fields: Mapping[str, Field], **constraints: object) -> Field:
    """Further keys are allowed: later releases may add some within one version of the schema."""
    sources = [(key, field.source or attrgetter(key), field) for key, field in fields.items()]

    def convert(owner: object) -> Record:
        return {key: field.convert(value) for key, get, field in sources if (value := get(owner)) or field.required}

    required = [key for key, field in fields.items() if field.required]
    properties = {key: field.schema for key, field in fields.items()}
    return Field({"type": "object", "required": required, "properties": properties, **constraints}, convert)


def frozen(value: Any) -> Any:
    """Plain data as the Python interface gives it: tuples for lists, and attributes for keys."""
    if isinstance(value, dict):
        return namedtuple("Fields", value, rename=True)(*map(frozen, value.values()))
    return tuple(map(frozen, value)) if isinstance(value, list) else value


STRING = Field({"type": "string"})
TEXT = Field({"type": "string", "minLength": 1})
COUNT = at_least(1)
BOOLEAN = Field({"type": "boolean"}, bool)
ID = matching(f"^({'|'.join(FAMILIES)}):[0-9]+(:[-0-9abcHR]+)?$")
LETTER = matching("^[a-zA]$")
TRIPLET = matching("^[-+/0-9xyz]+(,[-+/0-9xyz]+){1,2}$")

_FRACTIONS = listing(matching("^-?[0-9]+(/[0-9]+)?$"), 2)
_STANDARD = mapping({"id": ID, "P": listing(_FRACTIONS, 2), "p": _FRACTIONS})
STANDARD = _STANDARD._replace(schema={"$ref": "#/$defs/standard"})
"""A change to a listed setting."""
DEFINITIONS = {"standard": _STANDARD.schema}
