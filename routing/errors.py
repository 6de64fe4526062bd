"""The errors that dtroute raises on purpose. Each message is one line that names the cause."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Notice:
    """A warning that goes with an answer. Like an error, it has a stable code and a message of one line."""

    code: str
    message: str
    values: dict[str, str | float] = field(default_factory=dict, compare=False)
    """What the message names, for those who word it in another language."""


class RoutingError(Exception):
    """The base of them all. `code` is the stable name under which the HTTP API reports one."""

    code = "error"


class InputError(RoutingError, ValueError):
    """A value or a file cannot be used as it is."""

    code = "bad_input"


class NotFoundError(RoutingError, LookupError):
    """A node, a file or a stored thing does not exist."""

    code = "not_found"


class FarFromRoadError(InputError):
    """A point lies too far from every road to start or end a trip."""

    code = "far_from_road"


class BudgetError(RoutingError):
    """A search needs more dt nodes, or finds more routes, than it is allowed."""

    code = "over_budget"


class StorageError(RoutingError):
    """The data folder cannot be written to, or holds something damaged or from a newer release."""

    code = "storage"


class ServiceError(RoutingError):
    """Overpass or Nominatim did not give what was asked of it."""

    code = "service_failed"


class NoConnectionError(ServiceError):
    """The service cannot be reached."""

    code = "no_connection"


class ServiceBusyError(ServiceError):
    """The service has no time for the request now."""

    code = "service_busy"


class OfflineError(ServiceError):
    """The service is on another host, and `--offline` is set."""

    code = "offline"
