"""The roads table read back: an edit for each setting that differs from what the roads have."""

from collections import Counter
from itertools import compress
from typing import Any, NamedTuple

import numpy as np

from routing.arrays import Bools
from routing.roads.network import CLOSED, Network
from routing.scenarios import edit
from routing.scenarios.edit import Edit
from routing.scenarios.matching import match
from routing.scenarios.scenario import Scenario
from routing.scenarios.tables.rows import PARSERS, SELECTORS, Numbered, edit_of, parsed_rows
from routing.scenarios.tables.settings import settings_of
from routing.scenarios.tables.slowing import unslowed_kmh
from routing.tables.cells import as_number, as_text
from routing.tables.table import Cell, Table

_OWN_SPEED = ("tagged", "assumed")


class _Row(NamedTuple):
    where: dict[str, Any]
    first_edit: Edit
    """The row's speed or time, or failing that its closure."""
    factor: float
    closed: bool
    insists: tuple[bool, bool, bool]
    """On its pace, its factor and its closure, even if they are the unedited road's."""


def edits_of_road_rows(table: Table, network: Network, base: Scenario) -> Numbered:
    """Leave out what `base` has already, so that three changed cells make three edits.

    A cell that still says what the unedited road has takes back no edit of `base`, which may be newer.
    """
    parsers = {**PARSERS, "slowed_by": _as_factor, "speed_source": as_text}
    rows = [_row(table, row, columns) for row, columns in parsed_rows(table, parsers)]
    is_new = _differs(rows, network, base)
    if factor := _general_factor(rows, is_new[:, 1], network):
        first = [row.factor for row in rows].index(factor)
        general = edit_of(table, first, {"everything": True, "factor": factor})
        yield first, general
        is_new = _differs(rows, network, Scenario((*base.edits, general)))
    if base.edits and rows:
        is_new &= np.array([row.insists for row in rows]) | _differs(rows, network, Scenario())
    for position, (row, news) in enumerate(zip(rows, is_new.tolist(), strict=True)):
        has_new_pace, has_new_factor, has_new_closure = news
        if has_new_pace:
            yield position, row.first_edit
        if has_new_factor:
            yield position, edit_of(table, position, {**row.where, "factor": row.factor})
        if has_new_closure:
            yield position, Edit(**row.where, closed=row.closed)


def _as_factor(cell: Cell, table: Table) -> float:
    return edit.EFFECTS["factor"]("it", as_number(cell, table))


def _row(table: Table, row: int, columns: dict[str, Any]) -> _Row:
    """The most exact selector counts, and the others are labels."""
    selector = next((name for name in SELECTORS if name in columns), None)
    where = {name: columns[name] for name in (selector, "to_node", "direction") if name in columns}
    slowed_by, closed = columns.get("slowed_by", 1.0), columns.get("closed", False)
    pace: dict[str, Any] = {}
    if "speed_kmh" in columns:
        pace["speed_kmh"] = unslowed_kmh(columns["speed_kmh"], slowed_by)
    if "time_s" in columns:
        pace["time_s"] = round(columns["time_s"] / slowed_by, 2)
    first_edit = edit_of(table, row, where | (pace or {"closed": columns.get("closed")}))
    source = columns.get("speed_source", "").casefold()
    insists = (
        source not in _OWN_SPEED,
        "slowed_by" in columns or "factor" in columns,
        "closed" in columns or source not in (*_OWN_SPEED, "edited"),
    )
    return _Row(where, first_edit, slowed_by * columns.get("factor", 1), closed, insists)


def _general_factor(rows: list[_Row], has_new_factor: Bools, network: Network) -> float | None:
    """Return the factor that most rows bring, if the table slows every road, as in rush hour."""
    if not has_new_factor.any() or any(row.factor == 1 for row in rows):
        return None
    factor, count = Counter(row.factor for row in compress(rows, has_new_factor)).most_common(1)[0]
    is_left_out = network.segment_time_cs.ravel() != CLOSED
    for _, step in match(network, [row.first_edit for row in rows]):
        is_left_out[step] = False
    return factor if 2 * count > len(rows) and not is_left_out.any() else None


def _differs(rows: list[_Row], network: Network, base: Scenario) -> Bools:
    """`[row]`: whether its pace, its factor and its closure differ. A row that matches nothing is kept."""
    edits = [row.first_edit for row in rows]
    has = settings_of(base, network)
    amount, factor, closed = (
        np.array([(r.first_edit.amount, r.factor, r.closed) for r in rows]).reshape(-1, 3).T
    )
    is_time = np.array([each.effect == "time_s" for each in edits], np.bool_)
    matched, same = np.zeros(len(rows)), np.zeros((len(rows), 3))
    for owner, step in match(network, edits):
        pace = np.where(is_time[owner], has.time_s[step], has.speed_kmh[step])
        agrees = (pace == amount[owner], has.factor[step] == factor[owner], has.closed[step] == closed[owner])
        matched += np.bincount(owner, minlength=len(rows))
        same += np.column_stack([np.bincount(owner, each, len(rows)) for each in agrees])

    # A line selects any other road that is drawn over it too, which has a row of its own.
    own_steps = [len(e.target) - 1 if e.selector == "stretch" and e.direction else np.inf for e in edits]
    is_new: Bools = same < np.minimum(matched, own_steps)[:, None]
    is_new[:, 0] &= np.array([each.effect != "closed" for each in edits], np.bool_)
    is_new[matched == 0, 0] = True
    return is_new
