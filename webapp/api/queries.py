"""The query parameters that endpoints share."""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any

from pydantic import BaseModel, Field, field_validator

from routing.errors import InputError
from routing.legs import LegFinder
from routing.scenarios import Scenario
from routing.traffic import SIZES, Times, load_model
from routing.trips import Constraints, Itinerary, ScenarioRouter, Trip, by_via_point
from webapp.context import context

_WHERE = "LAT,LON in degrees, or the whole name of a place on the network."
_WHEN = "`2026-12-22T08:30`, `08:30`, `Mon 08:30` or `now`, on the network's clock unless it has an offset."

_read_constraints = lru_cache(64)(Constraints.of)
"""Every request of a drag has the same."""


class NetworkQuery(BaseModel):
    """Which roads."""

    network: str | None = Field(None, description="A stored network's name. The default is the one served.")

    @classmethod
    def model_json_schema(cls, *arguments: Any, **options: Any) -> dict[str, Any]:
        """flask-openapi3 reads the plain schema for every request, and making it costs as much as a trip."""
        return super().model_json_schema(*arguments, **options) if arguments or options else cls._schema()

    @classmethod
    @cache
    def _schema(cls) -> dict[str, Any]:
        return super().model_json_schema()


class ColumnsQuery(BaseModel):
    """What the user says of a table's columns."""

    column: list[str] = Field(
        default_factory=list,
        description="NAME=HEADER, for a column that would not be recognised. `NAME=` is no such column.",
    )

    def columns(self) -> dict[str, str]:
        if not all("=" in each for each in self.column):
            raise InputError("column: write NAME=HEADER, as in name=Street.")
        return {name: header for name, _, header in (each.partition("=") for each in self.column)}


class ScenarioQuery(NetworkQuery):
    """Which roads, with which travel times."""

    scenario: str | None = Field(None, description="A scenario's id or saved name. The default has no edits.")

    def chosen_scenario(self) -> Scenario:
        return context().scenarios.scenario(self.scenario)

    def router(self) -> ScenarioRouter:
        return context().router(self.network, self.chosen_scenario() if self.scenario else None)


class TimedQuery(ScenarioQuery):
    """Which roads, and when and in what they are driven."""

    depart: str | None = Field(None, description=f"When the trip starts: {_WHEN}")
    arrive: str | None = Field(None, description=f"When it must have ended: {_WHEN}")
    confidence: float | None = Field(None, description="The percentage of trips that keep the limit: 90.")
    traffic: str | None = Field(None, description="A calibrated traffic model's id or name.")
    avoid: list[str] = Field(
        default_factory=list, description="Any of `tolls`, `motorways`, `ferries` and `unpaved`."
    )
    vehicle: str | None = Field(None, description="`car`, `van` or `lorry`.")
    height: str | None = Field(None, description="The vehicle's, in metres unless it has a unit.")
    width: str | None = Field(None, description="The vehicle's, in metres unless it has a unit.")
    length: str | None = Field(None, description="The vehicle's, in metres unless it has a unit.")
    weight: str | None = Field(None, description="The vehicle's, in tonnes unless it has a unit.")
    axle_load: str | None = Field(None, description="On the heaviest axle, in tonnes unless it has a unit.")

    @field_validator("confidence", mode="before")
    @classmethod
    def _without_percent_sign(cls, value: object) -> object:
        return (value.strip().removesuffix("%") or None) if isinstance(value, str) else value

    def times(self, limit_s: float | None = None) -> Times:
        model = load_model(self.traffic) if self.traffic else None
        depart, arrive = self.depart or None, self.arrive or None
        return Times(depart=depart, arrive=arrive, limit_s=limit_s, confidence=self.confidence, traffic=model)

    def constraints(self, at_most: Sequence[str] = ()) -> Constraints:
        sizes = {size: given for size in SIZES if (given := getattr(self, size))}
        return _read_constraints(tuple(at_most), tuple(self.avoid), self.vehicle, **sizes)

    def finder(self) -> LegFinder:
        router, driving = self.router(), self.constraints().driving
        return router.finder_at(router.schedule(self.times(), driving), driving)


class TripQuery(TimedQuery):
    """A trip."""

    source: str = Field(alias="from", description=_WHERE, json_schema_extra={"example": "-29.9533,-71.3395"})
    to: str = Field(description=_WHERE, json_schema_extra={"example": "-29.9027,-71.2519"})
    via: list[str] = Field(
        default_factory=list, description="A point or a place to pass. Repeat it for more, in order."
    )
    stop_s: list[float] = Field(
        default_factory=list, description="Seconds at a via point: one for each, or one for all."
    )
    datum: str | None = Field(
        None, description="How the positions are meant: `wgs84`, `gcj02` or `bd09`. Answers are in WGS 84."
    )
    at_most: list[str] = Field(
        default_factory=list,
        description="A budget for the whole trip: `turns=8`, `toll=3km`, `unpaved=500m` or `motorway=10km`.",
    )
    window: list[str] = Field(
        default_factory=list,
        description="When the stop at a via point may start, after its number: `1=09:00-09:30`, "
        "`2=-11:00` or `3=14:00-`. Repeat it for more. It needs `depart` or `arrive`.",
    )
    name: list[str] = Field(
        default_factory=list,
        description="What to call a point in the timetable, after its number from 0, the start: `1=Bakery`.",
    )

    def itinerary(self, limit_s: float | None = None) -> Itinerary:
        return Itinerary.parse(
            context().region(self.network).network,
            (self.source, *self.via, self.to),
            self.times(limit_s),
            self.constraints(self.at_most),
            stops_s=self.stop_s,
            windows=by_via_point(self.window, len(self.via), "window"),
            names=by_via_point(self.name, len(self.via) + 2, "name", first=0),
            datum=self.datum,
        )

    def plan(self, limit_s: float | None = None) -> Trip:
        return self.router().plan(self.itinerary(limit_s))


class RouteQuery(TripQuery):
    """A trip under a time limit."""

    limit_s: float | None = Field(
        None, ge=0, allow_inf_nan=False, description="Seconds for the whole trip, inclusive. None: no limit."
    )
    uses: bool = Field(False, description="Say what each route uses of every budget, even with none given.")
    hurry: bool = Field(
        False,
        description="Where the whole front would take long, find only the fastest route and the limit's.",
    )

    def plan_for_limit(self) -> Trip:
        return self.router().plan(self.itinerary(self.limit_s).for_its_limit(is_hurried=self.hurry))
