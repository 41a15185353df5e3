"""The symbols and numbers of space groups that CCP4 and the PDB add to the book's."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from symatlas.catalogue.settings import Setting, setting


@cache
def _load() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("ccp4.toml").read_text(encoding="utf-8"))


def ccp4_symbols() -> dict[str, tuple[Setting, str]]:
    """For each symbol, a listed setting and the change of basis from it."""
    return {symbol: (setting(f"space:{key}"), change) for symbol, (key, change) in _load()["symbols"].items()}


def ccp4_numbers() -> dict[str, str]:
    """For each number above 230, a setting such as `3:c`, or a symbol."""
    return dict(_load()["numbers"])
