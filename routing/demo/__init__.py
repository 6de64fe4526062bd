"""What shows dtroute off: the example trip, the tour, and insight into the stages.

All of it is worked out from the network at hand. Each `_answer` is JSON for the page.
"""

from routing.demo.example import Example, find_example, telling_limit_s
from routing.demo.insight.answers import graph_answer, halves_answer, junction_answer, reach_answer
from routing.demo.insight.carried import carried_reach
from routing.demo.insight.tree import tree_answer
from routing.demo.tour import Tour, plan_tour, tour_trip

__all__ = [
    "Example",
    "Tour",
    "carried_reach",
    "find_example",
    "graph_answer",
    "halves_answer",
    "junction_answer",
    "plan_tour",
    "reach_answer",
    "telling_limit_s",
    "tour_trip",
    "tree_answer",
]
