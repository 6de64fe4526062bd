"""Values with a space in them, which a shell splits unless they are quoted."""

import re

import click

_FIRST_HALF = re.compile(r"(--(from|to|via)=)?[-+]?[\d.]+,")
_TIME_OPTIONS = ("--depart", "--arrive")
_REST_OF_A_TIME = re.compile(r"\d\d?:\d\d[\w:+-]*|[ap]m", re.IGNORECASE)


class JoiningCommand(click.Command):
    """It takes `--from 31.62, 121.4` and `--depart Mon 8:30 pm` as they are meant."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        joined: list[str] = []
        for argument in args:
            if joined and _continues(joined, argument):
                joined[-1] += f" {argument}"
            else:
                joined.append(argument)
        return super().parse_args(ctx, joined)


def _continues(before: list[str], argument: str) -> bool:
    if _FIRST_HALF.fullmatch(before[-1]):  # maps copy a position as `31.62, 121.4`
        return bool(re.fullmatch(r"[-+]?[\d.]+", argument))
    option, equals, _ = before[-1].partition("=")
    if not equals:
        option = before[-2] if len(before) > 1 else ""
    return option in _TIME_OPTIONS and bool(_REST_OF_A_TIME.fullmatch(argument))
