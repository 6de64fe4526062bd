"""The errors that dtroute raises on purpose. Each message is one line that names the cause."""

from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Notice:
    """A warning that goes with an answer. Like an error, it has a stable code and a message of one line."""

    code: str
    message: str
    values: dict[str, str | float] = field(default_factory=dict, compare=False)
    """What the message names, for those who word it in another language."""


class RoutingError(Exception):
    """The base of them all. `code` is the stable name under which the HTTP API reports one.

    For the API's clients, a `reason` tells the errors of one code apart, and `values` are what the message
    names. Each sentence that the page can show has a line in static/js/server/sentences.zh.js.
    """

    code = "error"

    def __init__(self, *message: object, reason: str | None = None, **values: str | float) -> None:
        super().__init__(*message)
        self.reason, self.values = reason, values

    def to_json(self) -> dict[str, Any]:
        """An error that only quotes the one that it was raised from passes on that one's reason."""
        reason, values, error = self.reason, self.values, self
        while (
            not reason
            and isinstance(inner := error.__context__, RoutingError)
            and str(inner)[1:] in str(error)
        ):
            reason, values, error = inner.reason, inner.values | values, inner
        detail = {"reason": reason, "values": {name: _printable(each) for name, each in values.items()}}
        told = {name: each for name, each in detail.items() if each}
        return {"code": self.code, "message": _printable(str(self)), **told}


def _printable(value: str | float) -> str | float:
    """Text may quote a lone surrogate from a request."""
    return value.encode(errors="replace").decode() if isinstance(value, str) else value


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
