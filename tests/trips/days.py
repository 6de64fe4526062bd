"""Small random days, and a brute force that follows the manual's rule in plain arithmetic."""

import math
from datetime import datetime, timedelta
from itertools import pairwise, product

from routing import Router
from routing.traffic.model import default_model
from tests.roads.handmade import at, handmade, way

TUESDAY = datetime(2037, 1, 13)


def town(rng, **tags_of_a_road):
    """A crooked grid whose quick roads are the long way round, so that legs have several best routes."""
    names = [[chr(65 + 4 * row + column) for column in range(4)] for row in range(4)]
    points = {
        name: (4000 * column + rng.uniform(-1300, 1300), 4000 * row + rng.uniform(-1300, 1300))
        for row, line in enumerate(names)
        for column, name in enumerate(line)
    }
    ends = ["".join(pair) for line in (*names, *zip(*names, strict=True)) for pair in pairwise(line)]
    special = rng.sample(ends, 5)
    ways = [
        way(
            each,
            highway="secondary",
            maxspeed=rng.choice((25, 40, 60, 90)),
            **(tags_of_a_road if each in special else {}),
        )
        for each in ends
    ]
    return Router(handmade(points, *ways)), [at(*point) for point in points.values()]


def random_day(rng, places, via_count=3):
    """Return the points and the options of a day that begins as the rush hour builds up."""
    depart = TUESDAY + timedelta(hours=6, minutes=rng.randrange(60))
    windows, clock = [], depart
    for _ in range(via_count):
        clock += timedelta(minutes=rng.randrange(12, 40))
        opens, closes = (
            clock - timedelta(minutes=rng.randrange(10)),
            clock + timedelta(minutes=rng.randrange(15)),
        )
        windows.append(rng.choice(((opens, closes), (opens, None), (None, closes), None)))
    source, *via, destination = rng.sample(places, via_count + 2)
    options = {"stops_s": [60 * rng.randrange(12) for _ in via], "windows": windows, "depart": depart}
    return (source, destination, via), options | {"confidence": rng.choice((50, 90, 97))}


def brute_force(router, points, *, depart, stops_s, windows, confidence):
    """Return (metres, seconds to allow, typical seconds) of every mix of legs that keeps the windows."""
    source, destination, via = points
    model, legs, leave = default_model(), [], depart
    for number, ends in enumerate(pairwise((source, *via, destination))):
        trip = router.plan(*ends, depart=leave)
        setting_off_s = model.costs.start_s * bool(number)
        legs.append([(distance_m, round(time_s - setting_off_s, 2)) for distance_m, time_s in trip.front])
        if number < len(via):
            opens = (windows[number] or [None])[0] or depart
            leave = max(leave + timedelta(seconds=legs[-1][-1][1]), opens) + timedelta(
                seconds=stops_s[number]
            )

    def stretch(driving_s, share=1):
        spread = model.spread - model.narrowing * math.log(min(max(driving_s, 60), 900) / 600)
        return (confidence / (100 - confidence)) ** (share * spread)

    long_stretch = stretch(900, model.long_share)

    kept = []
    for route in product(*legs):
        driving_s = typical_s = served_s = 0
        for (_, time_s), window, stop_s in zip(route, [*windows, None], [*stops_s, 0], strict=True):
            driving_s, typical_s = driving_s + time_s, typical_s + time_s
            allow_s = (
                served_s + min(driving_s, 900) * stretch(driving_s) + max(driving_s - 900, 0) * long_stretch
            )
            opens_s, closes_s = (
                (end - depart).total_seconds() if end else None for end in window or (None, None)
            )
            if closes_s is not None and allow_s > closes_s:
                break
            if opens_s is not None:
                driving_s, typical_s = (
                    max(driving_s, (opens_s - served_s) / long_stretch),
                    max(typical_s, opens_s),
                )
            served_s, typical_s = served_s + stop_s, typical_s + stop_s
        else:
            kept.append((round(sum(distance_m for distance_m, _ in route), 1), allow_s, typical_s))
    return kept
