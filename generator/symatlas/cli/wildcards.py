"""Wildcards in the names of input files, which the shells of Windows leave to the program.

Click would expand every argument, but `*` also stands in generators and Hall symbols.
"""

import glob
import os

import click


def _matches(pattern: str) -> list[str]:
    """A file of just this name comes first, and a pattern that fits nothing is left to be reported as missing."""
    if os.path.lexists(pattern):
        return [pattern]
    path = os.path.expanduser(pattern)
    # Windows has no character classes, so its users put brackets in the names of folders.
    return sorted(glob.glob(path.replace("[", "[[]"), recursive=True) or glob.glob(path, recursive=True)) or [pattern]


def all_files(context: click.Context, parameter: click.Parameter, patterns: tuple[str, ...]) -> tuple[str, ...]:
    """The callback of an argument that takes several files."""
    return tuple(path for pattern in patterns for path in ([pattern] if pattern == "-" else _matches(pattern)))


def one_file(context: click.Context, parameter: click.Parameter, pattern: str) -> str:
    """The callback of an argument that takes one."""
    path, *others = all_files(context, parameter, (pattern,))
    if others:
        raise click.BadParameter(f"{len(others) + 1} files fit this pattern; name one.")
    return path
