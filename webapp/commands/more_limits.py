"""`--at-most`, `--avoid`, `--vehicle` and its sizes, which `route` and `batch` take."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from routing.trips import Constraints

_OPTIONS = {
    "at_most": ("BUDGET", "turns=8, toll=3km, unpaved=500m or motorway=10km. Repeat it for more."),
    "avoid": ("ROADS", "Any of tolls,motorways,ferries,unpaved."),
    "vehicle": ("car|van|lorry", "It sets the top speed, the rules and the usual size."),
    "height": ("METRES", "The vehicle's height."),
    "width": ("METRES", "Its width."),
    "length": ("METRES", "Its length."),
    "weight": ("TONNES", "Its weight."),
    "axle_load": ("TONNES", "The load on its heaviest axle. Without it, that is estimated from the weight."),
}


def more_limit_options(function: Callable[..., None]) -> Callable[..., None]:
    """The command gets them as one argument, `constraints`."""

    @wraps(function)
    def with_more(**options: Any) -> None:
        given = {name: options.pop(name) for name in _OPTIONS}
        function(constraints=Constraints.of(**given), **options)

    for name, (metavar, advice) in reversed(_OPTIONS.items()):
        flag, is_list = f"--{name.replace('_', '-')}", name in ("at_most", "avoid")
        click.option(flag, metavar=metavar, help=advice, multiple=is_list)(with_more)
    return with_more
