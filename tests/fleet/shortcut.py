"""A short slow road and a long quick one, between the same two junctions.

          c             Old Lane   b - d      2.4 km at 36 km/h: 240 s
        /   \\           Bypass     b - c - d  4 km at 72 km/h: 200 s
a - b ------- d - e     West Road and East Road, 500 m each at 36 km/h
"""

from tests.roads.handmade import at, handmade, way

POINTS = {"a": (0, 0), "b": (500, 0), "c": (1700, 1600), "d": (2900, 0), "e": (3400, 0)}
SHORTCUT = handmade(
    POINTS,
    way("ab", name="West Road", maxspeed=36),
    way("bd", name="Old Lane", maxspeed=36, maxheight=3),
    way("bcd", name="Bypass", highway="trunk", maxspeed=72),
    way("de", name="East Road", maxspeed=36),
)
WEST, EAST, NEAR_WEST = at(0, 0), at(3400, 0), at(400, 0)
"""From WEST to EAST takes 300 s or 340 s, so Old Lane needs a slack of 14%."""


def table(*rows, header="from,to"):
    return "\n".join([header, *(",".join(f'"{cell}"' for cell in row) for row in rows)]).encode()
