"""The page's endpoints for traffic models: list them, fit one, and name it."""

from functools import partial
from typing import Any

import flask
from flask_openapi3.blueprint import APIBlueprint
from pydantic import BaseModel

from routing.calibration import Calibration, Score, calibrate
from routing.cancelling import stop_if_abandoned
from routing.errors import InputError
from routing.home import data_folder, require_writable
from routing.traffic import load_model, save_model, saved_models
from webapp.api.progress import TicketQuery, followed, progress_of
from webapp.api.queries import ColumnsQuery, NetworkQuery
from webapp.api.replies import json_reply
from webapp.context import context

MAX_TRIPS_BYTES = 32 * 2**20

blueprint = APIBlueprint("traffic", __name__, url_prefix="/page/traffic", doc_ui=False)


class FitQuery(NetworkQuery, ColumnsQuery, TicketQuery):
    """Which roads the trips were driven on, and what their columns hold."""


class Naming(BaseModel):
    """A stored model's id, and what to call it."""

    id: str
    name: str


@blueprint.get("/models")
def models() -> flask.Response:
    return _listing()


@blueprint.post("/models")
def name_model(body: Naming) -> flask.Response:
    save_model(load_model(body.id), body.name)
    return _listing()


@blueprint.post("/fit")
def fit(query: FitQuery) -> flask.Response:
    """Fit a model to the files of the form's field `file`, and store it under its id."""
    request = flask.request
    request.max_content_length = MAX_TRIPS_BYTES
    request.get_data()  # so that a form that is too large is told the limit
    files = [(each.filename or "The file", each.stream.read()) for each in request.files.getlist("file")]
    if not files:
        raise InputError("The form has no file in a field named file.")
    require_writable(data_folder())
    network = context().region(query.network).network
    with followed(query.ticket) as fitting:
        result = calibrate(network, files, partial(fitting.report, "fitting"), columns=query.columns())
    stop_if_abandoned()
    save_model(result.model)
    return json_reply(_report(result), 201)


@blueprint.get("/progress")
def progress(query: TicketQuery) -> flask.Response:
    """The share is null while the files are read."""
    _, share = progress_of(query.ticket) or (None, None)
    return json_reply({"share": share})


def _listing() -> flask.Response:
    return json_reply({"models": [{"name": name, "id": each} for name, each in saved_models().items()]})


def _report(result: Calibration) -> dict[str, Any]:
    aside = result.set_aside
    return {
        "id": result.model.id,
        "verdict": result.verdict,
        "used_count": result.used_count,
        "set_aside": [
            {"reason": reason, "count": count, "first": aside.first[reason].encode(errors="replace").decode()}
            for reason, count in aside.counts.most_common()
        ],
        "warnings": aside.warnings,
        "real_s": result.before.real_s.round().tolist(),
        "before": _score(result.before),
        "after": result.after and _score(result.after),
    }


def _score(score: Score) -> dict[str, Any]:
    return {
        "median_error": score.median_error,
        "share_in_time": score.share_in_time,
        "typical_s": score.typical_s.round().tolist(),
    }
