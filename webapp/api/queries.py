"""The query parameters that endpoints share."""

from functools import cache
from typing import Any

from pydantic import BaseModel, Field, field_validator

from routing.scenarios import Scenario
from routing.traffic import Times, load_model
from routing.trips import Planner, Scope, Trip, TripRequest
from webapp.context import context

_WHEN = "`2026-12-22T08:30`, `08:30`, `Mon 08:30` or `now`, on the network's clock unless it has an offset."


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


class ScopeQuery(NetworkQuery):
    """Which roads, with which travel times."""

    scenario: str | None = Field(None, description="A scenario's id or saved name. The default has no edits.")

    def chosen_scenario(self) -> Scenario:
        return context().scenarios.scenario(self.scenario)

    def scope(self) -> Scope:
        return context().scope(self.network, self.chosen_scenario() if self.scenario else None)


class TimedQuery(ScopeQuery):
    """Which roads, and when they are driven."""

    depart: str | None = Field(None, description=f"When the trip starts: {_WHEN}")
    arrive: str | None = Field(None, description=f"When it must have ended: {_WHEN}")
    confidence: float | None = Field(None, description="The percentage of trips that keep the limit: 90.")
    traffic: str | None = Field(None, description="A calibrated traffic model's id or name.")

    @field_validator("confidence", mode="before")
    @classmethod
    def _without_percent_sign(cls, value: object) -> object:
        return (value.strip().removesuffix("%") or None) if isinstance(value, str) else value

    def times(self, limit_s: float | None = None) -> Times:
        model = load_model(self.traffic) if self.traffic else None
        depart, arrive = self.depart or None, self.arrive or None
        return Times(depart=depart, arrive=arrive, limit_s=limit_s, confidence=self.confidence, traffic=model)

    def planner(self) -> Planner:
        scope = self.scope()
        return scope.planner_at(scope.schedule(self.times()))


class TripQuery(TimedQuery):
    """A trip."""

    source: str = Field(
        alias="from", description="LAT,LON in degrees.", json_schema_extra={"example": "-29.9533,-71.3395"}
    )
    to: str = Field(description="LAT,LON in degrees.", json_schema_extra={"example": "-29.9027,-71.2519"})
    via: list[str] = Field([], description="LAT,LON of a point to pass. Repeat it for more, in order.")
    stop_s: list[float] = Field([], description="Seconds at a via point: one for each, or one for all.")
    datum: str | None = Field(
        None, description="How the positions are meant: `wgs84`, `gcj02` or `bd09`. Answers are in WGS 84."
    )

    def plan(self, limit_s: float | None = None) -> Trip:
        request = TripRequest.parse(
            self.source, self.to, self.via, self.stop_s, self.times(limit_s), datum=self.datum
        )
        return self.scope().plan(request)


class RouteQuery(TripQuery):
    """A trip under a time limit."""

    limit_s: float | None = Field(
        None, ge=0, allow_inf_nan=False, description="Seconds for the whole trip, inclusive. None: no limit."
    )
