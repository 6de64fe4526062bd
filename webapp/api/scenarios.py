"""The public endpoints that make and read scenarios. They change no name, so any visitor may use them."""

from typing import Any

import flask
from flask_openapi3.blueprint import APIBlueprint
from pydantic import BaseModel, Field

from routing.scenarios import DIRECTIONS, EFFECTS, FORMAT_VERSION, SELECTORS, Scenario
from webapp.api.queries import ScenarioQuery
from webapp.api.replies import ERRORS, json_reply
from webapp.api.schemas import Warned
from webapp.api.unused import reads_itself
from webapp.context import context
from webapp.server import is_presenter

MAX_SCENARIO_BYTES = 64 * 2**20

blueprint = APIBlueprint("scenarios", __name__, url_prefix="/api/v1", abp_responses=ERRORS)


class ScenarioFile(BaseModel):
    """A scenario as it is exported and imported."""

    version: int = FORMAT_VERSION
    edits: list[dict[str, Any]] = Field(
        description=f"Each has one of {', '.join(SELECTORS)}, and one of {', '.join(EFFECTS)}. "
        f"from_node needs to_node. A way or a stretch may have a direction: {' or '.join(DIRECTIONS)}.",
        examples=[[{"highway": "residential", "speed_kmh": 20}, {"everything": True, "factor": 1.5}]],
    )


class ScenarioReply(Warned):
    """A stored scenario, and how it fits the network."""

    id: str = Field(description="A hash of the edits. Give it as `scenario` to the trip endpoints.")
    edit_count: int
    unmatched: list[int] = Field(description="The positions, from 0, of the edits that match no road.")


# The body is read by the library, which words its errors and takes files as editors save them.
_FILE_BODY = {"required": True, "content": {"application/json": {"schema": ScenarioFile.model_json_schema()}}}


@blueprint.post("/scenarios", responses={201: ScenarioReply}, openapi_extensions={"requestBody": _FILE_BODY})
@reads_itself(ScenarioFile)
def create(query: ScenarioQuery) -> flask.Response:
    """Store edits as a scenario without a name. With `scenario`, they follow that one's edits."""
    flask.request.max_content_length = MAX_SCENARIO_BYTES
    scenario = Scenario.from_json(flask.request.get_data())
    if query.scenario:
        scenario = Scenario((*query.chosen_scenario().edits, *scenario.edits))
    fit = _fit(query, scenario)
    context().scenarios.add(scenario, by_visitor=not is_presenter())
    return json_reply(fit, 201)


@blueprint.get("/scenario", responses={200: ScenarioReply})
def check(query: ScenarioQuery) -> flask.Response:
    """A scenario's id, and which of its edits match no road of the network."""
    return json_reply(_fit(query, query.chosen_scenario()))


@blueprint.get("/scenario/edits", responses={200: ScenarioFile})
def export(query: ScenarioQuery) -> flask.Response:
    """A scenario's edits, in the form that makes it again on any server."""
    return flask.Response(query.chosen_scenario().to_json(), mimetype="application/json")


def _fit(query: ScenarioQuery, scenario: Scenario) -> dict[str, Any]:
    unmatched = context().router(query.network, scenario).unmatched
    return {"id": scenario.id, "edit_count": len(scenario.edits), "unmatched": unmatched}
