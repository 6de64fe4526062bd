"""The public endpoints for the names of scenarios, which everyone on a server shares.

Names travel in the query or the body, as a name may hold a slash or be a dot.
"""

import flask
from flask_openapi3.blueprint import APIBlueprint
from pydantic import BaseModel, Field

from webapp.api.replies import ERRORS, json_reply
from webapp.api.schemas import Warned
from webapp.context import context

blueprint = APIBlueprint(
    "saved_scenarios", __name__, url_prefix="/api/v1/saved-scenarios", abp_responses=ERRORS
)


class Named(BaseModel):
    """A saved scenario's name."""

    name: str


class Saving(Named):
    """What to save under the name."""

    scenario: str | None = Field(description="An id, or a saved name to duplicate. Null has no edits.")
    replace: bool = Field(False, description="Whether the name may already stand for another scenario.")


class Renaming(Named):
    """The name to give it instead."""

    new_name: str


class SavedScenario(Named, Warned):
    """A name, and the scenario that it stands for."""

    id: str
    edit_count: int
    saved_at: str = Field(description="In ISO 8601.")


class SavedScenarios(Warned):
    """In the order of their names."""

    scenarios: list[SavedScenario]


@blueprint.get("", responses={200: SavedScenarios})
def list_saved() -> flask.Response:
    """The scenarios that have a name."""
    return json_reply({"scenarios": context().scenarios.store.saved()})


@blueprint.post("", responses={201: SavedScenario})
def save(body: Saving) -> flask.Response:
    """Save a scenario under a name."""
    scenarios = context().scenarios
    saved = scenarios.store.save(body.name, scenarios.scenario(body.scenario), replace=body.replace)
    return json_reply(saved, 201)


@blueprint.post("/rename", responses={200: SavedScenario})
def rename(body: Renaming) -> flask.Response:
    """Give a saved scenario another name."""
    return json_reply(context().scenarios.store.rename(body.name, body.new_name))


@blueprint.delete("", responses={204: None})
def delete(query: Named) -> flask.Response:
    """Forget a name. The scenario's id keeps working."""
    context().scenarios.store.delete(query.name)
    return flask.Response(status=204)
