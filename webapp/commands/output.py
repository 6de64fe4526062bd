"""`--output`, for the commands that write a file, and their progress."""

import os
import sys
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from routing.errors import InputError
from routing.home import require_writable
from routing.tables import format_of, save

OUTPUT_FILE = click.Path(dir_okay=False, path_type=Path)


def check_output(output: Path, *, inputs: Iterable[str | Path | None]) -> None:
    """Call it before the work, which a bad choice would waste."""
    if output.exists() and any(each and Path(each).exists() and output.samefile(each) for each in inputs):
        raise InputError(f"{output.name} is an input too, and would be lost. Choose another output.")
    if not output.parent.is_dir():
        raise InputError(f"There is no folder {output.parent}.")
    require_writable(Path(os.path.realpath(output)).parent)


def output_format(
    output: Path | None, formats: Collection[str], *, inputs: Iterable[str | Path | None]
) -> str:
    """Check the output of a table, and return the format to write."""
    if output is None:
        return "csv"
    check_output(output, inputs=inputs)
    return format_of(output, formats)


def write_output(output: Path | None, content: bytes) -> None:
    if output is None:
        click.echo(content, nl=False)
    else:
        save(output, content)


@contextmanager
def progress_bar(length: int) -> Iterator[Callable[[int], None]]:
    """Yield what advances it. Only a terminal shows it."""
    with click.progressbar(
        length=length, show_pos=True, file=sys.stderr, hidden=not sys.stderr.isatty()
    ) as bar:
        yield bar.update
