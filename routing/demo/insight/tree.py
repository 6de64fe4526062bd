"""The variant DT tree of one leg, with the road that each of its branches stands for."""

from typing import Any

import numpy as np

from routing.arrays import Floats, offsets_of
from routing.dt.arcs import TIME
from routing.dt.variant_tree import Branch
from routing.errors import BudgetError, NotFoundError
from routing.legs.leg import Leg
from routing.output.polyline import encode_polylines
from routing.roads.network import CS_PER_S, DM_PER_M
from routing.roads.runs import edge_runs, lines
from routing.trips.trip import Trip

MAX_DIAGRAM_ARCS = 2_000_000


def tree_answer(trip: Trip, leg_number: int) -> dict[str, Any]:
    """Return the tree's nodes, parents first, and the leaf that each route of the trip takes on this leg.

    A route that stays on one stretch passes no junction, so its leaf is None. `others_s` is the least
    time that the other legs of a possible trip take.

    Raises:
        NotFoundError: The trip has no such leg.
        BudgetError: The tree is too large to draw.
    """
    if not 0 <= leg_number < len(trip.legs):
        raise NotFoundError(f"The trip has no leg {leg_number}: its legs are 0 to {len(trip.legs) - 1}.")
    leg = trip.legs[leg_number]
    if len(leg.tree.arcs) > MAX_DIAGRAM_ARCS:
        raise BudgetError(
            f"The tree has over {MAX_DIAGRAM_ARCS:,} edges, too many to draw: try a shorter trip."
        )
    branches = leg.tree.branches
    # A leaf comes after all its ancestors, so it is the last to claim its route.
    node_of = {leaf: node for node, branch in enumerate(branches) for leaf in branch.leaves}
    tips = set(node_of.values())
    runs = [_runs_of(leg, branch, is_leaf=node in tips) for node, branch in enumerate(branches)]
    return {
        "nodes": [
            {
                "parent": branch.parent,
                "sd_m": branch.sd / DM_PER_M,
                "st_s": branch.st / CS_PER_S,
                "shape": shape,
            }
            for branch, shape in zip(branches, _shapes(leg, runs), strict=True)
        ],
        "front": [{"distance_m": distance_m, "time_s": time_s} for distance_m, time_s in trip.front],
        "others_s": int(trip.pairs[-1:, TIME].sum() - leg.pairs[trip.choices[-1:, leg_number], TIME].sum())
        / CS_PER_S,
        "route_leaves": [node_of.get(leaf) for leaf in leg.leaves[trip.choices[:, leg_number]].tolist()],
    }


def _runs_of(leg: Leg, branch: Branch, *, is_leaf: bool) -> Floats:
    """From a node to its parent. The root has a run of no length, at the destination."""
    leaf = branch.leaves[0]
    if branch.parent is None:
        return np.full((1, 2), leg.way_in.end.waypoint.place)
    way_out = [leg.way_out.runs[leg.tree.start[leaf]]] if is_leaf else []
    way_in = [leg.way_in.runs[leg.tree.end[leaf]]] if branch.parent == 0 else []
    return np.vstack((*way_out, edge_runs(leg.timing.network, leg.timing.arc_edge[branch.arcs]), *way_in))


def _shapes(leg: Leg, runs: list[Floats]) -> list[str]:
    if not runs:
        return []
    first_run = offsets_of(np.array([len(part) for part in runs]))
    return encode_polylines(*lines(leg.timing.network, np.concatenate(runs), first_run))
