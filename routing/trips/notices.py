"""What a driver should know of a route: its ferries, and the rules on it that were not applied."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from routing.arrays import Bools, Floats
from routing.errors import Notice
from routing.importing.conditions import Clause, is_frozen
from routing.roads.network import Network, once_per_network
from routing.roads.runs import edges_of_runs, steps_of_runs
from routing.roads.snapping import Waypoint
from routing.traffic.conditions import read_condition
from routing.traffic.country import country_of
from routing.traffic.driving import Driving
from routing.traffic.rules import timed_clauses

NOTABLE_GAP_M = 200


def moved_far(waypoints: list[Waypoint]) -> Iterator[Notice]:
    for each in waypoints:
        if each.gap_m > NOTABLE_GAP_M:
            yield Notice(
                "moved_far",
                f"The point {each.asked} is {each.gap_m:,.0f} m from the road, which is not counted.",
                {"lat": each.asked.lat, "lon": each.asked.lon, "gap_m": round(each.gap_m, 1)},
            )


def has_notices(network: Network, driving: Driving) -> bool:
    """Whether any route at all may have one."""
    return bool(_noted_stretches(network, driving.kind).any())


def may_have_notices(network: Network, runs: Floats, driving: Driving) -> bool:
    """A quick look, for the many runs of a whole front."""
    is_noted = _noted_stretches(network, driving.kind)
    return bool(is_noted.any() and is_noted[edges_of_runs(network, runs) >> 1].any())


def route_notices(network: Network, runs: Floats, driving: Driving, *, is_timed: bool) -> list[Notice]:
    """`is_timed` says that the route has a departure, so that the rules of the clock were applied."""
    runs = runs[runs[:, 0] != runs[:, 1]]
    if not (network.details and may_have_notices(network, runs, driving)):
        return []
    details, clauses, notices = network.details, timed_clauses(network, driving.kind), []
    tell = partial(_of_clauses, network, driving, is_timed=is_timed)
    for way in dict.fromkeys(network.segment_way[steps_of_runs(network, runs)[0] >> 1].tolist()):
        name, number = network.name_of(way), int(details.way_tags[way])
        if network.way_is_ferry[way]:
            ferry = f"the ferry {name}" if name else "a ferry"
            notices.append(
                Notice(
                    "ferry",
                    f"The route takes {ferry}. Its timetable is not known: add the wait.",
                    {"road": name},
                )
            )
        if is_frozen(dict(details.tag_sets[number])):
            notices.append(
                Notice(
                    "ice_road",
                    f"{name or 'A road'} is an ice or winter road, open only when frozen.",
                    {"road": name},
                )
            )
        notices += tell(name or "A road on the route", name, clauses.get(number, []))
    edges = edges_of_runs(network, runs).tolist()
    for banned, number in details.bans():
        if number in clauses and banned[0] in edges and _holds_in_a_row(edges, banned):
            name = network.name_of(network.segment_way[network.first_segment[banned[0] >> 1]])
            notices += tell(f"A turn off {name}" if name else "A turn on the route", name, clauses[number])
    return list(dict.fromkeys(notices))


def _of_clauses(
    network: Network, driving: Driving, subject: str, road: str, clauses: list[Clause], *, is_timed: bool
) -> Iterator[Notice]:
    for key, value, condition in clauses:
        test, rule = (
            read_condition(condition, country_of(network), driving.vehicle),
            f"{key}={value} @ {condition}"[:120],
        )
        values: dict[str, str | float] = {"road": road, "rule": rule}
        if test is None:
            yield Notice(
                "unknown_condition", f"{subject} has a conditional rule that was not applied: {rule}.", values
            )
        elif callable(test) and not is_timed:
            yield Notice(
                "timed_rule",
                f"{subject} has a rule for certain times: {rule}. Give a departure to obey it.",
                values,
            )


def _holds_in_a_row(edges: list[int], part: tuple[int, ...]) -> bool:
    return any(tuple(edges[start : start + len(part)]) == part for start in range(len(edges)))


@once_per_network
def _noted_stretches(network: Network, kind: str) -> Bools:
    if not (details := network.details):
        return np.zeros(network.stretch_count, np.bool_)
    timed = list(timed_clauses(network, kind))
    is_noted_way = network.way_is_ferry | np.isin(details.way_tags, timed)
    is_noted = np.logical_or.reduceat(is_noted_way[network.segment_way], network.first_segment[:-1])
    is_noted[details.ban_edges[details.first_ban_edge[:-1][np.isin(details.ban_tags, timed)]] >> 1] = True
    return is_noted
