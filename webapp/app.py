"""The app factory."""

import importlib
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path

import flask
from flask_openapi3.models.info import Info
from flask_openapi3.openapi import OpenAPI

from routing.errors import BudgetError
from routing.output.answers import front_answer
from routing.roads.network import Network
from webapp import page
from webapp.api import bodies, replies
from webapp.context import Context
from webapp.server import access, headers, lanes, logs

# Each is `blueprint` in webapp/api/MODULE.py.
BLUEPRINTS = (
    "trips",
    "map",
    "scenarios",
    "tables",
    "saved_scenarios",
    "editing",
    "search",
    "networks",
    "jobs",
    "insight",
    "tour",
    "handout",
    "service",
)

# A wheel holds static/ and templates/ inside the package; a checkout has them beside it.
_PACKAGE = Path(__file__).parent
ASSETS = _PACKAGE if (_PACKAGE / "static").is_dir() else _PACKAGE.parent


def create_app(network: Network, *, offline: bool = False, token: str | None = None) -> flask.Flask:
    """Make the app, with the search compiled and warm. Requests that name no network get `network`.

    With a token the app is shared, and without one it is private to this machine.
    """
    app = OpenAPI(
        __name__,
        info=Info(title="dtroute", version=version("dtroute")),
        doc_ui=False,
        validation_error_status=400,
        validation_error_model=replies.ErrorReply,
        validation_error_callback=replies.refuse_invalid,
        static_folder=ASSETS / "static",
        template_folder=ASSETS / "templates",
    )
    app.extensions["dtroute"] = shared = Context(network, offline=offline, token=token)
    for part in (replies, logs, headers, access, bodies, lanes):  # a request meets them in this order
        part.install(app)
    app.register_blueprint(page.blueprint)
    for module in BLUEPRINTS:
        app.register_api(importlib.import_module(f"webapp.api.{module}").blueprint)

    region = shared.region(None)
    if region.example:
        with suppress(BudgetError):  # a front too large to send must not stop the start
            front_answer(region.planner.plan(region.example.source, region.example.destination))
    return app
