"""`make bench`: run the benchmarks, print their figures, and keep figures and plots in benchmarks/results."""

import json
import os
import re
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click
import numpy as np

from benchmarks.osrm import installed as installed_osrm

if TYPE_CHECKING:
    from routing import Graph
    from routing.arrays import Floats
    from routing.roads.network import Network

RESULTS = Path(__file__).parent / "results"
FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)


@dataclass
class Subject:
    """The roads to measure on. With no path they are `stored`, or else the built-in network."""

    path: Path | None
    bod_binary: Path | None
    scratch: Path
    real_data: Path | None = None
    writes_default: bool = False
    osrm_package: Path | None = None
    roadhog_binary: Path | None = None
    hierarchy_programs: Path | None = None
    stored: "Network | None" = None
    valhalla_python: Path | None = None

    @cached_property
    def network(self) -> "Network":
        from routing.networks.opening import open_network

        return self.stored or open_network(self.path)

    @property
    def is_list_of_arcs(self) -> bool:
        return self.path is not None and ".txt" in self.path.suffixes

    @property
    def name(self) -> str:
        return self.path.name.partition(".")[0] if self.path and self.is_list_of_arcs else self.network.name

    @property
    def graph(self) -> "Graph":
        from benchmarks.published import read_arcs
        from routing.legs import LegFinder

        return (
            read_arcs(self.path)
            if self.path and self.is_list_of_arcs
            else LegFinder(self.network).timing.graph
        )

    @property
    def node_positions(self) -> "Floats | None":
        """The longitude and latitude of each node of `graph`. A list of arcs has none."""
        if self.is_list_of_arcs:
            return None
        network = self.network
        points = np.empty(network.stretch_ends.max() + 1, np.int64)
        points[network.stretch_ends] = np.column_stack(
            (network.first_point[:-1], network.first_point[1:] - 1)
        )
        return np.column_stack((network.point_lon, network.point_lat))[points[network.arcs.node_junction]]

    @cached_property
    def osm_path(self) -> Path:
        """The same roads as an OSM file, which has node ids."""
        from benchmarks.osm_files import read_roads, write_roads
        from routing.bundle import BUNDLE

        path = self.path or BUNDLE / "coquimbo-roads.geojson.gz"
        return write_roads(self.scratch / "roads.osm.pbf", *read_roads(path)) if "json" in path.name else path

    @property
    def results(self) -> Path:
        return RESULTS / ("-".join(re.findall(r"\w+", self.name)) or "network")


# The arguments of `run` in each module.
BENCHMARKS: dict[str, Callable[[Subject], tuple[Any, ...]]] = {
    "stages": lambda subject: (subject.network, subject.bod_binary),
    "pairs": lambda subject: (
        subject.graph,
        subject.node_positions,
        subject.roadhog_binary,
        subject.hierarchy_programs,
    ),
    "constrained": lambda subject: (subject.real_data,),
    "peers": lambda subject: (subject.network,),
    "agreement": lambda subject: (subject.network, subject.osm_path, subject.osrm_package, subject.results),
    "clients": lambda subject: (subject.network, subject.osm_path, subject.osrm_package, subject.results),
    "paper": lambda subject: (subject.network, subject.results),
    "serving": lambda subject: (subject.network, subject.path),
    "crowd": lambda subject: (subject.network, subject.path),
    "dragging": lambda subject: (subject.path,),
    "limiting": lambda subject: (subject.network, subject.path),
    "day": lambda subject: (subject.network, subject.path),
    "rounds": lambda subject: (subject.network,),
    "dispatching": lambda subject: (subject.network, subject.path),
    "rounds_page": lambda subject: (subject.path,),
    "solomon": lambda subject: (subject.real_data,),
    "bands": lambda subject: (subject.network, subject.osm_path, subject.valhalla_python, subject.scratch),
    "reaching": lambda subject: (subject.path,),
    "editing": lambda subject: (subject.osm_path,),
    "batching": lambda subject: (subject.osm_path,),
    "fleet": lambda subject: (subject.network, subject.path),
    "importing": lambda subject: (subject.osm_path,),
    "clipping": lambda subject: (subject.osm_path,),
    "showing": lambda subject: (subject.osm_path,),
    "province": lambda subject: (subject.osm_path,),
    "times": lambda subject: (subject.real_data, subject.results, subject.writes_default),
}
WITHOUT_FILE = ("paper", "stages", "pairs", "peers", "rounds")
"""These can run on a stored network. The others import or serve a file."""


