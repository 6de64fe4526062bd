"""Reach: what lies within some times of one place or many, from them or towards them.

`read_reach_places` and `read_points` read the lists, `plan_reach` answers a `ReachQuestion`, and `reach_file`
writes the answer. shapely and scipy are loaded only once a shape is needed.
"""

from routing.reach.formats import LAYERS, REACH_FORMATS, reach_answer, reach_file, reach_frame
from routing.reach.page import mesh_bytes, times_answer
from routing.reach.question import Reach, ReachQuestion, plan_reach
from routing.reach.reading import POINT_COLUMNS, PlaceList, read_points, read_reach_places, read_within_s

__all__ = [
    "LAYERS",
    "POINT_COLUMNS",
    "REACH_FORMATS",
    "PlaceList",
    "Reach",
    "ReachQuestion",
    "mesh_bytes",
    "plan_reach",
    "reach_answer",
    "reach_file",
    "reach_frame",
    "read_points",
    "read_reach_places",
    "read_within_s",
    "times_answer",
]
