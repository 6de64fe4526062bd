"""What stands between the network and the endpoints: the socket, access, load, headers and the log.

The app installs its guards from here, and `dtroute serve` listens with it. It knows nothing of routes.
"""

from webapp.server.access import TOKEN_HEADER, install_access, is_loopback, is_presenter, needs_token
from webapp.server.discretion import install_discretion
from webapp.server.headers import install_headers
from webapp.server.lanes import install_lanes
from webapp.server.listening import listen, own_url, urls_for_others
from webapp.server.logs import install_log, log_to_standard_error
from webapp.server.origins import checked_origins, install_origins
from webapp.server.tokens import presenter_token, printable
from webapp.server.workers import serve, worker_count

__all__ = [
    "TOKEN_HEADER",
    "checked_origins",
    "install_access",
    "install_discretion",
    "install_headers",
    "install_lanes",
    "install_log",
    "install_origins",
    "is_loopback",
    "is_presenter",
    "listen",
    "log_to_standard_error",
    "needs_token",
    "own_url",
    "presenter_token",
    "printable",
    "serve",
    "urls_for_others",
    "worker_count",
]
