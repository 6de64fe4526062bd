"""Run the binaries of three published solvers for one pair, on the arcs of one of our graphs."""

import subprocess
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from routing import Graph
from routing.arrays import Floats

REPEATS = 3
CONTRACTED_SHARE = 0.9995
"""As the hierarchy's authors advise."""
_HEURISTIC_SHARE = 0.96
"""Of the straight line, in the heuristic of Ahmadi et al."""


class Found(NamedTuple):
    """By the solver's own clock, the best of REPEATS."""

    time_ms: float
    answer: int
    """The size of the front, or the distance of the route."""
    limit: int = 0


class Roadhog:
    """Enhanced BOA* and WC-A* of Ahmadi et al.

    With `positions`, each node's longitude and latitude, they run with and without their heuristic from
    coordinates. That heuristic bounds both weights by the straight line's
    decimetres, so for it the times are multiplied by the least whole number that makes this true.
    """

    def __init__(self, binary: Path, graph: Graph, positions: Floats | None, folder: Path) -> None:
        self._binary, self._graph, self._folder = binary.absolute(), graph, folder
        self._settings = [self._setting(np.zeros((len(graph.nodes), 2)), 1, "--zero")]
        if positions is not None:
            straight_dm = np.floor(_HEURISTIC_SHARE * graph.distance)
            scale = int(np.ceil((straight_dm / np.maximum(graph.time, 1)).max()))
            self._settings.append(self._setting(positions, scale))

    def front(self, source: int, destination: int) -> list[Found]:
        """Return the result of each setting."""
        lines = (self._best_line(command, "BOA_enh", source, destination) for command, _ in self._settings)
        return [Found(1000 * float(time_s), int(size)) for *_, size, time_s, _ in lines]

    def halfway(self, source: int, destination: int) -> list[Found]:
        """Do as `front`, under a limit halfway between the times of the fastest and the shortest route."""
        found = []
        for command, scale in self._settings:
            line = self._best_line([*command, "--constraint", "50"], "WC_A", source, destination)
            *_, limit, distance, _, time_s, _ = line
            found.append(Found(1000 * float(time_s), int(distance), int(limit) // scale))
        return found

    def _setting(self, positions: Floats, time_scale: int, *options: str) -> tuple[list[str], int]:
        graph, path = self._graph, self._folder / f"graph{''.join(options)}.xy"
        with path.open("w") as file:
            file.write(f"nodes {len(graph.nodes)} edges {len(graph.tail)}\n")
            np.savetxt(
                file, np.column_stack((np.arange(len(positions)), np.rint(positions * 1e6))), "v %d %d %d"
            )
            arcs = graph.tail, graph.head, graph.distance, graph.time * time_scale
            np.savetxt(file, np.column_stack(arcs), "e %d %d %d %d")
        return [str(self._binary), "--input", str(path), "--noheader", *options], time_scale

    def _best_line(self, command: list[str], solver: str, source: int, destination: int) -> list[str]:
        options = ["--alg", solver, "--start", str(source + 1), "--goal", str(destination + 1)]
        lines = _output([*command, *options, "--nruns", str(REPEATS)]).splitlines()
        return min(map(str.split, lines), key=lambda words: float(words[-2]))


class ContractionHierarchy:
    """The bi-objective one of Zhang et al. `programs` is the folder with `contraction` and `ch_solver`."""

    def __init__(self, programs: Path, graph: Graph, folder: Path) -> None:
        self._programs, self._folder = programs.absolute(), folder
        is_arc = graph.tail != graph.head
        for name, weight in (("d.gr", graph.distance), ("t.gr", graph.time)):
            np.savetxt(
                folder / name, np.column_stack((graph.tail + 1, graph.head + 1, weight))[is_arc], "a %d %d %d"
            )
        began = time.perf_counter()
        self._run("contraction", "--map", "d.gr", "t.gr", "-o", "ch.txt", "-l", str(CONTRACTED_SHARE))
        self.preparation_s = time.perf_counter() - began
        # Its solver numbers nodes from 1, but makes room for one too few.
        head, rest = (folder / "ch.txt").read_text().split("\n", 1)
        (folder / "ch.txt").write_text(f"{head.split()[0]}\t{len(graph.nodes) + 1}\n{rest}")

    def fronts(self, pairs: Sequence[tuple[int, int]]) -> list[Found]:
        np.savetxt(self._folder / "pairs.txt", np.repeat(pairs, REPEATS, axis=0) + 1, "%d,%d")
        self._run("ch_solver", "-i", "ch.txt", "-q", "pairs.txt", "-o", "times.txt")
        rows = [line.split("\t") for line in (self._folder / "times.txt").read_text().splitlines()]
        found = [Found(1000 * float(time_s), int(size)) for *_, size, time_s, _ in rows]
        return [min(found[start : start + REPEATS]) for start in range(0, len(found), REPEATS)]

    def _run(self, program: str, *arguments: str) -> None:
        _output([str(self._programs / program), *arguments], self._folder)


def _output(command: list[str], folder: Path | None = None) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=True, cwd=folder).stdout
