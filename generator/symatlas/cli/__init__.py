"""The `symatlas` command. Each subcommand is the `command` of the module with its name."""

import errno
import sys
from importlib import import_module

import click

from symatlas import __version__
from symatlas.errors import SymatlasError

COMMANDS = (
    "build",
    "serve",
    "show",
    "identify",
    "transform",
    "compare",
    "subgroups",
    "sections",
    "tensor",
    "modes",
    "sheet",
    "export",
    "check",
    "list",
)
BAD_INPUT, PIPE_CLOSED = 2, 141


class _Commands(click.Group):
    """Imports only the subcommand that runs: `show` must not pay for MkDocs or Typst."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return import_module(f"symatlas.cli.{cmd_name}").command if cmd_name in COMMANDS else None


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="symatlas", message="%(prog)s %(version)s")
def symatlas() -> None:
    """Derive the International Tables for Crystallography from generators.

    Exit status: 0 done, 1 a comparison found differences, 2 bad input.
    """


def _fail(message: str) -> int:
    """A message may hold a file's own words, which must not steer the terminal."""
    click.echo("error: " + "".join(c if c.isprintable() or c == "\n" else "?" for c in message), err=True)
    return BAD_INPUT


def run(arguments: list[str]) -> int:
    """Run one command and return its exit status. Bad input and failed output end without a traceback."""
    try:
        try:
            with symatlas.make_context("symatlas", [*arguments]) as context:
                symatlas.invoke(context)
        finally:
            sys.stdout.flush()
    except click.exceptions.Exit as done:
        return done.exit_code
    except click.exceptions.NoArgsIsHelpError as usage:
        usage.show()
        return BAD_INPUT
    except click.ClickException as error:
        return _fail(" ".join(error.format_message().split()))
    except SymatlasError as error:
        return _fail(str(error))
    except MemoryError:
        return _fail("There is not enough memory to finish.")
    except BrokenPipeError:
        return PIPE_CLOSED
    except OSError as error:
        if sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename:
            return PIPE_CLOSED  # How Windows reports it.
        return _fail(f"{error.filename or 'The output cannot be written'}: {error.strerror or error}.")
    return 0
