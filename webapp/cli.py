"""The `dtroute` command."""

import importlib
import io
import re
import sys
from contextlib import suppress
from typing import NoReturn, cast

import click

from routing.errors import RoutingError
from webapp.commands.arguments import joined, refuse_repeats

# Each is `command` in webapp/commands/MODULE.py, and is imported only when it is needed.
COMMANDS = {
    "serve": "serve",
    "route": "route",
    "batch": "batch",
    "matrix": "matrix",
    "rounds": "rounds",
    "reach": "reach",
    "calibrate": "calibrate",
    "roads": "roads",
    "import": "importing",
    "networks": "networks",
    "scenarios": "scenarios",
    "download": "download",
}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = importlib.import_module(f"webapp.commands.{COMMANDS[cmd_name]}").command
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        name, command, rest = super().resolve_command(ctx, joined(args))
        if command and not ctx.resilient_parsing:
            refuse_repeats(command, ctx, rest)
        return name, command, rest


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="dtroute")
def dtroute() -> None:
    """Find the shortest route that still gets you there in time."""


def main(arguments: list[str] | None = None) -> NoReturn:
    """Run a command. Bad input ends in one line on standard error."""
    _prepare_output()
    try:
        sys.exit(dtroute.main(arguments, prog_name="dtroute", standalone_mode=False))
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        sys.exit(error.exit_code)
    except click.ClickException as error:
        _fail(error.format_message(), error.exit_code)
    except click.Abort:
        _fail("Interrupted.", 130)
    except RoutingError as error:
        _fail(str(error), 1)
    except MemoryError:
        _fail("There is not enough memory for this.", 1)
    except OSError as error:
        _fail(f"{error.filename}: {error.strerror}." if error.filename else f"{error.strerror or error}.", 1)


def _prepare_output() -> None:
    if not isinstance(stream := sys.stdout, io.TextIOWrapper):
        return
    # JSON and GPX are UTF-8, whatever the locale. A console may lack a letter, and a file's name may be in no
    # encoding at all.
    stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="replace")
    if isinstance(raw := cast("object", stream.buffer), io.RawIOBase):
        # Unbuffered, Python ignores that a write took only a part. `click.echo` flushes in any case.
        sys.stdout = io.TextIOWrapper(io.BufferedWriter(raw), stream.encoding, "replace")
        stream.detach()


def _fail(message: str, status: int) -> NoReturn:
    try:
        if sys.stdout:
            sys.stdout.flush()
    except OSError:  # or Python would try again at its end, and tell of it a second time
        with suppress(OSError):
            sys.stdout.close()
        sys.stdout = io.StringIO()
    lines = re.split(r"(?<=[.?]) (?=Line \d+[:,])", " ".join(message.split()))  # one for each bad row
    click.echo("dtroute: " + "\n".join(lines), err=True)
    sys.exit(status)
