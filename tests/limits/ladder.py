"""A road network whose fronts are exponential.

Two roads join each junction to the next. Step `k` costs 2**k extra decimetres on one and 2**k extra
centiseconds on the other, so all the 2**n routes from junction 0 to junction `n` are best routes.
"""

from routing.importing.building import build_network
from routing.importing.raw import RawRoads, RawWay
from tests.roads.handmade import at

STEP_M = 200
STREET_AT, WINDING_AT = 15, 10
"""The junctions where a street of many side roads leaves northwards, and a road of many points southwards."""
SIDE_ROADS, BENDS = 700, 6000


def junction(number):
    return at(number * STEP_M, 0)


def side_road(number):
    return at(STREET_AT * STEP_M, number * 10)


WINDING_END = at(WINDING_AT * STEP_M, -BENDS)


def ladder(steps, name):
    """Return the network and its report."""
    ways = [road for step in range(steps) for road in _rungs(step)]
    if steps > STREET_AT + 2:
        ways.append(_way([side_road(number) for number in range(SIDE_ROADS + 1)]))
        ways += [_way([side_road(n), at(STREET_AT * STEP_M + 20, n * 10)]) for n in range(1, SIDE_ROADS + 1)]
        ways.append(_way([at(WINDING_AT * STEP_M, -metres) for metres in range(BENDS + 1)]))
    return build_network(RawRoads(ways=ways), name=name)


def _rungs(step):
    base = 2000 + 2**step
    for side, distance_dm, time_cs in ((1, base + 2**step, base), (-1, base, base + 2**step)):
        points = [junction(step), at((step + 0.5) * STEP_M, 30 * side), junction(step + 1)]
        time_s = time_cs / 100
        yield _way(points, length_m=distance_dm / 10, forward_time_s=time_s, backward_time_s=time_s)


def _way(points, **weights):
    lat, lon = [point.lat for point in points], [point.lon for point in points]
    return RawWay(tags={"highway": "residential"}, lat=lat, lon=lon, **weights)
