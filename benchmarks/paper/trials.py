"""Put the same questions to all five algorithms, note what each costs, and check that they agree."""

import gc
import time
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from benchmarks.paper.baselines import BacktrackingDijkstra, BellmanFord, Fifo, Filo
from benchmarks.paper.dt import DT
from benchmarks.paper.solver import MAX_ITERATIONS, Arcs, GaveUpError, Solver
from routing.arrays import Floats

ALGORITHMS: dict[str, type[Solver]] = {
    "DT": DT,
    "Dijkstra": BacktrackingDijkstra,
    "FIFO": Fifo,
    "FILO": Filo,
    "Bellman-Ford": BellmanFord,
}
REPEATS = 5
ENOUGH_MS = 300
"""A trial is not repeated once it has used this much time, which averages out the noise as well."""


class Trial(NamedTuple):
    """Questions about one source, each a destination and a limit, which a new solver answers in order."""

    source: int
    questions: Sequence[tuple[int, int]]


class Costs(NamedTuple):
    """`[trial, question]`: what an algorithm has spent by the time that it has answered the question."""

    iterations: Floats
    cpu_ms: Floats

    @property
    def given_up(self) -> int:
        """The trials that were cut short. Their costs are lower bounds."""
        return int((self.iterations[:, -1] > MAX_ITERATIONS).sum())


def compare(arcs: Arcs, trials: Sequence[Trial]) -> dict[str, Costs]:
    """Return each algorithm's costs, or raise AssertionError if two differ on a distance."""
    spent: dict[str, list[Floats]] = {name: [] for name in ALGORITHMS}
    for trial in trials:
        answers = {}
        for name, algorithm in ALGORITHMS.items():
            costs, answers[name] = _best_of_repeats(algorithm, arcs, trial)
            spent[name].append(costs)
        if any(len({found[at] for found in answers.values() if at in found}) > 1 for at in trial.questions):
            raise AssertionError(f"The distances from node {trial.source} differ: {answers}")
    return {name: Costs(*np.moveaxis(np.array(costs), -1, 0)) for name, costs in spent.items()}


_Distances = dict[tuple[int, int], int | None]


def _best_of_repeats(algorithm: type[Solver], arcs: Arcs, trial: Trial) -> tuple[Floats, _Distances]:
    runs: list[list[tuple[int, float]]] = []
    gc.disable()  # as timeit does, or the algorithms that allocate most would pay for the whole heap
    try:
        while len(runs) < REPEATS and sum(run[-1][1] for run in runs) < ENOUGH_MS:
            costs, distances = _answer(algorithm, arcs, trial)
            runs.append(costs)
    finally:
        gc.enable()
    return np.min(runs, axis=0), distances


def _answer(algorithm: type[Solver], arcs: Arcs, trial: Trial) -> tuple[list[tuple[int, float]], _Distances]:
    costs, distances = [], {}
    began = time.thread_time()
    solver = algorithm(arcs, trial.source)
    for question in trial.questions:
        with suppress(GaveUpError):
            route = solver.shortest_within(*question)
            distances[question] = route.distance if route else None
        costs.append((solver.iterations, (time.thread_time() - began) * 1000))
    return costs, distances
