"""The query parameters that endpoints share."""

from functools import cache
from typing import Any

from pydantic import BaseModel, Field

from routing.scenarios import Scenario
from routing.trips import Scope, Trip, TripRequest
from webapp.context import context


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


class TripQuery(ScopeQuery):
    """A trip."""

    source: str = Field(
        alias="from", description="LAT,LON in degrees.", json_schema_extra={"example": "-29.9533,-71.3395"}
    )
    to: str = Field(description="LAT,LON in degrees.", json_schema_extra={"example": "-29.9027,-71.2519"})
    via: list[str] = Field([], description="LAT,LON of a point to pass. Repeat it for more, in order.")

    def plan(self) -> Trip:
        request = TripRequest.parse(self.source, self.to, self.via)
        return self.scope().plan(request)


class RouteQuery(TripQuery):
    """A trip under a time limit."""

    limit_s: float | None = Field(
        None, ge=0, allow_inf_nan=False, description="Seconds for the whole trip, inclusive. None: no limit."
    )
