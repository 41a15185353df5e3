"""A compiler for the International Tables for Crystallography."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from symatlas.errors import (
    AmbiguousNameError,
    ChangeError,
    FileError,
    GeneratorError,
    LimitError,
    OutputError,
    SettingNotice,
    SymatlasError,
    TripletError,
    UnknownNameError,
)

if TYPE_CHECKING:
    from symatlas.api import from_generators, group
    from symatlas.commands.build import build
    from symatlas.commands.check import check
    from symatlas.commands.export import check_export, export
    from symatlas.commands.serve import serve
    from symatlas.commands.sheet import sheet
    from symatlas.commands.show import entries, show
    from symatlas.entry.entry import Entry, Position
    from symatlas.entry.record import record
    from symatlas.entry.subgroups.search import subgroups
    from symatlas.entry.values import Coordinates, Operation
    from symatlas.output.structure import transform
    from symatlas.structures.search.outcome import identify

__version__ = "0.1.0"
__all__ = [
    "AmbiguousNameError",
    "ChangeError",
    "Coordinates",
    "Entry",
    "FileError",
    "GeneratorError",
    "LimitError",
    "Operation",
    "OutputError",
    "Position",
    "SettingNotice",
    "SymatlasError",
    "TripletError",
    "UnknownNameError",
    "build",
    "check",
    "check_export",
    "entries",
    "export",
    "from_generators",
    "group",
    "identify",
    "record",
    "serve",
    "sheet",
    "show",
    "subgroups",
    "transform",
]

# Loaded on first use, so that `symatlas --help` need not wait for sympy, and Ctrl-C is caught while it loads.
_HOMES = {
    "group": "api",
    "from_generators": "api",
    "entries": "commands.show",
    "show": "commands.show",
    "build": "commands.build",
    "serve": "commands.serve",
    "sheet": "commands.sheet",
    "export": "commands.export",
    "check_export": "commands.export",
    "check": "commands.check",
    "identify": "structures.search.outcome",
    "transform": "output.structure",
    "record": "entry.record",
    "subgroups": "entry.subgroups.search",
    "Entry": "entry.entry",
    "Position": "entry.entry",
    "Coordinates": "entry.values",
    "Operation": "entry.values",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module 'symatlas' has no attribute {name!r}")
        return getattr(import_module(f"symatlas.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
