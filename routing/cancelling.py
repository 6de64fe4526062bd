"""Long work stops when whoever asked for it has gone.

A loop that can run for seconds calls `stop_if_abandoned`. Work on several threads uses a `WorkPool`.
"""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextvars import ContextVar, copy_context
from typing import ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

is_abandoned: ContextVar[Callable[[], bool]] = ContextVar("is_abandoned", default=lambda: False)
"""A server sets this for each request: whether its client has gone, or its time is up."""


class AbandonedError(Exception):
    """Nobody waits for the answer any more.

    It is no `RoutingError`, so that code which notes the error of one row and goes on does not catch it.
    """


def stop_if_abandoned() -> None:
    if is_abandoned.get()():
        raise AbandonedError


class WorkPool(ThreadPoolExecutor):
    """A pool of threads whose tasks are abandoned along with the work that submitted them."""

    def submit(
        self, task: Callable[Arguments, Result], /, *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> Future[Result]:
        def run() -> Result:
            stop_if_abandoned()
            return task(*args, **kwargs)

        return super().submit(copy_context().run, run)
