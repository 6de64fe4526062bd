"""A small town for the tests of edits. Every road is driven at 36 km/h, which is 10 m a second.

    e ---- f          way 1  abc  High Street, primary
    |      |          way 2  dc   High Street, drawn against the first
a - b - c - d         way 3  bef  Hill Road, one-way
                      way 4  fd   no name
"""

from routing.roads.network import CLOSED
from routing.scenarios.applying import apply
from routing.scenarios.scenario import Scenario
from tests.roads.handmade import at, handmade, way

POINTS = {"a": (0, 0), "b": (1000, 0), "c": (2000, 0), "d": (4000, 0), "e": (1000, 1000), "f": (4000, 1000)}
WAYS = (
    way("abc", name="High Street", ref="A 1", highway="primary", maxspeed=36),
    way("dc", name="High Street", highway="primary", maxspeed=36),
    way("bef", name="Hill Road", oneway="yes", maxspeed=36),
    way("fd", maxspeed=36),
)
TOWN = handmade(POINTS, *WAYS)


def position(east_m, north_m):
    place = at(east_m, north_m)
    return [place.lon, place.lat]


def line(letters):
    return [position(*POINTS[letter]) for letter in letters]


def nodes(letters):
    return {"from_node": ord(letters[0]), "to_node": ord(letters[1])}


def by_letters(network, segment_values):
    """`{"ab": value}` for each direction of each segment that the network itself has open."""
    found = {}
    for segment, stretch in enumerate(network.segment_stretch):
        ends = "".join(map(chr, network.point_id[segment + stretch : segment + stretch + 2]))
        for direction, letters in enumerate((ends, ends[::-1])):
            if network.segment_time_cs[segment, direction] != CLOSED:
                found[letters] = int(segment_values[segment, direction])
    return found


def changes(*edits, network=TOWN):
    """The seconds of the segments that these edits change, with None for closed."""
    before = by_letters(network, network.segment_time_cs)
    after = by_letters(network, apply(Scenario(edits), network).segment_time_cs)
    return {key: None if cs == CLOSED else cs / 100 for key, cs in after.items() if cs != before[key]}
