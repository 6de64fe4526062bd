"""What holds for every command's arguments: a value may have spaces, and no option is dropped."""

import re
from collections import Counter

import click

_POSITION_OPTIONS = ("--from", "--to", "--via")
_REST_OF_A_POSITION = re.compile(r"\(?[-+\N{MINUS SIGN}]?[\d.].*|[NSEW](?:,|[\d.].*)?")
_REST_OF_A_TIME = re.compile(r"\d\d?:\d\d[\w:+-]*|[ap]m", re.IGNORECASE)
_REST = {
    **dict.fromkeys((*_POSITION_OPTIONS, "--depot", "--end"), _REST_OF_A_POSITION),
    **dict.fromkeys(("--depart", "--arrive"), _REST_OF_A_TIME),
}


def joined(arguments: list[str]) -> list[str]:
    """Take `--from -29.9 -71.3` and `--depart Mon 8:30 pm`, which a shell splits, as they are meant."""
    whole: list[str] = []
    for argument in arguments:
        if whole and _continues(whole, argument):
            whole[-1] += f" {argument}"
        else:
            whole.append(argument)
    return whole


def _continues(before: list[str], argument: str) -> bool:
    option, equals, _ = before[-1].partition("=")
    if not equals:
        option = before[-2] if len(before) > 1 else ""
    return option in _REST and bool(_REST[option].fullmatch(argument))


def refuse_repeats(command: click.Command, parent: click.Context, arguments: list[str]) -> None:
    """Click would keep the last value of an option that takes one, and drop the others."""
    context = click.Context(command, parent, resilient_parsing=True)
    _, rest, given = command.make_parser(context).parse_args(list(arguments))
    for option, count in Counter(given).items():
        if count > 1 and isinstance(option, click.Option) and not (option.multiple or option.is_flag):
            name = max(option.opts, key=len)
            advice = " For points on the way, use --via." if name in _POSITION_OPTIONS else ""
            raise click.UsageError(f"{name} is given {count} times, and takes one value.{advice}")
    if isinstance(command, click.Group) and rest and (inner := command.get_command(context, rest[0])):
        refuse_repeats(inner, context, rest[1:])
