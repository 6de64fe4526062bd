"""Importing one box from an OSM file, and the same box from a synthetic file of ten times its size."""

import tempfile
from pathlib import Path

import numpy as np

from benchmarks.copies import write_copies
from benchmarks.importing import import_alone
from benchmarks.measuring import Figures
from routing.networks import ReadOptions, open_network
from routing.networks.download import parse_box

HALF_SIDE_DEG = 0.02


def run(path: Path) -> Figures:
    network = open_network(path)
    lat, lon = np.median(network.point_lat), np.median(network.point_lon)
    box = ",".join(f"{lat + side},{lon + side}" for side in (-HALF_SIDE_DEG, HALF_SIDE_DEG))
    options = ReadOptions(outline=parse_box(box).outline)
    with tempfile.TemporaryDirectory() as folder:
        tenfold = write_copies(path, network, Path(folder) / "synthetic.osm.pbf")
        builds = {
            "whole": import_alone(path),
            "box": import_alone(path, options),
            "box_of_tenfold": import_alone(tenfold, options),
        }
    return {f"{name}_{key}": value for name in builds for key, value in builds[name]._asdict().items()}
