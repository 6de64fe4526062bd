"""What one server process shares between its requests. All of it is a cache: none of it is per visitor."""

import flask

from routing.roads import Network
from routing.serving import Workspace
from webapp.tile_server import TileServer


class Context(Workspace):
    """What the server has open, with its settings."""

    def __init__(
        self,
        network: Network,
        *,
        offline: bool,
        token: str | None,
        tile_server: TileServer | None,
        allowed_origins: frozenset[str],
    ) -> None:
        super().__init__(network)
        self.offline, self.token, self.tile_server = offline, token, tile_server
        self.allowed_origins = allowed_origins


def context() -> Context:
    """Return the context of the app that is answering."""
    found: Context = flask.current_app.extensions["dtroute"]
    return found
