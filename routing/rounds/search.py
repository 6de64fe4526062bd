"""Running PyVRP's iterated local search on a model."""

import signal
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

import numpy as np
import pyvrp
from pyvrp.exceptions import PenaltyBoundWarning
from pyvrp.search import NeighbourhoodParams, PerturbationParams

from routing.cancelling import stop_if_abandoned
from routing.rounds.model import Model, Orders

_TRYING_ALL = 0.4
"""If this share of the effort finds no way to serve every client, the rest is spent with all optional."""
_MOST_PENALTY = 1e10
_NEIGHBOURS, _MOST_MOVED = 20, 15
"""Fewer than PyVRP's own, as a search of seconds gains more from further steps."""


@dataclass
class Effort:
    """How long to search. Only a number of iterations gives the same orders every time."""

    iterations: int
    seconds: float | None = None
    """If it is given, it counts in place of the iterations."""
    seed: int = 1
    is_stopped: bool = False
    """Set it to end the search with the best so far."""
    report: Callable[[float], None] = field(default=lambda _: None)
    """It is told the share of each search that is done."""

    @contextmanager
    def stopped_by_ctrl_c(self) -> Iterator[None]:
        """Let the first Ctrl-C stop the search, wherever the work then is. A second interrupts as usual."""
        usual = signal.getsignal(signal.SIGINT)
        if threading.current_thread() is not threading.main_thread() or not callable(usual):
            yield
            return

        def stop(*_: object) -> None:
            self.is_stopped = True
            signal.signal(signal.SIGINT, usual)

        signal.signal(signal.SIGINT, stop)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, usual)


def search(model: Model, effort: Effort, share: float = 1, start: Orders | None = None) -> Orders:
    """Return the best orders that this share of the effort finds. They keep the model's limits."""
    if not model.clients:
        return {}
    run, served = _Run(effort, share), {each for order in (start or {}).values() for each in order}
    if start is None or served >= set(model.clients):
        if (best := run.best(model, start, are_optional=False)).is_feasible():
            return model.orders(best)
        start = model.orders(best)
    best = run.best(model, start, are_optional=True)
    return model.orders(best if best.is_feasible() else run.best(model, {}, are_optional=True))


@dataclass
class _Penalties(pyvrp.PenaltyParams):
    """PyVRP starts halfway to the greatest penalty, which here is far too high for a search of seconds."""

    first: float = 1

    def midpoint_penalties(self, data: pyvrp.ProblemData) -> tuple[list[float], float, float]:
        return [self.first] * data.num_load_dimensions, self.first, self.first


class _Run:
    """One search, with its clock."""

    def __init__(self, effort: Effort, share: float) -> None:
        self._effort, self._share, self._began, self._iterations = effort, share, time.monotonic(), 0

    def best(self, model: Model, start: Orders | None, *, are_optional: bool) -> pyvrp.Solution:
        data = model.data(are_optional=are_optional)
        rate = max(max(kind.unit_distance_cost, kind.unit_duration_cost) for kind in data.vehicle_types())
        first = max(client.prize for client in data.clients()) / 60 if are_optional else 10 * rate
        penalties = _Penalties(100, 1.5, 0.85, max_penalty=_MOST_PENALTY, first=first)
        near, seed = NeighbourhoodParams(rate / 2, _NEIGHBOURS), self._effort.seed
        parameters = pyvrp.SolveParams(
            penalty=penalties, neighbourhood=near, perturbation=PerturbationParams(1, _MOST_MOVED)
        )
        initial = None if start is None else model.solution(data, start)

        def is_done(best_cost: int) -> bool:
            has_none = best_cost == np.iinfo(np.int64).max
            return self._advance() >= (_TRYING_ALL if has_none and not are_optional else 1)

        with warnings.catch_warnings(action="ignore", category=PenaltyBoundWarning):
            return pyvrp.solve(data, is_done, seed, False, params=parameters, initial_solution=initial).best

    def _advance(self) -> float:
        """Count an iteration, and return the share of this search that is done."""
        stop_if_abandoned()
        effort, self._iterations = self._effort, self._iterations + 1
        if effort.seconds is None:
            done = self._iterations / (effort.iterations * self._share)
        else:
            done = (time.monotonic() - self._began) / max(effort.seconds * self._share, 1e-3)
        if not self._iterations % 50:
            effort.report(min(done, 1))
        return 1 if effort.is_stopped else done
