"""The entry point for WSGI servers, as in `gunicorn 'webapp.wsgi:create("chongming")'`."""

from collections.abc import Iterable

import flask

from routing.networks import open_network
from webapp.app import create_app
from webapp.server import log_to_standard_error, presenter_token, printable


def create(
    network: str | None = None, *, offline: bool = False, allow_origins: Iterable[str] | str = ()
) -> flask.Flask:
    """Make the app for a stored name, a preset or a file. It is always shared, whatever it listens on."""
    token = presenter_token()
    log_to_standard_error(token)
    app = create_app(
        open_network(network, offline=offline), offline=offline, token=token, allow_origins=allow_origins
    )
    print(f"The presenter's link is the page's address followed by #token={printable(token)}", flush=True)
    return app
