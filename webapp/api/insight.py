"""What the page needs for Reach and for How it works."""

import base64
from collections.abc import Callable
from typing import Any

import flask
import numpy as np
from flask_openapi3.blueprint import APIBlueprint

from routing.arrays import Ints
from routing.demo.insight.edges import edge_fates
from routing.demo.insight.halves import half_lines
from routing.demo.insight.junctions import DETOURS_PERCENT, arrivals_at, survey
from routing.demo.insight.tree import tree_answer
from routing.dt.dt_graph import DTGraph
from routing.roads.coordinates import LatLon
from routing.roads.network import CLOSED, CS_PER_S, DM_PER_M
from routing.roads.snapping import Waypoint, snap
from routing.roads.timing import Timing
from webapp.api.map import YEAR_S, SourceQuery, TileQuery
from webapp.api.queries import TripQuery
from webapp.api.replies import json_reply
from webapp.context import context

blueprint = APIBlueprint("insight", __name__, url_prefix="/page/insight", doc_ui=False)


class JunctionQuery(SourceQuery):
    """A junction, as seen from a source."""

    junction: int


class LegQuery(TripQuery):
    """One leg of a trip. The first is 0."""

    leg: int = 0


@blueprint.get("/halves")
def halves(query: TileQuery) -> flask.Response:
    region = context().region(query.network)
    first, points = half_lines(region.network)
    reply = json_reply(
        {
            "first": _packed(first),
            "points": _packed(points),
            "junctions": _packed(region.network.stretch_ends),
            "ranks": _packed(region.tiles.rank, "u1"),
        }
    )
    if query.version == region.network.version:
        reply.cache_control.max_age = YEAR_S
    return reply


@blueprint.get("/reach")
def reach(query: SourceQuery) -> flask.Response:
    def describe(timing: Timing, _: Waypoint, dt_graph: DTGraph) -> dict[str, Any]:
        is_closed = (timing.edge_time_cs.reshape(-1, 2) == CLOSED).all(axis=1)
        return {
            "detours_percent": DETOURS_PERCENT,
            "band_time_cs": _packed(survey(timing.network, dt_graph).band_time_cs),
            "closed_stretches": np.flatnonzero(is_closed).tolist(),
        }

    return _from_dt_graph(query, describe)


@blueprint.get("/graph")
def graph(query: SourceQuery) -> flask.Response:
    def describe(timing: Timing, source: Waypoint, dt_graph: DTGraph) -> dict[str, Any]:
        return {
            "total": len(dt_graph),
            "dt_nodes": _packed(survey(timing.network, dt_graph).dt_nodes),
            "edge_fates": _packed(edge_fates(timing, source, dt_graph), "u1"),
        }

    return _from_dt_graph(query, describe)


@blueprint.get("/junction")
def junction(query: JunctionQuery) -> flask.Response:
    def describe(timing: Timing, _: Waypoint, dt_graph: DTGraph) -> dict[str, Any]:
        kept, reducible = arrivals_at(timing.network, dt_graph, query.junction)
        return {"kept": _costs(kept), "reducible": _costs(reducible)}

    return _from_dt_graph(query, describe)


@blueprint.get("/tree")
def tree(query: LegQuery) -> flask.Response:
    return json_reply(tree_answer(query.plan(), query.leg))


def _from_dt_graph(
    query: SourceQuery, describe: Callable[[Timing, Waypoint, DTGraph], dict[str, Any]]
) -> flask.Response:
    """Never wait for a large DT graph: say how it stands. Asking again keeps it building."""
    planner = query.planner()
    source = snap(planner.network, LatLon.parse(query.at))
    state = planner.prepare(source).dt_graph_state
    found = describe(planner.timing, source, planner.dt_graph_of(source)[1]) if state == "ready" else {}
    return json_reply({"state": state, **found})


def _packed(numbers: Ints, dtype: str = "<u4") -> str:
    """The bytes of a JavaScript typed array, in base64."""
    return base64.b64encode(numbers.astype(dtype).tobytes()).decode("ascii")


def _costs(pairs: Ints) -> list[dict[str, float]]:
    return [
        {"distance_m": distance / DM_PER_M, "time_s": time / CS_PER_S} for distance, time in pairs.tolist()
    ]
