"""Positions along the roads, and the lines between them.

A *place* is one number: the index of a network's point, plus the fraction of the way to the next point.
A *run* is a pair of places on one stretch, in the order of travel. A route is an array of runs.
"""

import numpy as np

from routing.arrays import Floats, Ints, concatenate_ranges, offsets_of
from routing.roads.network import Network

Run = tuple[float, float]


def edge_runs(network: Network, edges: Ints) -> Floats:
    """Return the runs that cover these edges from end to end."""
    stretch, is_backward = edges >> 1, (edges & 1).astype(np.bool_)
    low, high = network.first_point[stretch], network.first_point[stretch + 1] - 1
    return np.column_stack((np.where(is_backward, high, low), np.where(is_backward, low, high))).astype(float)


def edge_run(network: Network, edge: int) -> Run:
    low, high = network.first_point.item(edge >> 1), network.first_point.item((edge >> 1) + 1) - 1
    return (high, low) if edge & 1 else (low, high)


def junction_at(network: Network, place: float) -> tuple[int, int | None]:
    """Return the stretch of a place, and the junction if the place is an end of it."""
    stretch = int(network.first_point.searchsorted(int(place), "right")) - 1
    ends = edge_run(network, 2 * stretch)
    return stretch, network.stretch_ends.item(stretch, ends.index(place)) if place in ends else None


def edges_of_runs(network: Network, runs: Floats) -> Ints:
    stretch = network.first_point.searchsorted(runs.min(axis=1).astype(np.int64), "right") - 1
    edges: Ints = 2 * stretch + (runs[:, 0] > runs[:, 1])
    return edges


def steps_of_runs(network: Network, runs: Floats) -> tuple[Ints, Floats]:
    """Return each `2 * segment + FORWARD or BACKWARD` that the runs cover, and the share that they cover."""
    edges = edges_of_runs(network, runs)
    low, high = (np.sort(runs) - (edges >> 1)[:, None]).T
    starts, stops = np.floor(low).astype(np.int64), np.ceil(high).astype(np.int64)
    segments, run = concatenate_ranges(starts, stops), np.repeat(np.arange(len(runs)), stops - starts)
    return 2 * segments + (edges[run] & 1), np.minimum(high[run], segments + 1) - np.maximum(
        low[run], segments
    )


def places_along(network: Network, stretches: Ints, shares: Floats) -> Floats:
    """Return the places that lie these shares of the length along their stretches."""
    # A segment of no length would leave the place undecided.
    along_dm = offsets_of(np.maximum(network.segment_length_dm, 1))
    start_dm, stop_dm = (
        along_dm[network.first_segment[stretches]],
        along_dm[network.first_segment[stretches + 1]],
    )
    places: Floats = np.interp(start_dm + shares * (stop_dm - start_dm), along_dm, np.arange(len(along_dm)))
    return places + stretches


def positions(network: Network, places: Floats) -> Floats:
    """Return the longitude and latitude of each place, in GeoJSON's order."""
    before, after = np.floor(places).astype(np.int64), np.ceil(places).astype(np.int64)
    axes = (network.point_lon, network.point_lat)
    return np.column_stack([axis[before] + (places - before) * (axis[after] - axis[before]) for axis in axes])


def trace(runs: Floats) -> tuple[Ints, Floats]:
    """Return `first` and `places`: run `r` bends at `places[first[r]:first[r + 1]]`, ends included."""
    start, stop = runs[:, 0], runs[:, 1]
    low, high = np.minimum(start, stop), np.maximum(start, stop)
    floor, ceiling = np.floor(low).astype(np.int64), np.ceil(high).astype(np.int64)
    sizes = np.maximum(ceiling - floor + 1, 2)
    steps = concatenate_ranges(np.zeros_like(sizes), sizes)
    is_forward = np.repeat(start <= stop, sizes)
    points = np.where(is_forward, np.repeat(floor, sizes) + steps, np.repeat(ceiling, sizes) - steps)
    return offsets_of(sizes), np.clip(points, np.repeat(low, sizes), np.repeat(high, sizes))


def lines(network: Network, runs: Floats, first_run: Ints) -> tuple[Ints, Floats]:
    """Join the runs `first_run[i]:first_run[i + 1]` into line `i`. Return its offsets, and all positions."""
    first, places = trace(runs)
    is_kept = np.ones(len(places), np.bool_)
    is_kept[first[:-1]] = False  # a run begins where the one before it ends
    is_kept[first[first_run[:-1]]] = True
    return offsets_of(is_kept.astype(np.int64))[first[first_run]], positions(network, places[is_kept])
