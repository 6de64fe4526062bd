"""The roads table read back: an edit for each setting that differs from what the roads have."""

from collections import Counter
from itertools import compress
from typing import Any, NamedTuple

import numpy as np

from routing.arrays import Bools, Floats
from routing.errors import Notice
from routing.roads.network import CLOSED, Network
from routing.scenarios import edit
from routing.scenarios.edit import Edit
from routing.scenarios.matching import match
from routing.scenarios.scenario import Scenario
from routing.scenarios.tables.rows import PARSERS, SELECTORS, edit_of, parsed_rows
from routing.scenarios.tables.settings import settings_of
from routing.scenarios.tables.slowing import unslowed_kmh
from routing.tables.cells import as_flag, as_number, as_text
from routing.tables.table import Cell, Table

_OWN_SPEED = ("tagged", "assumed")
_LIMIT, _MEASURED, _FACTOR, _CLOSED = range(4)


class TableEdits(NamedTuple):
    """The edits that a table makes."""

    numbered: list[tuple[int, Edit]]
    """Each with the position of its row."""
    warnings: list[Notice]
    rows_overruled: int = 0


class _Row(NamedTuple):
    where: dict[str, Any]
    first_edit: Edit
    """The row's measured speed or time, else its limit, else its closure. It finds the row's roads."""
    limit_kmh: float | None
    other_limit_kmh: float | None
    """The limit that `speed_kmh` stands for, if `speed_limit_kmh` says another."""
    factor: float
    closed: bool
    insists: tuple[bool, bool, bool, bool]
    """On each of its settings, even if that is the unedited road's."""

    @property
    def is_measured(self) -> bool:
        return self.first_edit.effect in ("speed_kmh", "time_s")


def edits_of_road_rows(table: Table, network: Network, base: Scenario) -> TableEdits:
    """Leave out what `base` has already, so that three changed cells make three edits.

    A cell that still says what the unedited road has takes back no edit of `base`, which may be newer.
    Its row counts as overruled.
    """
    parsers = {**PARSERS, "slowed_by": _as_factor, "speed_source": as_text, "measured": as_flag}
    rows = [_row(table, row, columns) for row, columns in parsed_rows(table, parsers)]
    warnings = _choose_limits(table, rows, network, base)
    numbered, differs = [], _differs(rows, network, base)
    if factor := _general_factor(rows, differs[:, _FACTOR], network):
        first = [row.factor for row in rows].index(factor)
        general = edit_of(table, first, {"everything": True, "factor": factor})
        numbered.append((first, general))
        differs = _differs(rows, network, Scenario((*base.edits, general)))
    is_new = differs
    if base.edits and rows:
        is_new = differs & (np.array([row.insists for row in rows]) | _differs(rows, network, Scenario()))
    for position in np.flatnonzero(is_new.any(axis=1)).tolist():
        row = rows[position]
        effects: tuple[dict[str, Any], ...] = (
            {"speed_limit_kmh": row.limit_kmh},
            {row.first_edit.effect: row.first_edit.amount},
            {"factor": row.factor},
            {"closed": row.closed},
        )
        for effect in compress(effects, is_new[position]):
            numbered.append((position, edit_of(table, position, row.where | effect)))
    return TableEdits(numbered, warnings, int((differs & ~is_new).any(axis=1).sum()))


def _as_factor(cell: Cell, table: Table) -> float:
    return edit.EFFECTS["factor"]("it", as_number(cell, table))


