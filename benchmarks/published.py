"""Read the graphs and problems of the literature."""

import gzip
from pathlib import Path

import networkx as nx
import numpy as np

from routing import Graph


def read_problem(path: Path) -> "tuple[nx.DiGraph[int], int, dict[str, float]]":
    """Return the graph, the node that a path from node 1 ends at, and the limits by attribute.

    The format is the OR-Library's, of Beasley and Christofides (1989).
    """
    last, _, count, *numbers = map(int, path.read_text().split())
    names = [f"use_{number}" for number in range(count)]
    graph: nx.DiGraph[int] = nx.DiGraph()
    for tail, head, *weights in np.reshape(numbers[(2 + last) * count :], (-1, 3 + count)).tolist():
        graph.add_edge(tail, head, **dict(zip(("cost", *names), weights, strict=True)))
    return graph, last, dict(zip(names, numbers[count : 2 * count], strict=True))


def read_arcs(path: Path) -> Graph:
    """Read lines of `from to distance time`, with nodes from 1. Header lines have other lengths or words."""
    text = (gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()).decode()
    rows = [words for words in map(str.split, text.splitlines()) if len(words) == 4 and words[0].isdigit()]
    tail, head, distance, time = np.array(rows, np.int64).T.copy()
    nodes, edges = range(max(tail.max(), head.max())), range(len(rows))
    return Graph(nodes=nodes, edges=edges, tail=tail - 1, head=head - 1, distance=distance, time=time)
