"""The roads table: every road with its current speed, to be edited in a spreadsheet."""

from collections.abc import Iterator

import numpy as np

from routing.arrays import Bools, Floats, Ints, group_by
from routing.cancelling import stop_if_abandoned
from routing.roads.network import CLOSED, DM_PER_M, NO_ID, Network
from routing.scenarios.edit import DIRECTIONS
from routing.scenarios.scenario import Scenario
from routing.scenarios.speeds import step_lanes, way_speed_kmh
from routing.scenarios.tables.settings import Settings, settings_of
from routing.scenarios.tables.slowing import slowed_kmh
from routing.scenarios.values import DECIMALS
from routing.tables.writing import FORMATS, Value

HEADER = (
    "osm_way_id", "direction", "name", "highway", "length_m",
    "speed_kmh", "time_s", "closed", "speed_source", "slowed_by", "stretch", "speed_limit_kmh", "measured",
)  # fmt: skip

_MOST_SEGMENTS = 1000  # so that a row's line fits in the 32,767 characters of a cell


def roads_file(network: Network, scenario: Scenario, form: str) -> bytes:
    """Return the roads table as `csv` or `xlsx`."""
    return FORMATS[form].write(HEADER, road_rows(network, scenario))


def road_rows(network: Network, scenario: Scenario) -> Iterator[list[Value]]:
    """Yield a row for each way and direction, or for each part of one whose settings differ or has no id."""
    steps = np.flatnonzero(network.segment_time_cs.ravel() != CLOSED)
    steps = steps[np.argsort(steps & 1, kind="stable")]
    lanes = step_lanes(network, steps)
    settings = np.array(settings_of(scenario, network), np.float64).T[steps]
    row_of, is_part = _rows_of(network, steps, lanes, settings)
    first, members = group_by(row_of, int(row_of.max()) + 1)
    examples = members[first[:-1]]
    lengths_m = np.bincount(row_of, network.segment_length_dm[steps >> 1]) / DM_PER_M
    own_kmh = way_speed_kmh(network).take(lanes)
    columns = (lanes[examples], is_part[examples], own_kmh[examples], settings[examples], lengths_m)
    for row, (lane, is_a_part, own, (limit_kmh, measured_kmh, time_s, factor, closed), length_m) in enumerate(
        zip(*(column.tolist() for column in columns), strict=True)
    ):
        stop_if_abandoned()
        way, direction = divmod(lane, 2)
        own_source = "assumed" if network.way_speed_is_assumed[way, direction] else "tagged"
        is_measured = bool(measured_kmh or time_s)
        yield [
            None if network.way_id[way] == NO_ID else int(network.way_id[way]),
            DIRECTIONS[direction],
            network.way_name[way],
            network.way_highway[way],
            length_m,
            None if time_s else _plain(slowed_kmh(measured_kmh or limit_kmh, factor)),
            time_s * factor or None,
            "yes" if closed else None,
            "closed" if closed else "edited" if is_measured or limit_kmh != own else own_source,
            None if factor == 1 else _plain(factor),
            _line(network, steps[members[first[row] : first[row + 1]]] >> 1) if is_a_part else None,
            _plain(limit_kmh),
            "yes" if is_measured else None,
        ]


def _rows_of(network: Network, steps: Ints, lanes: Ints, settings: Floats) -> tuple[Ints, Bools]:
    """Return the row of each step, and whether that row needs a line to say which part of a way it is."""
    way_ids, by_id = np.unique(network.way_id, return_inverse=True)
    whole = 2 * by_id[lanes >> 1] + (lanes & 1)
    example = np.zeros(2 * len(way_ids), np.int64)
    example[whole] = np.arange(len(steps))
    has_time = settings[:, Settings._fields.index("time_s")] > 0  # a time holds for one segment
    varies = (settings != settings[example[whole]]).any(axis=1) | has_time
    is_part = np.isin(whole, whole[varies]) | (network.way_id[lanes >> 1] == NO_ID)

    stretch = network.segment_stretch[steps >> 1]
    continues = (np.diff(steps) == 2) & (np.diff(stretch) == 0) & (np.diff(lanes) == 0) & ~has_time[1:]
    continues &= (np.diff(settings, axis=0) == 0).all(axis=1)
    continues &= (((steps >> 1) - network.first_segment[stretch]) % _MOST_SEGMENTS != 0)[1:]
    part = np.cumsum(np.concatenate(([True], ~continues)))
    return np.unique(whole * (len(steps) + 1) + part * is_part, return_inverse=True)[1], is_part


def _line(network: Network, segments: Ints) -> str:
    """Write neighbouring segments as WKT, in the direction in which their way is drawn."""
    first = segments[0] + network.segment_stretch[segments[0]]
    points = slice(first, first + len(segments) + 1)
    axes = (axis[points].round(DECIMALS).tolist() for axis in (network.point_lon, network.point_lat))
    corners = [f"{lon} {lat}" for lon, lat in zip(*axes, strict=True)]
    return (
        f"LINESTRING ({', '.join(corners[::-1] if network.segment_is_against_way[segments[0]] else corners)})"
    )


def _plain(number: float) -> float:
    return int(number) if number.is_integer() else number
