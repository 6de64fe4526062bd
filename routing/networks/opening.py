"""From what a user calls a network to the network."""

import os
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from routing.bundle import BUNDLE
from routing.errors import NotFoundError
from routing.networks.derived import read_cached
from routing.networks.presets import PRESETS
from routing.networks.store import BUILT_IN, is_taken, load_network
from routing.roads.network import Network

if TYPE_CHECKING:
    from routing.networks.jobs.supervisor import Watcher

__all__ = ["BUILT_IN", "open_named", "open_network"]


def _warn(sentence: str) -> None:
    warnings.warn(sentence, stacklevel=4)  # at the line that called `Router.open`


def open_network(
    name_or_path: str | Path | None = None,
    *,
    offline: bool = False,
    watch: "Watcher | None" = None,
    tell: Callable[[str], None] = _warn,
) -> Network:
    """Open a network by its name, or else read it from a file. None is the built-in network.

    A preset that is not stored yet is downloaded first, and `watch` is told of the progress.
    `tell` gets each sentence on what had to be guessed in a file.
    """
    if isinstance(name_or_path, str) and name_or_path in PRESETS and not is_taken(name_or_path):
        from routing.networks.download.areas import preset_area
        from routing.networks.jobs.downloads import download

        download(preset_area(name_or_path), name_or_path, offline=offline, watch=watch)
    if name_or_path is None:
        return open_named(BUILT_IN)
    if isinstance(name_or_path, str) and is_taken(name_or_path):
        return open_named(name_or_path)
    if not os.path.exists(name_or_path):  # noqa: PTH110, as pathlib raises on a name that is too long
        raise NotFoundError(
            f"There is no file or stored network {str(name_or_path)[:200]!r}: `dtroute networks` lists them."
        )
    path = Path(name_or_path)
    network, report = read_cached(path)
    for note in report.notes:
        tell(f"{path.name}: {note}")
    return network


def open_named(name: str) -> Network:
    """Open a network by name alone, so that the name may come from a request."""
    if name.strip() == BUILT_IN:
        return read_cached(BUNDLE / "coquimbo-roads.geojson.gz", name=BUILT_IN)[0]
    return load_network(name)
