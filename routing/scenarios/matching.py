"""From the selectors of edits to the roads that they mean.

A *step* is a segment in one direction: `2 * segment + FORWARD or BACKWARD`, a position in the flattened
`segment_time_cs`. Each matcher takes many edits of one selector at once, and returns two parallel arrays:
which of these edits, and which step.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain

import numpy as np

from routing.arrays import Bools, Ints, concatenate_ranges, offsets_of
from routing.cancelling import stop_if_abandoned
from routing.roads.network import BACKWARD, CLOSED, FORWARD, Network
from routing.scenarios import indexes
from routing.scenarios.edit import DIRECTIONS, Edit

Matches = tuple[Ints, Ints]
Matcher = Callable[[Network, Sequence[Edit]], Matches]

_BOTH = 2
_DIRECTION_CODES = {None: _BOTH, DIRECTIONS[FORWARD]: FORWARD, DIRECTIONS[BACKWARD]: BACKWARD}
_EDITS_AT_ONCE = 20_000
_SHORT_DEGREES = 0.001


def match(network: Network, edits: Sequence[Edit]) -> Iterator[Matches]:
    """Yield positions in `edits` with the steps they select, in batches that bound the memory.

    All of an edit's steps are in one batch, once each, in rising order. A step that the network itself
    forbids, such as the wrong way of a one-way road, is never selected.
    """
    by_selector: dict[str, list[int]] = {}
    for position, edit in enumerate(edits):
        by_selector.setdefault(edit.selector, []).append(position)
    step_count = network.segment_time_cs.size
    for selector, positions in by_selector.items():
        size = 1 if selector in ("area", "everything") else _EDITS_AT_ONCE
        for start in range(0, len(positions), size):
            stop_if_abandoned()
            batch = positions[start : start + size]
            owner, step = _MATCHERS[selector](network, [edits[position] for position in batch])
            pairs = np.sort((owner * step_count + step)[_is_open(network, step)], kind="stable")
            owner, step = np.divmod(pairs[np.diff(pairs, prepend=-1) != 0], step_count)
            yield np.array(batch)[owner], step


def steps_of(network: Network, edit: Edit) -> Ints:
    """Return the steps that one edit selects."""
    return next(match(network, [edit]))[1]


def _is_open(network: Network, steps: Ints) -> Bools:
    is_open: Bools = network.segment_time_cs.take(steps) != CLOSED
    return is_open


def _directed(edits: Sequence[Edit], owner: Ints, segment: Ints, is_against: Bools) -> Matches:
    """Return the steps of these segments in the directions that their edits ask for."""
    wanted = np.array([_DIRECTION_CODES[edit.direction] for edit in edits])[owner]
    row, direction = np.nonzero((wanted[:, None] == (FORWARD, BACKWARD)) | (wanted[:, None] == _BOTH))
    return owner[row], 2 * segment[row] + (direction ^ is_against[row])


def _whole_ways(network: Network, edits: Sequence[Edit], owner: Ints, ways: Ints) -> Matches:
    asker, segment = indexes.segments_by_way(network).find(ways)
    return _directed(edits, owner[asker], segment, network.segment_is_against_way[segment])


def _by_way_id(network: Network, edits: Sequence[Edit]) -> Matches:
    ids = np.array([edit.target for edit in edits], np.int64)
    return _whole_ways(network, edits, *indexes.ways_by_id(network).find(ids))


def _by_text(ways_by_text: Callable[[Network], dict[str, list[int]]]) -> Matcher:
    def matcher(network: Network, edits: Sequence[Edit]) -> Matches:
        known = ways_by_text(network)
        found = [known.get(indexes.folded(edit.target), []) for edit in edits]
        owner = np.repeat(np.arange(len(edits)), [len(ways) for ways in found])
        return _whole_ways(network, edits, owner, np.fromiter(chain.from_iterable(found), np.int64))

    return matcher


def _by_nodes(network: Network, edits: Sequence[Edit]) -> Matches:
    """Neighbouring nodes mean the segment between them. Others mean the shortest road without a junction."""
    ids = np.array([edit.target for edit in edits], np.int64)
    points, point_stretch = indexes.points_by_id(network), indexes.point_stretch(network)
    owner, start = points.find(ids[:, 0])
    asker, stop = points.find(ids[owner, 1])
    owner, start = owner[asker], start[asker]
    is_piece = (point_stretch[start] == point_stretch[stop]) & (start != stop)
    owner, start, stop = owner[is_piece], start[is_piece], stop[is_piece]

    direction = np.where(start < stop, FORWARD, BACKWARD)
    low, high = (end(start, stop) - point_stretch[start] for end in (np.minimum, np.maximum))
    before_dm = offsets_of(network.segment_length_dm)
    rank = np.where(high - low == 1, -1, before_dm[high] - before_dm[low]).astype(float)
    rank[~_is_open(network, 2 * low + direction)] = np.inf
    best = np.full(len(edits), np.inf)
    np.minimum.at(best, owner, rank)
    owner, low, high, direction = (part[rank == best[owner]] for part in (owner, low, high, direction))
    return np.repeat(owner, high - low), 2 * concatenate_ranges(low, high) + np.repeat(direction, high - low)


def _by_geometry(network: Network, edits: Sequence[Edit]) -> Matches:
    """A line matches only if each of its pieces is a segment, so that no edit is half applied unnoticed."""
    lon, lat = np.array([point for edit in edits for point in edit.target]).T
    keys = indexes.position_keys(lon, lat)
    key_owner = np.repeat(np.arange(len(edits)), [len(edit.target) for edit in edits])
    piece = np.flatnonzero(key_owner[:-1] == key_owner[1:])
    points, point_stretch = indexes.points_by_position(network), indexes.point_stretch(network)
    asker, start = points.find(keys[piece])
    second_asker, stop = points.find(keys[piece[asker] + 1])
    asker, start = asker[second_asker], start[second_asker]

    is_segment = (point_stretch[start] == point_stretch[stop]) & (np.abs(start - stop) == 1)
    is_lost = keys[piece] != keys[piece + 1]
    is_lost[asker[is_segment]] = False
    owner = key_owner[piece[asker]]
    is_kept = is_segment & ~np.isin(owner, key_owner[piece[is_lost]])
    owner, start, stop = owner[is_kept], start[is_kept], stop[is_kept]
    return _directed(edits, owner, np.minimum(start, stop) - point_stretch[start], start > stop)


def _by_area(network: Network, edits: Sequence[Edit]) -> Matches:
    import shapely

    (edit,) = edits
    area = shapely.make_valid(shapely.Polygon(edit.target))  # a hand-drawn outline may cross itself
    shapely.prepare(area)
    west, south, east, north = area.bounds
    left, bottom, right, top = network.stretch_box.T
    near = np.flatnonzero((right >= west) & (left <= east) & (top >= south) & (bottom <= north))
    segment = concatenate_ranges(network.first_segment[near], network.first_segment[near + 1])
    ends = (segment + network.segment_stretch[segment])[:, None] + (0, 1)
    lon, lat = network.point_lon[ends], network.point_lat[ends]
    touches = shapely.intersects_xy(area, lon[:, 0], lat[:, 0])
    # Making a line is dear, so it is done only for the segments that are long or start close by.
    is_long = np.hypot(lon[:, 1] - lon[:, 0], lat[:, 1] - lat[:, 0]) > _SHORT_DEGREES
    surroundings = area.convex_hull.buffer(2 * _SHORT_DEGREES, quad_segs=2)
    may_cross = ~touches & (is_long | shapely.intersects_xy(surroundings, lon[:, 0], lat[:, 0]))
    touches[may_cross] = shapely.intersects(area, shapely.linestrings(lon[may_cross], lat[may_cross]))
    segment = segment[touches]
    return _directed(edits, np.zeros_like(segment), segment, np.zeros(len(segment), np.bool_))


def _everything(network: Network, edits: Sequence[Edit]) -> Matches:
    """A ferry is no road: neither rain nor a general speed changes its crossing."""
    steps = np.flatnonzero(~network.way_is_ferry[network.segment_way].repeat(2))
    return np.zeros_like(steps), steps


_MATCHERS: dict[str, Matcher] = {
    "osm_way_id": _by_way_id,
    "name": _by_text(indexes.ways_by_name),
    "highway": _by_text(indexes.ways_by_class),
    "from_node": _by_nodes,
    "stretch": _by_geometry,
    "area": _by_area,
    "everything": _everything,
}
