"""`--depart`, `--arrive`, `--confidence` and `--traffic`, which several commands take."""

import unicodedata
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

import click

from routing.durations import parse_duration_s
from routing.errors import InputError, Notice
from routing.traffic import Times, load_model

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {
    "--depart": ("WHEN", "As 2026-12-22T08:30, 08:30, 'Mon 08:30' or now. Times then allow for traffic."),
    "--arrive": ("WHEN", "When to be there. Alone, it asks when to leave."),
    "--confidence": ("PERCENT", "How sure to be of arriving in time. The default is 90."),
    "--traffic": ("NAME", "A model from `dtroute calibrate`. The default is built in."),
}


def time_options(function: Function) -> Function:
    for name, (metavar, advice) in reversed(_OPTIONS.items()):
        function = click.option(name, metavar=metavar, help=advice)(function)
    return function


def chosen_times(
    limit: str | None, *, depart: str | None, arrive: str | None, confidence: str | None, traffic: str | None
) -> Times:
    return Times(
        depart=depart,
        arrive=arrive,
        limit_s=None if limit is None else parse_duration_s(limit),
        confidence=None if confidence is None else _percent(confidence),
        traffic=None if traffic is None else load_model(traffic),
    )


def warn(notices: Iterable[Notice], *, about: str | None = None) -> None:
    for notice in notices:
        click.echo(f"{about}: {notice.message}" if about else notice.message, err=True)


def _percent(text: str) -> float:
    try:
        return float(unicodedata.normalize("NFKC", text).strip().removesuffix("%").replace(",", "."))
    except ValueError:
        raise InputError(f"The confidence must be a percentage, such as 90, not {text[:40]!r}.") from None
