"""Getting and keeping networks: opening one by any name, reading one from a file, and their store.

`download`, `jobs` and `exporting` need libraries that are slow to load, so each is imported by its own name.
"""

from routing.importing.sources import SOURCE_BY_ENDING, read_network
from routing.importing.sources.options import ReadOptions
from routing.networks.opening import open_network
from routing.networks.presets import PRESETS
from routing.networks.store import (
    BUILT_IN,
    NameTakenError,
    StoredNetwork,
    checked_name,
    is_taken,
    quoted,
    remove_network,
    save_network,
    stored_networks,
)

__all__ = [
    "BUILT_IN",
    "PRESETS",
    "SOURCE_BY_ENDING",
    "NameTakenError",
    "ReadOptions",
    "StoredNetwork",
    "checked_name",
    "is_taken",
    "open_network",
    "quoted",
    "read_network",
    "remove_network",
    "save_network",
    "stored_networks",
]
