"""What a command says beside its answer."""

import re
import shlex
import sys

import click


def tell(sentence: str) -> None:
    """Print one line on standard error, where it cannot spoil the output."""
    click.echo(" ".join(sentence.split()), err=True)


def quoted(name: str) -> str:
    """Write a name as the user must type it in a command. To cmd.exe, single quotes are letters."""
    if sys.platform == "win32":
        return name if re.fullmatch(r"[\w.-]+", name) else '"{}"'.format(name.replace('"', '""'))
    return shlex.quote(name)
