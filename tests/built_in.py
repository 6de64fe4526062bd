"""The built-in network, built once for all the data folders of a worker."""

import tempfile
from functools import cache
from pathlib import Path

import pytest

from routing.networks.opening import open_network


def stock_built_in(home):
    """Leave the data folder as an earlier start would have, which spares a server seconds of building."""
    for path, content in _cached_files().items():
        (home / path).parent.mkdir(parents=True, exist_ok=True)
        (home / path).write_bytes(content)


@cache
def _cached_files():
    with tempfile.TemporaryDirectory() as home, pytest.MonkeyPatch.context() as patch:
        patch.setenv("DTROUTE_HOME", home)
        open_network()
        return {path.relative_to(home): path.read_bytes() for path in Path(home).rglob("*.network")}
