"""`--output`, for the commands that write a file, and their progress."""

import sys
import time
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

import click

from routing.tables import check_output, format_of, save

OUTPUT_FILE = click.Path(dir_okay=False, path_type=Path)
LOGGED_EVERY_S = 30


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


@contextmanager
def stage_progress(labels: Mapping[str, str]) -> Iterator[Callable[[str, float], None]]:
    """Yield what takes a stage and the share done. A terminal shows a bar, and a log a line now and then."""
    is_terminal, logged_s = sys.stderr.isatty(), time.monotonic()
    with click.progressbar(
        [""] * 100,  # each item is the label of a stage
        file=sys.stderr,
        hidden=not is_terminal,
        show_eta=False,
        item_show_func=lambda label: label,
    ) as bar:

        def report(stage: str, share: float) -> None:
            nonlocal logged_s
            label, percent = labels.get(stage, stage), int(100 * share)
            bar.current_item = label
            bar.make_step(max(0, percent - bar.pos))
            bar.render_progress()
            if not is_terminal and time.monotonic() - logged_s >= LOGGED_EVERY_S:
                logged_s = time.monotonic()
                click.echo(f"{label}: {percent}% done.", err=True)

        yield report
