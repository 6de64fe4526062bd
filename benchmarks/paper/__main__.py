"""Print the experiment's figures, and draw its plots."""

import sys
from pathlib import Path

from benchmarks.paper import run
from routing.roads.opening import open_network

if len(sys.argv) != 3:
    sys.exit("Usage: python -m benchmarks.paper NETWORK PLOTS_FOLDER")
for name, figure in run(open_network(sys.argv[1], offline=True), Path(sys.argv[2])).items():
    print(f"{name:50}{figure:14,.2f}")
