"""The app factory."""

import importlib
from collections.abc import Iterable
from importlib.metadata import version
from pathlib import Path

import flask
from flask_openapi3.models.info import Info
from flask_openapi3.openapi import OpenAPI

from routing.roads import Network
from webapp import page
from webapp.api import bodies, replies, unused
from webapp.context import Context
from webapp.server import (
    checked_origins,
    install_access,
    install_discretion,
    install_headers,
    install_lanes,
    install_log,
    install_origins,
)
from webapp.tile_server import choose_tile_server

# Each is `blueprint` in webapp/api/MODULE.py.
BLUEPRINTS = (
    "trips",
    "matrix",
    "osrm",
    "map",
    "choices",
    "scenarios",
    "tables",
    "table_kinds",
    "rounds",
    "reach",
    "days",
    "traffic",
    "saved_scenarios",
    "editing",
    "search",
    "networks",
    "jobs",
    "insight",
    "tour",
    "handout",
    "fleet",
    "apps",
    "service",
)

# A wheel holds static/ and templates/ inside the package; a checkout has them beside it.
_PACKAGE = Path(__file__).parent
ASSETS = _PACKAGE if (_PACKAGE / "static").is_dir() else _PACKAGE.parent


def create_app(
    network: Network,
    *,
    offline: bool = False,
    token: str | None = None,
    tiles: str | None = None,
    allow_origins: Iterable[str] | str = (),
) -> flask.Flask:
    """Make the app, with the search compiled and warm. Requests that name no network get `network`.

    With a token the app is shared, and without one it is private to this machine. The pages of
    `allow_origins` may read its public API.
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
    app.extensions["dtroute"] = shared = Context(
        network,
        offline=offline,
        token=token,
        tile_server=choose_tile_server(tiles, offline=offline),
        allowed_origins=checked_origins(allow_origins),
    )
    # A request meets them in this order.
    for install in (
        replies.install,
        install_discretion,
        install_log,
        install_headers,
        install_origins,
        install_access,
        bodies.install,
        install_lanes,
        unused.install,
    ):
        install(app)
    app.register_blueprint(page.blueprint)
    for module in BLUEPRINTS:
        app.register_api(importlib.import_module(f"webapp.api.{module}").blueprint)

    shared.region(None).warm_up()
    return app
