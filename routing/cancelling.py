"""Long searches stop when whoever asked for them has gone."""

from collections.abc import Callable
from contextvars import ContextVar

from routing.errors import RoutingError

is_abandoned: ContextVar[Callable[[], bool]] = ContextVar("is_abandoned", default=lambda: False)
"""A server sets this for each request."""


class AbandonedError(RoutingError):
    """Nobody waits for the answer any more."""

    code = "abandoned"


def stop_if_abandoned() -> None:
    if is_abandoned.get()():
        raise AbandonedError("The request was withdrawn.")