def _roads(name_or_path: str) -> "Path | Network":
    """Return a file's path, or else the stored network of this name."""
    from routing.errors import RoutingError
    from routing.networks.opening import open_named

    if os.path.isfile(name_or_path):  # noqa: PTH113, as pathlib raises on a name that is too long
        return Path(name_or_path)
    try:
        return open_named(name_or_path)
    except RoutingError as error:
        raise click.UsageError(f"{name_or_path!r} is no file. {error}") from None


@click.command()
@click.argument("networks", nargs=-1)
@click.option("--bod", type=FILE, help="A binary of BOD, to compare stage 1 with.")
@click.option("--roadhog", type=FILE, help="The binary with Enhanced BOA* and WC-A*, for `pairs`.")
@click.option("--hierarchy", type=FOLDER, help="The programs of the bi-objective hierarchy, for `pairs`.")
@click.option("--osrm", type=FOLDER, help="The folder `osrm` of osrm-bindings, if another Python has it.")
@click.option(
    "--valhalla", type=FILE, help="A Python that has pyvalhalla, if this one does not, for `bands`."
)
@click.option("--only", multiple=True, type=click.Choice(list(BENCHMARKS)), help="Repeat it for more.")
@click.option("--real-data", type=FOLDER, help="The folder with osm/, trips/ and published/.")
@click.option("--write-default", is_flag=True, help="Let `times` replace the shipped traffic model.")
def main(
    networks: tuple[str, ...],
    bod: Path | None,
    roadhog: Path | None,
    hierarchy: Path | None,
    osrm: Path | None,
    valhalla: Path | None,
    only: tuple[str, ...],
    real_data: Path | None,
    write_default: bool,
) -> None:
    """Measure dtroute on NETWORKS, which are OSM or GeoJSON files or stored names, or on the built-in one.

    A stored network gets the paper's experiment, unless --only says otherwise.
    `pairs` also takes a .txt list of arcs.
    """
    osrm = osrm or installed_osrm()
    valhalla = valhalla or (Path(sys.executable) if find_spec("valhalla") else None)
    needs = {
        "times": ("--real-data", real_data),
        "solomon": ("--real-data", real_data),
        "constrained": ("--real-data and cspy", real_data and find_spec("cspy")),
        "agreement": ("osrm-bindings, or --osrm", osrm),
        "clients": ("osrm-bindings, or --osrm", osrm),
    }
    lacking = {name: what for name, (what, given) in needs.items() if not given}
    for name in lacking.keys() & only:
        raise click.UsageError(f"--only {name} needs {lacking[name]}.")
    all_roads = list(map(_roads, networks))  # while the data folder is still the user's
    if not all(isinstance(roads, Path) for roads in all_roads) and set(only) - set(WITHOUT_FILE):
        raise click.UsageError(f"With a stored network, --only may be {', '.join(WITHOUT_FILE)}.")
    for roads in all_roads or (None,):
        path, stored = (roads, None) if isinstance(roads, Path) else (None, roads)
        with tempfile.TemporaryDirectory() as scratch:
            os.environ["DTROUTE_HOME"] = scratch
            subject = Subject(
                path, bod, Path(scratch), real_data, write_default, osrm, roadhog, hierarchy, stored, valhalla
            )
            subject.results.mkdir(parents=True, exist_ok=True)
            for name in only or (
                ["paper"] if stored else [name for name in BENCHMARKS if name not in lacking]
            ):
                click.secho(f"{name} on {subject.name}", bold=True)
                figures = import_module(f"benchmarks.{name}").run(*BENCHMARKS[name](subject))
                (subject.results / f"{name}.json").write_text(json.dumps(figures, indent=1, default=float))
                for figure, value in figures.items():
                    click.echo(f"  {figure:46}{value:16,.3f}")


if __name__ == "__main__":
    main()
