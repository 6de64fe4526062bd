"""What a driver should know of a route: its ferries, and the rules on it that were not applied."""

from collections.abc import Iterator
from datetime import UTC, datetime
from typing import NamedTuple

import numpy as np

from routing.arrays import Bools, Floats, Ints
from routing.errors import Notice
from routing.importing.conditions import is_frozen
from routing.importing.tags import CAR_TRAIN
from routing.importing.vehicles import Vehicle
from routing.roads.network import Network, recent_per_network
from routing.roads.runs import edges_of_runs, steps_of_runs
from routing.roads.snapping import Waypoint
from routing.roads.timing import Timing
from routing.traffic.cautions import TIMED_RULE, UNKNOWN_CONDITION, Caution, cautions_of
from routing.traffic.clock import later
from routing.traffic.conditions import holds
from routing.traffic.country import country_of
from routing.traffic.driving import Driving
from routing.traffic.rule_tags import rule_tags
from routing.traffic.schedule import Schedule

NOTABLE_GAP_M = 200


def moved_far(waypoints: list[Waypoint]) -> Iterator[Notice]:
    """Warn of each point that lies far from its road."""
    for each in waypoints:
        if each.gap_m > NOTABLE_GAP_M:
            yield Notice(
                "moved_far",
                f"The point {each.asked} is {each.gap_m:,.0f} m from the road, which is not counted.",
                {"lat": each.asked.lat, "lon": each.asked.lon, "gap_m": round(each.gap_m, 1)},
            )


def has_passed(depart: datetime) -> Iterator[Notice]:
    """Warn of an advised departure whose minute is over."""
    if later(depart, 60) < datetime.now(UTC):
        message = f"The time to leave, {depart:%Y-%m-%d %H:%M}, has passed."
        yield Notice("departure_passed", message, {"depart": depart.isoformat(timespec="seconds")})


def has_notices(network: Network, driving: Driving) -> bool:
    """Tell whether any route on this network may have a notice."""
    return bool(_noted_stretches(network, driving.vehicle).any())


def may_have_notices(network: Network, runs: Floats, driving: Driving) -> bool:
    """Tell quickly whether these runs may have a notice. They may be the many runs of a whole front."""
    is_noted = _noted_stretches(network, driving.vehicle)
    return bool(is_noted.any() and is_noted[edges_of_runs(network, runs) >> 1].any())


class RuleMet(NamedTuple):
    """A rule on a leg's way, gate or turn that may need a warning."""

    subject: str
    road: str
    caution: Caution
    share: float
    """How much of the leg's time has passed when it is reached."""


def met_on(timing: Timing, runs: Floats, driving: Driving) -> tuple[list[Notice], list[RuleMet]]:
    """Return the notices of one leg that hold at any hour, and the conditional rules that it meets."""
    network, runs = timing.network, runs[runs[:, 0] != runs[:, 1]]
    if not (network.details and may_have_notices(network, runs, driving)):
        return [], []
    details, cautions, notices, rules = network.details, cautions_of(network, driving.vehicle), [], []
    steps, covered = steps_of_runs(network, runs)
    steps_cs = timing.segment_time_cs.take(steps) * covered
    shares = (steps_cs.cumsum() - steps_cs) / max(steps_cs.sum(), 1)
    ways, firsts = np.unique(network.segment_way[steps >> 1], return_index=True)
    for first, way in sorted(zip(firsts.tolist(), ways.tolist(), strict=True)):
        name, number = network.name_of(way), int(details.way_tags[way])
        if network.way_is_ferry[way]:
            kind = "car train" if ("route", CAR_TRAIN) in details.tag_sets[number] else "ferry"
            ferry = f"the {kind} {name}" if name else f"a {kind}"
            message = f"The route takes {ferry}. Its timetable is not known: add the wait."
            notices.append(Notice("ferry", message, {"road": name}))
        if is_frozen(dict(details.tag_sets[number])):
            message = f"{name or 'A road'} is an ice or winter road, open only when frozen."
            notices.append(Notice("ice_road", message, {"road": name}))
        subject = name or "A road on the route"
        rules += [RuleMet(subject, name, caution, shares[first]) for caution in cautions.get(number, [])]
    for step, number in _gates_passed(network, steps >> 1):
        name = network.name_of(network.segment_way[steps[step] >> 1])
        subject = f"A gate or sign on {name or 'the route'}"
        rules += [RuleMet(subject, name, caution, shares[step]) for caution in cautions.get(number, [])]
    edges = edges_of_runs(network, runs).tolist()
    for banned, number in details.bans():
        if number in cautions and banned[0] in edges and _holds_in_a_row(edges, banned):
            segment = network.first_segment[banned[0] >> 1]
            name, share = (
                network.name_of(network.segment_way[segment]),
                shares[abs((steps >> 1) - segment).argmin()],
            )
            subject = f"A turn off {name}" if name else "A turn on the route"
            rules += [RuleMet(subject, name, caution, share) for caution in cautions[number]]
    return notices, rules


def _gates_passed(network: Network, segments: Ints) -> Iterator[tuple[int, int]]:
    """Yield a position in `segments` and the tag set of each gate on them."""
    rules = rule_tags(network)
    touched = np.flatnonzero(np.isin(rules.gate_segment, segments))
    for gate in touched.tolist():
        yield int((segments == rules.gate_segment[gate]).argmax()), int(rules.gate_set[gate])


def rule_notice(
    network: Network, driving: Driving, met: RuleMet, schedule: Schedule | None, reached: datetime | None
) -> Notice | None:
    """Warn of a rule that was not applied, or that changes between `schedule` and being `reached`."""
    subject, (code, rule, condition), country = met.subject, met.caution, country_of(network)
    values: dict[str, str | float] = {"road": met.road, "rule": rule}
    if code != TIMED_RULE:
        kind = "conditional rule" if code == UNKNOWN_CONDITION else "restriction"
        return Notice(
            code, f"{subject} has a {kind} that was not understood: {rule}. Watch for signs.", values
        )
    if not schedule:
        return Notice(
            code,
            f"{subject} has a rule for certain times: {rule}. Give a departure to obey it.",
            values,
        )
    if holds(condition, country, reached, driving.vehicle) == holds(
        condition, country, schedule.depart, driving.vehicle
    ):
        return None
    message = (
        f"{subject} has a rule for certain times, which starts or ends before the route gets there: {rule}."
    )
    return Notice("rule_changes", message, values)


def _holds_in_a_row(edges: list[int], part: tuple[int, ...]) -> bool:
    return any(tuple(edges[start : start + len(part)]) == part for start in range(len(edges)))


@recent_per_network
def _noted_stretches(network: Network, vehicle: Vehicle) -> Bools:
    if not (details := network.details):
        return np.zeros(network.stretch_count, np.bool_)
    noted, rules = list(cautions_of(network, vehicle)), rule_tags(network)
    is_noted_way = network.way_is_ferry | np.isin(details.way_tags, noted)
    is_noted = np.logical_or.reduceat(is_noted_way[network.segment_way], network.first_segment[:-1])
    is_noted[details.ban_edges[details.first_ban_edge[:-1][np.isin(details.ban_tags, noted)]] >> 1] = True
    is_noted[network.segment_stretch[rules.gate_segment[np.isin(rules.gate_set, noted)]]] = True
    return is_noted
