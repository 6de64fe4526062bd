"""The reply of the rounds endpoint, as the OpenAPI document describes it."""

from typing import Literal

from pydantic import BaseModel, Field

from routing.rounds import PLAN_FORMATS
from webapp.api.schemas import Cost, LineString, Notice, Visit, Window, also_as

_ROW = "Its position among the rows that were given, from 0."


class RoundEntry(Visit):
    """An entry of a round's timetable, with the leg that leads there."""

    kind: Literal["stop", "reload", "break", "end"]
    row: int | None = Field(description=f"For a `stop`. {_ROW}")
    order: int | None = Field(description="For a `stop`: its number in the round, from 1.")
    trip: int = Field(description="Which of the vehicle's loads it is in, from 1. A reload begins the next.")
    lat: float
    lon: float
    service_s: float
    load: float = Field(description="The weight on board on leaving it.")
    volume: float
    warnings: list[Notice] = Field(description="What reading its row showed.")


class Point(BaseModel):
    """A position in WGS 84."""

    lat: float
    lon: float


class RoundCosts(BaseModel):
    """What a round's cost is made of."""

    vehicle: float
    distance: float
    time: float


class Round(Cost):
    """One vehicle's day. `time_s` is the typical time from leaving to being back."""

    vehicle: str
    colour: str = Field(description="As `#0072b2`: its colour on the page and in the drivers' pages.")
    start: Point
    shift: Window
    leave: str
    back: str
    load: float = Field(description="The most weight that is on board at any time.")
    volume: float
    capacity: float | None = Field(description="Null if the vehicle has no limit.")
    volume_capacity: float | None
    is_kept: bool = Field(description="It keeps every window, the shift and the capacity. Today's may not.")
    cost: float
    costs: RoundCosts
    stops: list[RoundEntry] = Field(description="The entries of `timetable` whose `kind` is `stop`.")
    timetable: list[RoundEntry]
    front: list[Cost] = Field(description="The best roads for this order and departure, shortest first.")
    front_index: int = Field(description="Which route of `front` is driven.")
    front_is_whole: bool = Field(description="Else `front` was too large, and has only some of its routes.")
    warnings: list[Notice]
    geometry: LineString


class RoundsRemedy(BaseModel):
    """Changes that together let a stop be served. What it does not change is left out."""

    window: str | None = Field(None, description="The stop's new window.")
    untie: bool | None = Field(None, description="Let any vehicle serve the stop.")
    of_vehicle: str | None = Field(None, description="The vehicle to change, or to add more of.")
    shift: str | None = None
    capacity: float | None = None
    volume: float | None = None
    vehicle: str | None = Field(None, description="`car`: drive one of the usual size, on any roads.")
    reload_s: float | None = Field(None, description="Let every vehicle reload, in this time.")
    more_vehicles: int | None = None
    message: str = Field(description="The changes as an English sentence.")


class LeftOut(BaseModel):
    """A stop that no round serves."""

    name: str
    row: int | None = Field(description=_ROW)
    lat: float | None = Field(description="Null if its position could not be read.")
    lon: float | None
    reason: Literal["unreadable", "no_road", "load", "window", "shift", "no_vehicle", "unplanned"] = Field(
        description="`unplanned` is for a given plan that does not have the stop."
    )
    message: str
    remedies: list[RoundsRemedy] = Field(description="Each is enough alone.")
    warnings: list[Notice]


class Totals(Cost):
    """The sums over a plan's rounds. `served`, `left_out` and `late` count stops."""

    vehicles: int
    served: int
    left_out: int
    late: int
    wait_s: float
    cost: float


class Rates(BaseModel):
    """What a vehicle costs, in any one currency."""

    per_vehicle: float
    per_km: float
    per_hour: float


class LateStop(RoundEntry):
    """A stop whose window is missed at the confidence."""

    vehicle: str


class _Outcome(BaseModel):
    totals: Totals
    rounds: list[Round] = Field(description="Without the vehicles that are not used.")
    left_out: list[LeftOut]


class TodaysPlan(_Outcome):
    """The plan that the sheet gives by `vehicle` and `order`, timed as it stands."""

    late_stops: list[LateStop]


class RoundsReply(_Outcome):
    """A day's plan. Each stop is in exactly one round, or else in `left_out`."""

    model_config = also_as({name: each for name, each in PLAN_FORMATS.items() if name != "json"})

    date: str
    time_zone: str
    confidence: float = Field(description="The percentage at which windows and shifts are kept.")
    rates: dict[str, Rates] = Field(description="By the name of each vehicle, used or not.")
    today: TodaysPlan | None
    warnings: list[Notice]
