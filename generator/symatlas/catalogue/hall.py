"""The usual Hall symbols of the listed space and layer settings."""

import tomllib
from pathlib import Path

from symatlas.catalogue.settings import Setting, setting


def hall_symbols() -> dict[Setting, list[str]]:
    """The standard one first."""
    tables = tomllib.loads(Path(__file__).with_name("hall.toml").read_text(encoding="utf-8"))
    return {setting(f"{family}:{key}"): symbols for family, table in tables.items() for key, symbols in table.items()}
