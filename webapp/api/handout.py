"""The hand-out, as a download."""

from typing import Literal

import flask
from flask_openapi3.blueprint import APIBlueprint
from pydantic import Field

from routing.output import file_title
from webapp.api.queries import RouteQuery
from webapp.api.trips import download
from webapp.handout.contents import Case, Opening
from webapp.handout.document import write_handout

blueprint = APIBlueprint("handout", __name__, url_prefix="/page", doc_ui=False)


class HandoutQuery(RouteQuery):
    """The page's link, with the reader's language and units."""

    extra_percent: float | None = Field(None, ge=0, allow_inf_nan=False)
    datum: str | None = "wgs84"
    compare: str | None = None
    language: Literal["en", "zh"] | None = None
    units: Literal["km", "mi"] | None = None

    def case(self) -> Case:
        return Case(self.plan(), self.chosen_scenario())


@blueprint.get("/handout")
def handout(query: HandoutQuery) -> flask.Response:
    shown, other = query.case(), query.model_copy(update={"scenario": query.compare})
    before = None if other.chosen_scenario().id == shown.scenario.id else other.case()
    opening = Opening(query.limit_s, query.extra_percent, query.language, query.units)
    name = file_title(shown.trip, shown.scenario)
    return download(write_handout(shown, before, opening), "text/html", name, "html")
