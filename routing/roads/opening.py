"""From what a user calls a network to the network."""

from pathlib import Path

from routing.errors import NotFoundError
from routing.roads.backdrop import BUNDLE
from routing.roads.network import Network
from routing.roads.sources import read_network

BUILT_IN = "coquimbo"


def open_network(name_or_path: str | Path | None = None) -> Network:
    """Open a network by its name, or read it from a file. None is the built-in network."""
    if name_or_path is None or name_or_path == BUILT_IN:
        return open_named(BUILT_IN)
    return read_network(Path(name_or_path))[0]


def open_named(name: str) -> Network:
    """Open a network by name alone, so that the name may come from a request."""
    if name != BUILT_IN:
        raise NotFoundError(f"There is no network named {name[:60]!r}.")
    return read_network(BUNDLE / "coquimbo-roads.geojson.gz", name=BUILT_IN)[0]
