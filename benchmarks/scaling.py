"""A network beside a synthetic one of ten times its size: import, start, routes, dragging and drawing."""

import tempfile
from pathlib import Path

from benchmarks import dragging, serving, showing
from benchmarks.copies import write_copies
from benchmarks.importing import import_alone
from benchmarks.measuring import Figures
from routing.networks.opening import open_network

REQUESTS = 100
MOVES = 50


def run(path: Path) -> Figures:
    with tempfile.TemporaryDirectory() as folder:
        tenfold = write_copies(path, open_network(path), Path(folder) / "synthetic.osm.pbf")
        sizes = {"1x": _measure(path), "10x": _measure(tenfold)}
    return {f"{size}_{name}": figures[name] for name in sizes["1x"] for size, figures in sizes.items()}


def _measure(path: Path) -> Figures:
    imported, network = import_alone(path), open_network(path)
    figures = {
        "junctions": network.junction_count,
        "import_s": imported.time_s,
        "import_mb": imported.peak_mb,
    }
    return figures | serving.run(network, path, REQUESTS) | dragging.run(path, MOVES) | showing.run(path)
