"""The options of a day's rounds, which the command, Python and the API share."""

import datetime
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields
from functools import partial
from typing import Annotated, Any, NamedTuple, TypeVar, get_args, get_origin

from routing.errors import InputError
from routing.rounds.day import Costs
from routing.rounds.reading.amounts import as_whole
from routing.tables.cells import as_seconds
from routing.tables.records import cell_of
from routing.tables.table import Cell, Table
from routing.traffic.driving import SIZES
from routing.trips.positions import Position
from routing.trips.windows import GivenWindow

Value = TypeVar("Value")
Given = float | str | None
"""A number, or text as a cell would hold it."""

MAX_SECONDS = 3600
LANGUAGES = ("en", "zh")
FLEET_PREFIX = "fleet."

_NO_TABLE = Table((), {}, (), (), None)
_COSTS = Costs()


class Help(NamedTuple):
    """How the command's help and the OpenAPI document describe an option."""

    metavar: str
    text: str
    is_repeated: bool = False


@dataclass(frozen=True, kw_only=True)
class RoundsOptions:
    """What a user says beside the sheets. A row's own cell comes before an option. None is the default."""

    depot: Annotated[
        Position | Sequence[Position] | None,
        Help(
            "PLACE",
            "Where vehicles start: a position, a place or a row's name. Repeat it for more.",
            is_repeated=True,
        ),
    ] = None
    end: Annotated[
        Position | None,
        Help(
            "PLACE|last", "Where rounds end. `last` is at their last stop. The default is where they start."
        ),
    ] = None
    date: Annotated[
        datetime.date | str | None,
        Help("DAY", "As 2027-01-12, tomorrow or Mon. The default is the sheet's date, or else today."),
    ] = None
    only: Annotated[
        str | Sequence[str] | None,
        Help(
            "HEADER=VALUE",
            "Read only the rows with this value, in each sheet that has the column.",
            is_repeated=True,
        ),
    ] = None
    vehicles: Annotated[Given, Help("COUNT", "How many there are. The default is as many as are needed.")] = (
        None
    )
    capacity: Annotated[
        Given, Help("WEIGHT", "What one carries, in the unit of the loads. The default is no limit.")
    ] = None
    volume: Annotated[Given, Help("VOLUME", "The room in one. The default is no limit.")] = None
    shift: Annotated[
        GivenWindow,
        Help(
            "FROM-TO",
            "As 07:00-17:00. The default is from 08:00, or earlier if a window needs it, with no end.",
        ),
    ] = None
    break_: Annotated[
        str | None, Help("TIME@FROM-TO", "A break and when it may start, as 45@11:30-13:30.")
    ] = None
    reload: Annotated[
        Given, Help("TIME", "Let vehicles load again at their depot, which takes this long.")
    ] = None
    service: Annotated[
        Given, Help("TIME", "The time at a stop. A bare number is minutes. The default is 0.")
    ] = None
    cost_per_vehicle: Annotated[
        Given, Help("COST", f"For each that is used. The default is {_COSTS.per_vehicle}.")
    ] = None
    cost_per_km: Annotated[Given, Help("COST", f"The default is {_COSTS.per_km}.")] = None
    cost_per_hour: Annotated[
        Given, Help("COST", f"Waiting counts too. The default is {_COSTS.per_hour}.")
    ] = None
    vehicle: Annotated[
        str | None, Help("car|van|lorry", "It sets the top speed, the rules and the usual size.")
    ] = None
    sizes: Mapping[str, Given] = field(default_factory=dict)
    """The vehicle's size, by the names in `routing.traffic.driving.SIZES`."""
    avoid: Annotated[
        str | Sequence[str] | None, Help("ROADS", "Any of tolls,motorways,ferries,unpaved.", is_repeated=True)
    ] = None
    confidence: Annotated[
        Given, Help("PERCENT", "How sure to be of each window and shift. The default is 90.")
    ] = None
    traffic: Annotated[str | None, Help("NAME", "A calibrated traffic model. The default is built in.")] = (
        None
    )
    datum: Annotated[
        str | None, Help("wgs84|gcj02|bd09", "How positions are meant. Answers are in WGS 84.")
    ] = None
    seconds: Annotated[
        Given,
        Help(
            "SECONDS", "How long to search for an order. The default is a fixed effort, which is repeatable."
        ),
    ] = None
    seed: Annotated[Given, Help("NUMBER", "Another seed may give another plan. The default is 1.")] = None
    language: Annotated[
        str | None, Help("|".join(LANGUAGES), "The language of what is written for people.")
    ] = None
    columns: Mapping[str, str] = field(default_factory=dict)
    """The headers of columns that would not be recognised. The vehicles' are named as `fleet.capacity`."""

    def __post_init__(self) -> None:
        if self.language not in (None, *LANGUAGES):
            raise InputError(f"The language must be {' or '.join(LANGUAGES)}, not {self.language!r:.40}.")
        _ = self.search_s, self.search_seed  # so that a bad one is refused before any work

    @classmethod
    def of(cls, given: Mapping[str, Any]) -> "RoundsOptions":
        """Take options by the names in OPTION_HELP, and `columns`."""
        named = {"break_" if name == "break" else name: value for name, value in given.items()}
        sizes = {name: named.pop(name) for name in SIZES if name in named}
        return cls(**named, sizes=sizes)

    def read(self, name: str, parse: Callable[[Cell, Table], Value]) -> Value | None:
        """Parse an option as a cell is parsed. Return None if it is not given."""
        if (cell := cell_of(getattr(self, name))) == "":
            return None
        try:
            return parse(cell, _NO_TABLE)
        except InputError as error:
            raise InputError(f"The option {name.replace('_', ' ').strip()}: {error}") from None

    def several(self, name: str) -> list[Any]:
        """Return the values of an option that may be repeated."""
        given = getattr(self, name)
        return [each for each in (given if isinstance(given, list | tuple) else [given]) if each]

    @property
    def search_s(self) -> float | None:
        return self.read("seconds", _as_search_s)

    @property
    def search_seed(self) -> int:
        seed = self.read("seed", partial(as_whole, least=0, most=2**32 - 1))
        return 1 if seed is None else seed

    def columns_of(self, *, fleet: bool) -> dict[str, str]:
        """Return the chosen headers of the vehicles' sheet, or of the stops'."""
        return {
            name.removeprefix(FLEET_PREFIX): header
            for name, header in self.columns.items()
            if name.startswith(FLEET_PREFIX) == fleet
        }


def _as_search_s(cell: Cell, table: Table) -> float:
    if not 0 < (seconds := as_seconds(cell, table, "s", "time to search")) <= MAX_SECONDS:
        raise InputError(f"it must be more than 0 and at most {MAX_SECONDS:,} seconds.")
    return seconds


def _option_help() -> Iterator[tuple[str, Help]]:
    for each in fields(RoundsOptions):
        if each.name == "sizes":
            for name, (_, unit) in SIZES.items():
                yield name, Help(unit.upper(), f"The vehicle's {name.replace('_', ' ')}, in {unit}.")
        elif get_origin(each.type) is Annotated:
            yield each.name.rstrip("_"), get_args(each.type)[1]


OPTION_HELP = dict(_option_help())
"""Each option by its public name."""
