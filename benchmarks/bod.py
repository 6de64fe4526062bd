"""Run a binary of BOD, the bi-objective Dijkstra of Hernández et al., on the arcs of one of our graphs."""

import subprocess
import sys
from pathlib import Path

import numpy as np

from routing import Graph


class Bod:
    """BOD searches against the arcs of its file, so the file holds ours reversed."""

    def __init__(self, binary: Path, graph: Graph, folder: Path) -> None:
        self._command = [str(binary.absolute()), str(folder / "arcs.txt")]
        arcs = np.column_stack((graph.head + 1, graph.tail + 1, graph.distance, graph.time))
        np.savetxt(folder / "arcs.txt", arcs, "%d", header=f"{len(graph.nodes)} {len(arcs)}", comments="")

    def search(self, source: int) -> tuple[float, int]:
        """Return the milliseconds that BOD reports for its search alone, and its count of dt nodes."""
        done = subprocess.run(
            [*self._command, str(source + 1)],
            capture_output=True,
            text=True,
            check=True,
            preexec_fn=None if sys.platform == "win32" else _widen_stack,
        )
        _, time_ms, _, expansions = done.stdout.split(";")
        return float(time_ms), int(expansions)


def _widen_stack() -> None:
    import resource

    most = resource.getrlimit(resource.RLIMIT_STACK)[1]
    resource.setrlimit(resource.RLIMIT_STACK, (most, most))
