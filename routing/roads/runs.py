"""Positions along the roads, and the lines between them.

A *place* is one number: the index of a network's point, plus the fraction of the way to the next point.
A *run* is a pair of places on one stretch, in the order of travel. A route is an array of runs.
"""

import math

import numpy as np

from routing.arrays import Floats, Ints, concatenate_ranges, offsets_of
from routing.compiler import kernel
from routing.roads.network import Network

Run = tuple[float, float]


def edge_runs(network: Network, edges: Ints) -> Floats:
    """Return the runs that cover these edges from end to end."""
    return _edge_runs(network.first_point, np.ascontiguousarray(edges, np.int64))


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
    return _positions(network.point_lon, network.point_lat, np.ascontiguousarray(places, np.float64))


def trace(runs: Floats) -> tuple[Ints, Floats]:
    """Return `first` and `places`: run `r` bends at `places[first[r]:first[r + 1]]`, ends included."""
    return _line_places(np.ascontiguousarray(runs, np.float64), np.arange(len(runs) + 1, dtype=np.int64))


def lines(network: Network, runs: Floats, first_run: Ints) -> tuple[Ints, Floats]:
    """Join the runs `first_run[i]:first_run[i + 1]` into line `i`. Return its offsets, and all positions."""
    first, places = _line_places(
        np.ascontiguousarray(runs, np.float64), np.ascontiguousarray(first_run, np.int64)
    )
    return first, positions(network, places)


@kernel
def _edge_runs(first_point: Ints, edges: Ints) -> Floats:
    runs = np.empty((len(edges), 2))
    for row, edge in enumerate(edges):
        runs[row, edge & 1] = first_point[edge >> 1]
        runs[row, 1 - (edge & 1)] = first_point[(edge >> 1) + 1] - 1
    return runs


@kernel
def _positions(lon: Floats, lat: Floats, places: Floats) -> Floats:
    found = np.empty((len(places), 2))
    for row, place in enumerate(places):
        before, after = math.floor(place), math.ceil(place)
        found[row, 0] = lon[before] + (place - before) * (lon[after] - lon[before])
        found[row, 1] = lat[before] + (place - before) * (lat[after] - lat[before])
    return found


@kernel
def _line_places(runs: Floats, first_run: Ints) -> tuple[Ints, Floats]:
    """Return each line's offset, and the places where it bends. A run begins where the one before it ends."""
    most = 0
    for run in range(len(runs)):
        most += int(abs(runs[run, 1] - runs[run, 0])) + 3
    first, places, size = np.empty(len(first_run), np.int64), np.empty(most), 0
    for line in range(len(first_run) - 1):
        first[line] = size
        for run in range(first_run[line], first_run[line + 1]):
            start, stop = runs[run, 0], runs[run, 1]
            if run == first_run[line]:
                places[size], size = start, size + 1
            between = range(math.floor(min(start, stop)) + 1, math.ceil(max(start, stop)))
            for point in between:
                places[size] = point if start < stop else between.start + between.stop - 1 - point
                size += 1
            places[size], size = stop, size + 1
    first[-1] = size
    return first, places[:size]
