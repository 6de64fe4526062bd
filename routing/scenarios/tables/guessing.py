"""Selectors that only their cells give away. Passed over, they would let one closure close a whole class."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from routing.errors import InputError
from routing.roads.network import Network
from routing.scenarios.tables.rows import FORM, SELECTORS
from routing.tables.table import Table, text_of

SAMPLED_ROWS = 200
_FINER_THAN_A_CLASS = (
    {"from_node": "u", "to_node": "v"},
    {"stretch": "geometry"},
    {"stretch": "wkt"},
    {"name": "ref"},
)


def with_finer_selector(table: Table, network: Network, *, but: Collection[str] = ()) -> Table:
    """Where rows would select by name or class alone, read a spare column that says which road is meant."""
    selectors = table.position.keys() & SELECTORS
    if not table.has_header or selectors - {"name", "highway"}:
        return table
    used = table.position.values()
    spare = {FORM.words_of(header): i for i, header in enumerate(table.header) if i not in used}
    choices = [
        {"osm_way_id": index}
        for words, index in spare.items()
        if words & {"id", "way"} and _holds_way_ids(table, index, network)
    ]
    if "name" not in selectors:
        for headers in _FINER_THAN_A_CLASS:
            found = {name: spare.get(frozenset([header]), -1) for name, header in headers.items()}
            choices += [found] * (-1 not in found.values())
    finer = next((choice for choice in choices if choice.keys().isdisjoint(but)), {})
    return replace(table, position=table.position | finer, guessed=table.guessed.union(finer))


def _holds_way_ids(table: Table, index: int, network: Network) -> bool:
    """Most of its cells name a way, and it does not just number the rows."""
    cells = [row[index] for row in table.rows[:SAMPLED_ROWS] if row[index] != ""]
    if not cells or text_of(cells[0]) in ("0", "1"):
        return False
    try:
        ids = [SELECTORS["osm_way_id"](cell, table) for cell in cells]
    except InputError:
        return False
    return bool(np.isin(ids, network.way_id).mean() >= 0.5)
