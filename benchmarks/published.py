"""The problems of Beasley and Christofides (1989), in the OR-Library's format."""

from pathlib import Path

import networkx as nx
import numpy as np


def read_problem(path: Path) -> "tuple[nx.DiGraph[int], int, dict[str, float]]":
    """Return the graph, the node that a path from node 1 ends at, and the limits by attribute."""
    last, _, count, *numbers = map(int, path.read_text().split())
    names = [f"use_{number}" for number in range(count)]
    graph: nx.DiGraph[int] = nx.DiGraph()
    for tail, head, *weights in np.reshape(numbers[(2 + last) * count :], (-1, 3 + count)).tolist():
        graph.add_edge(tail, head, **dict(zip(("cost", *names), weights, strict=True)))
    return graph, last, dict(zip(names, numbers[count : 2 * count], strict=True))
