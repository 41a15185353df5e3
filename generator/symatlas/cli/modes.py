"""`symatlas modes`."""

import re
from typing import Any

import click

from symatlas.api.crystals import ReadingOptions
from symatlas.api.modes import modes_of
from symatlas.cli.choosing import TAKES_NAMES, check_name, notify
from symatlas.cli.crystals import chosen_crystal, crystal_options, print_result
from symatlas.entry.properties.modes import MODES


def _name_length(words: tuple[str, ...]) -> int:
    """One word, unless that is a lattice letter: then the name runs on to the first position, as in P 21/c 4e."""
    if not words or not re.fullmatch("(.*:)?[A-Za-z]", words[0]):
        return 1
    return next((place for place, word in enumerate(words) if re.match("[0-9]+[A-Za-zα]", word)), len(words))


@click.command("modes", context_settings=TAKES_NAMES)
@click.argument("words", nargs=-1, metavar="FILE | GROUP POSITION...")
@crystal_options
def command(words: tuple[str, ...], generators: str | None, form: str, **options: Any) -> None:
    """Count the vibrations at k = 0 by irrep, with their infrared and Raman activity.

    Give a structure, or a space or layer group and each occupied position: symatlas modes Pnma 4a 4c 4c 8d.
    """
    check_name(" ".join(words))
    reading, start = ReadingOptions(**options), _name_length(words) if generators is None else 0
    crystal = chosen_crystal(words[:start], generators, reading.family)
    print_result(modes_of(crystal, words[start:], reading, notify), MODES, form)
