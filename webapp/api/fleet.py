"""A fleet's table of trips. Each request brings the file as its body, and nothing of it is kept."""

from typing import Any

import flask
from flask_openapi3.blueprint import APIBlueprint
from pydantic import Field

from routing.fleet import MAX_FLEET_BYTES, Fleet, fleet_answer
from routing.roads import datum_named
from routing.trips import ScenarioRouter
from webapp.api.queries import ColumnsQuery, TimedQuery
from webapp.api.replies import json_reply

blueprint = APIBlueprint("fleet", __name__, url_prefix="/page/fleet", doc_ui=False)


class FleetQuery(TimedQuery, ColumnsQuery):
    """What holds for the rows that do not say otherwise."""

    at_most: list[str] = Field([])
    datum: str | None = None
    compare: str | None = None
    part: int | None = None

    def routers(self) -> list[ScenarioRouter]:
        """What the scenario is compared with, if that differs, and then its own."""
        shown, other = self.router(), self.model_copy(update={"scenario": self.compare}).router()
        return [shown] if other.scenario.id == shown.scenario.id else [other, shown]

    def answer(self) -> dict[str, Any]:
        fleet = Fleet.read(_uploaded(), self.columns())
        datum = datum_named(self.datum) if self.datum else None
        return fleet_answer(
            fleet, self.routers(), self.times(), self.constraints(self.at_most), datum=datum, part=self.part
        )


@blueprint.post("/trips")
def trips(query: FleetQuery) -> flask.Response:
    return json_reply(query.answer())


def _uploaded() -> bytes:
    flask.request.max_content_length = MAX_FLEET_BYTES
    return flask.request.get_data()
