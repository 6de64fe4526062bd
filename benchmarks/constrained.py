"""`constrained_path` against cspy, on the published problems with ten limits."""

import time
from functools import partial
from pathlib import Path
from statistics import geometric_mean

import networkx as nx
import numpy as np

from benchmarks.measuring import Figures, best_ms
from benchmarks.published import read_problem
from routing import PreparedGraph, constrained_path


def run(real_data: Path) -> Figures:
    figures: Figures = {}
    speedups = []
    for path in sorted((real_data / "published" / "ten-limits").glob("*.txt")):
        graph, last, limits = read_problem(path)
        search = partial(constrained_path, PreparedGraph(graph, ("cost", *limits)), 1, last, "cost", limits)
        found, own_ms = search(), best_ms(search)
        their_ms, their_cost = min(_by_cspy(graph, last, limits) for _ in range(3))
        if their_cost != (found and found.cost):
            raise AssertionError(f"In {path.name} cspy finds {their_cost}, and we find {found}.")
        whole_ms = best_ms(partial(constrained_path, graph, 1, last, "cost", limits))
        figures |= {
            f"{path.stem}_ms": own_ms,
            f"{path.stem}_unprepared_ms": whole_ms,
            f"{path.stem}_cspy_ms": their_ms,
        }
        speedups.append(their_ms / own_ms)
    return figures | {"speedup_over_cspy_search": geometric_mean(speedups)}


def _by_cspy(graph: "nx.DiGraph[int]", last: int, limits: dict[str, float]) -> tuple[float, float | None]:
    """Return the milliseconds of its search alone, and the cost. Its first resource must count the steps."""
    from cspy import BiDirectional

    names = {1: "Source", last: "Sink"}
    theirs: nx.DiGraph[int | str] = nx.DiGraph(n_res=1 + len(limits))
    for tail, head, weights in graph.edges(data=True):
        if head != 1 and tail != last:
            uses = np.array([1, *(weights[name] for name in limits)], float)
            theirs.add_edge(
                names.get(tail, tail), names.get(head, head), weight=weights["cost"], res_cost=uses
            )
    solver = BiDirectional(theirs, [last, *limits.values()], [0] * (1 + len(limits)), direction="forward")
    began = time.perf_counter()
    solver.run()
    time_ms = (time.perf_counter() - began) * 1000
    return time_ms, solver.total_cost if solver.path and solver.path[-1] == "Sink" else None
