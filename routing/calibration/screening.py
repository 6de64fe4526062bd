"""Which recorded trips are direct drives on a network's roads."""

from collections.abc import Sequence

import numpy as np

from routing.arrays import Bools, Floats, Ints
from routing.calibration.records import Record, SetAside
from routing.calibration.routes import Amounts, Drive
from routing.roads.network import Network
from routing.roads.snapping import nearest_places

MAX_TRIPS = 5000
OFF_ROAD_M, NEAR_M = 250, 300
DETOUR_RATIO = 1.5
ODD_RATIO = 3
"""A trip that is this many times slower or quicker than is usual among the others is left out of a fit."""
USUAL_RANGE = (0.5, 2.5)
"""Of real over predicted times. Beyond it, the usual trip itself is no drive, or has the wrong unit."""


def drives_of(network: Network, records: Sequence[Record]) -> list[Drive]:
    sources = nearest_places(network, [record.source for record in records])
    destinations = nearest_places(network, [record.destination for record in records])
    return [
        Drive(source, destination, record.depart, record.duration_s, record.is_leg)
        for source, destination, record in zip(sources, destinations, records, strict=True)
    ]


def on_the_roads(network: Network, records: Sequence[Record], aside: SetAside) -> list[Record]:
    """Return the distinct trips that start and end near a road, thinned evenly to MAX_TRIPS."""
    distinct: dict[object, Record] = {}
    for record in records:
        trip = record.source, record.destination, record.depart, record.duration_s
        if distinct.setdefault(trip, record) is not record:
            aside.add("repeated", record.origin)
    kept, count = [], len(distinct)
    for number, record in enumerate(distinct.values()):
        if number * MAX_TRIPS % count < MAX_TRIPS:
            kept.append(record)
        else:
            aside.add("surplus", record.origin)
    gaps_m = np.array([max(each.source.gap_m, each.destination.gap_m) for each in drives_of(network, kept)])
    return [kept[number] for number in passing(kept, {"off_road": gaps_m > OFF_ROAD_M}, aside)]


def faults_of_route(records: Sequence[Record], amounts: Amounts) -> dict[str, Bools]:
    """These never look at a trip's duration, so leaving such trips out of a score cannot flatter it."""
    driven_m = np.array([record.driven_m or 0 for record in records])
    return {
        "no_route": np.isnan(amounts.distance_m),
        "too_near": amounts.distance_m < NEAR_M,
        "detour": driven_m > DETOUR_RATIO * amounts.distance_m + NEAR_M,
    }


def faults_of_time(typical_s: Floats, real_s: Floats) -> dict[str, Bools]:
    """Such trips are left out of a fit, but never out of a score."""
    ratio = real_s / typical_s
    usual = np.clip(np.median(ratio), *USUAL_RANGE)
    return {"too_quick": ratio < usual / ODD_RATIO, "too_slow": ratio > usual * ODD_RATIO}


def passing(records: Sequence[Record], faults: dict[str, Bools], aside: SetAside) -> Ints:
    """Return the positions of the trips with no fault. Each other one is set aside for its first."""
    is_kept = np.ones(len(records), bool)
    for reason, has_fault in faults.items():
        for number in np.flatnonzero(has_fault & is_kept).tolist():
            aside.add(reason, records[number].origin)
        is_kept &= ~has_fault
    return np.flatnonzero(is_kept)