def _row(table: Table, row: int, columns: dict[str, Any]) -> _Row:
    """Read one row. Its most exact selector counts, and the others are labels."""
    selector = next((name for name in SELECTORS if name in columns), None)
    where = {name: columns[name] for name in (selector, "to_node", "direction") if name in columns}
    slowed_by, source = columns.get("slowed_by", 1.0), columns.get("speed_source", "").casefold()
    limit_kmh, other_limit_kmh = columns.get("speed_limit_kmh"), None
    measured: dict[str, Any] = {}
    if "speed_kmh" in columns:
        measured["speed_kmh"] = unslowed_kmh(columns["speed_kmh"], slowed_by)
    if "time_s" in columns:
        measured["time_s"] = round(columns["time_s"] / slowed_by, 2)
    is_measured = columns.get("measured", False)
    if "measured" not in table.position:  # as in the tables of releases that could not edit a limit
        is_measured = source == "edited" and limit_kmh != measured.get("speed_kmh")
    if measured.keys() == {"speed_kmh"} and not is_measured:
        edit_of(table, row, where | measured)  # so that a bad value is blamed on its own column
        if limit_kmh is None:
            limit_kmh = measured["speed_kmh"]
        elif limit_kmh != measured["speed_kmh"]:
            other_limit_kmh = measured["speed_kmh"]
        measured = {}
    fallback = {"closed": columns.get("closed")} if limit_kmh is None else {"speed_limit_kmh": limit_kmh}
    insists = (
        source not in _OWN_SPEED,
        bool(measured),
        "slowed_by" in columns or "factor" in columns,
        "closed" in columns or source not in (*_OWN_SPEED, "edited"),
    )
    first_edit = edit_of(table, row, where | (measured or fallback))
    factor, closed = slowed_by * columns.get("factor", 1), columns.get("closed", False)
    return _Row(where, first_edit, limit_kmh, other_limit_kmh, factor, closed, insists)


def _choose_limits(table: Table, rows: list[_Row], network: Network, base: Scenario) -> list[Notice]:
    """Where a row's two speeds disagree, give it the one that was changed, in place."""
    positions = [position for position, row in enumerate(rows) if row.other_limit_kmh]
    if not positions:
        return []
    edits = [rows[position].first_edit for position in positions]
    own, current = (_limits_kmh(edits, network, scenario).tolist() for scenario in (Scenario(), base))
    unclear = []
    for position, own_kmh, current_kmh in zip(positions, own, current, strict=True):
        row = rows[position]
        # An edited row was written with the limit that `base` has, if `base` has edited it.
        written_kmh = own_kmh if not row.insists[_LIMIT] else None if current_kmh == own_kmh else current_kmh
        if row.limit_kmh == written_kmh:
            rows[position] = row._replace(limit_kmh=row.other_limit_kmh)
        elif row.other_limit_kmh not in (own_kmh, current_kmh):
            unclear.append(table.lines[position])
    if not unclear:
        return []
    lines = f"Line {unclear[0]}" + f" and {len(unclear) - 1:,} more" * (len(unclear) > 1)
    return [Notice("unused_column", f"{lines}: speed_limit_kmh is used, and not speed_kmh, which disagrees.")]


def _limits_kmh(edits: list[Edit], network: Network, scenario: Scenario) -> Floats:
    """Return the speed limit of the road that each edit selects, or 0."""
    by_step, found = settings_of(scenario, network).speed_limit_kmh, np.zeros(len(edits))
    for owner, step in match(network, edits):
        found[owner] = by_step[step]
    return found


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
    """`[row, setting]`: whether it differs from what `base` has. A row that matches nothing is kept."""
    edits = [row.first_edit for row in rows]
    has = settings_of(base, network)
    wanted = [(r.limit_kmh or 0, r.first_edit.amount * r.is_measured, r.factor, r.closed) for r in rows]
    amounts = np.array(wanted).reshape(-1, 4)
    is_time = np.array([each.effect == "time_s" for each in edits], np.bool_)
    matched, same = np.zeros(len(rows)), np.zeros((len(rows), 4))
    for owner, step in match(network, edits):
        # Where the road has a time and the row has none, the negative time keeps them apart.
        measured = np.where(is_time[owner], has.time_s[step], has.speed_kmh[step] - has.time_s[step])
        settings = (has.speed_limit_kmh[step], measured, has.factor[step], has.closed[step])
        matched += np.bincount(owner, minlength=len(rows))
        for index, setting in enumerate(settings):
            same[:, index] += np.bincount(owner, setting == amounts[owner, index], len(rows))

    # A line selects any other road that is drawn over it too, which has a row of its own.
    own_steps = [len(e.target) - 1 if e.selector == "stretch" and e.direction else np.inf for e in edits]
    differs: Bools = same < np.minimum(matched, own_steps)[:, None]
    differs[:, _LIMIT] &= amounts[:, _LIMIT] > 0
    for position in np.flatnonzero(matched == 0).tolist():
        row = rows[position]
        differs[position, _MEASURED if row.is_measured else _LIMIT if row.limit_kmh else _CLOSED] = True
    return differs
