"""`symatlas tensor`."""

from typing import Any

import click

from symatlas.api.crystals import ReadingOptions
from symatlas.api.tensor import tensor_of
from symatlas.cli.choosing import TAKES_NAMES, check_name, notify
from symatlas.cli.crystals import chosen_crystal, crystal_options, print_result
from symatlas.entry.properties.tensors import TENSOR
from symatlas.properties.tensors.named import PROPERTIES, named_property


@click.command("tensor", context_settings=TAKES_NAMES, epilog=f"Names: {', '.join(p.name for p in PROPERTIES)}.")
@click.argument("words", nargs=-1, required=True, metavar="GROUP|FILE PROPERTY")
@crystal_options
@click.option("--ignore-moments", is_flag=True, help="Take a magnetic structure as an ordinary one.")
def command(words: tuple[str, ...], generators: str | None, form: str, ignore_moments: bool, **options: Any) -> None:
    """Give the form that symmetry allows a tensor.

    PROPERTY is a name, or a Jahn symbol up to rank 6 such as "V[V2]", "e[V2]" or aeV2.
    """
    check_name(" ".join(words))
    if not words[1:] and generators is None:
        raise click.UsageError('Give a GROUP or a FILE, and then a property such as elastic or "V[V2]".')
    # The group's name and the property's may both have several words.
    starts = range(max(generators is None, len(words) - 4), len(words))
    start = next((place for place in starts if named_property(" ".join(words[place:]))), len(words) - 1)
    reading = ReadingOptions(**options)
    crystal = chosen_crystal(words[:start], generators, reading.family)
    print_result(tensor_of(crystal, " ".join(words[start:]), reading, notify, ignore_moments), TENSOR, form)
