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
    from symatlas.api.build import build
    from symatlas.api.check import check
    from symatlas.api.compare import compare
    from symatlas.api.export import check_export, export
    from symatlas.api.groups import entries, from_generators, group
    from symatlas.api.identify import identify
    from symatlas.api.modes import modes
    from symatlas.api.sections import sections
    from symatlas.api.serve import serve
    from symatlas.api.sheet import sheet
    from symatlas.api.show import show
    from symatlas.api.subgroups import subgroups
    from symatlas.api.tensor import tensor
    from symatlas.api.transform import transform
    from symatlas.entry.entry import Entry, Position
    from symatlas.entry.record import record
    from symatlas.entry.values import Coordinates, Operation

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
    "compare",
    "entries",
    "export",
    "from_generators",
    "group",
    "identify",
    "modes",
    "record",
    "sections",
    "serve",
    "sheet",
    "show",
    "subgroups",
    "tensor",
    "transform",
]

# Loaded on first use, so that `symatlas --help` need not wait for sympy, and Ctrl-C is caught while it loads.
_HOMES = {
    "group": "api.groups",
    "from_generators": "api.groups",
    "entries": "api.groups",
    "show": "api.show",
    "build": "api.build",
    "sections": "api.sections",
    "serve": "api.serve",
    "sheet": "api.sheet",
    "export": "api.export",
    "check_export": "api.export",
    "check": "api.check",
    "identify": "api.identify",
    "transform": "api.transform",
    "compare": "api.compare",
    "tensor": "api.tensor",
    "modes": "api.modes",
    "record": "entry.record",
    "subgroups": "api.subgroups",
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
