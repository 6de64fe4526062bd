"""The hand-outs of a trip and of a fleet."""

import re
from typing import Literal

import flask
from flask_openapi3.blueprint import APIBlueprint
from pydantic import BaseModel, Field, FiniteFloat, TypeAdapter, ValidationError

from routing.errors import InputError
from routing.output import file_title
from webapp.api.fleet import FleetQuery
from webapp.api.queries import RouteQuery
from webapp.api.replies import json_reply
from webapp.api.trips import download
from webapp.handout.contents import Case, fleet_contents, trip_contents
from webapp.handout.document import write_handout
from webapp.handout.opening import Opening

blueprint = APIBlueprint("handout", __name__, url_prefix="/page", doc_ui=False)

_RATES = TypeAdapter(dict[str, str | FiniteFloat])


class OpeningQuery(BaseModel):
    """What the page's reader has set and written."""

    extra_percent: float | None = Field(None, ge=0, allow_inf_nan=False)
    language: Literal["en", "zh"] | None = None
    units: Literal["km", "mi"] | None = None
    title: str = ""
    notes: str = ""
    rates: str | None = Field(None, max_length=300)
    reach: str | None = None

    def opening(self, limit_s: float | None = None) -> Opening:
        try:
            rates = _RATES.validate_json(self.rates) if self.rates else None
        except ValidationError:
            raise InputError("rates must be a JSON object of numbers and text.") from None
        wording = self.language, self.units, self.title, self.notes
        return Opening(limit_s, self.extra_percent, *wording, rates, with_reach_on=self.reach == "on")


class HandoutQuery(RouteQuery, OpeningQuery):
    """The page's link."""

    datum: str | None = "wgs84"
    compare: str | None = None

    def case(self) -> Case:
        limit_s = self.limit_s if self.arrive and not self.depart else None  # it then gives the departure
        return Case(self.plan(limit_s), self.chosen_scenario())


class FleetHandoutQuery(FleetQuery, OpeningQuery):
    """A fleet as the page shows it. The table is the body."""

    name: str = Field("", max_length=255)
    against: Literal["before", "fastest"] = "before"


@blueprint.get("/handout")
def handout(query: HandoutQuery) -> flask.Response:
    opening = query.opening(query.limit_s)
    shown, other = query.case(), query.model_copy(update={"scenario": query.compare})
    before = None if other.chosen_scenario().id == shown.scenario.id else other.case()
    name = opening.title if re.search(r"\w", opening.title) else file_title(shown.trip, shown.scenario)
    return download(write_handout(trip_contents(shown, before, opening)), "text/html", name, "html")


@blueprint.post("/fleet/handout")
def fleet_handout(query: FleetHandoutQuery) -> flask.Response:
    """In JSON, as a link cannot send a table: the page saves the file itself."""
    opening = query.opening()
    contents = fleet_contents(
        query.answer(), query.routers(), opening, name=query.name, against=query.against
    )
    return json_reply({"html": write_handout(contents).decode()})
