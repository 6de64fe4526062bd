"""A route or a front as plain text."""

from routing.durations import format_duration
from routing.errors import Notice
from routing.output.answers import offered
from routing.output.estimates import arrival, at_least, estimate, leaving, odds, usual, whole_minutes
from routing.output.notices import front_notices
from routing.output.timetables import missed_text, timetable_lines
from routing.output.turn_counts import counted_directions, turn_remarks
from routing.trips.remedies import amount_of, possible_with
from routing.trips.trip import Trip

UNREACHABLE = "No road leads from the source to the destination."


def route_text(trip: Trip, limit_s: float | None, or_fastest: bool = False) -> str:
    """The answer, then the timetable and the directions."""
    shown, chosen = offered(trip, limit_s, or_fastest)
    notices = shown.notices(chosen)
    lines = [summary(trip, limit_s), *_of_the_road(trip, notices)]
    if chosen is not None and trip.itinerary.via:
        lines += ["", *timetable_lines(shown, chosen, limit_s)]
    if chosen is not None:
        lines += ["", *_steps(shown, chosen)]
    if trip.schedule and (suggested := trip.suggest(limit_s)) is not None:  # whole minutes may not pick it
        own = [notice.message for notice in trip.notices(suggested) if notice not in notices]
        lines += ["", "The suggested route:", *own, *_steps(trip, suggested)]
    return "\n".join(lines)


def front_text(trip: Trip) -> str:
    lines = [_columns(trip, *cost) for cost in trip.front]
    if lines and (schedule := trip.schedule):
        by = "" if trip.limit_s is None else f"  chance by {arrival(trip, trip.limit_s)}"
        for index, allow_s in enumerate(trip.allow_s):
            lines[index] += f" {at_least(allow_s):>12}"
            if (chance := trip.chance(index)) is not None:
                lines[index] += f"  {odds(chance, schedule.confidence)}"
        lines[:0] = [leaving(trip), f"{'distance':>10} {'usually':>18} {'allow':>12}{by}"]
    return "\n".join([*(lines or [summary(trip, None)]), *_of_the_road(trip, front_notices(trip))])


def summary(trip: Trip, limit_s: float | None) -> str:
    limit_s = trip.limit_or_own(limit_s)
    if (chosen := trip.select(limit_s)) is None:
        if trip.late:
            return why_no_route(trip, limit_s)
        if trip.constraints or (trip.front and trip.itinerary.has_windows):
            return f"No route keeps all the limits. {why_no_route(trip, limit_s)}"
        if trip.itinerary.has_windows and trip.remedies(limit_s):
            return f"No road leads there at that hour. {why_no_route(trip, limit_s)}"
        return _too_tight(trip, limit_s or 0) if trip.front else UNREACHABLE
    if trip.schedule:
        lines = [f"{_km(trip.front[chosen][0])}. {leaving(trip)}", estimate(trip, chosen, limit_s)]
    elif limit_s is None:
        lines = [_cost(trip, chosen)]
    else:
        lines = [f"{_cost(trip, chosen)}, with {format_duration(limit_s - trip.front[chosen][1])} to spare"]
    if chosen == len(trip.front) - 1:
        lines.append(f"It is the fastest route{' within these limits' * bool(trip.constraints)} too.")
    else:
        saved, lost = _differences(trip, chosen, -1)
        lines.append(
            f"{saved} shorter than the fastest route, for {lost} more. That one is {_cost(trip, -1)}."
        )
    if trip.constraints.at_most:
        uses = trip.uses(chosen)
        lines.append(
            f"It has {' and '.join(amount_of(name, uses[name]) for name in trip.constraints.at_most)}."
        )
    if (suggested := trip.suggest(limit_s)) is not None:
        lines.append(_offer(trip, chosen, suggested))
    return "\n".join(lines)


def why_no_route(trip: Trip, limit_s: float | None) -> str:
    """Name the windows that are missed, if any are, and say what would give a route."""
    remedies = possible_with(trip.all_remedies(limit_s), limit_s, trip.depart)
    return f"{missed_text(trip)} {remedies}".lstrip()


def _too_tight(trip: Trip, limit_s: float) -> str:
    short_s = trip.allow_s[-1] - limit_s
    if not trip.schedule:
        return f"Too tight by {format_duration(short_s)}: the fastest route is {_cost(trip, -1)}."
    confidence = trip.schedule.confidence
    return (
        f"Too tight by {at_least(short_s)}: the fastest route is {_km(trip.front[-1][0])}. {leaving(trip)}\n"
        f"{estimate(trip, -1, limit_s)}\n"
        f"To be {confidence:g}% sure, plan to arrive by {arrival(trip, trip.allow_s[-1])}, "
        f"or leave about {at_least(short_s)} earlier."
    )


def _offer(trip: Trip, chosen: int, suggested: int) -> str:
    longer, quicker = _differences(trip, chosen, suggested)
    offer = f"Suggested: {_cost(trip, suggested)}, which is only {longer} longer and {quicker} quicker."
    if trip.schedule:
        return f"{offer} Allow {at_least(trip.allow_s[suggested])}."
    return f"{offer} Give its time as the limit to take it."


def _differences(trip: Trip, shorter: int, quicker: int) -> tuple[str, str]:
    """Subtract the figures as they are printed, so that a reader's own sum agrees."""
    (short_m, slow_s), (long_m, quick_s) = trip.front[shorter], trip.front[quicker]
    if trip.schedule:
        slow_s, quick_s = 60 * whole_minutes(slow_s), 60 * whole_minutes(quick_s)
    return f"{round(long_m / 1000, 3) - round(short_m / 1000, 3):.3f} km", _time(trip, slow_s - quick_s)


def _steps(trip: Trip, index: int) -> list[str]:
    steps = counted_directions(trip, index)
    return [
        f"{_columns(trip, step.distance_m, step.time_s) if step.pieces else '':>29}  {step.instruction}"
        + (f", then along {', '.join(step.then_along)}" if step.then_along else "")
        + (f" ({remark})" if remark else "")
        for step, remark in zip(steps, turn_remarks(steps), strict=True)
    ]


def _of_the_road(trip: Trip, notices: list[Notice]) -> list[str]:
    """The text tells what a driver needs. Warnings about the request are left to standard error."""
    return [each.message for each in notices if each.code == "moved_far" or each not in trip.warnings]


def _columns(trip: Trip, distance_m: float, time_s: float) -> str:
    return f"{_km(distance_m):>10} {_time(trip, time_s):>18}"


def _cost(trip: Trip, index: int) -> str:
    distance_m, time_s = trip.front[index]
    return f"{_km(distance_m)} in {_time(trip, time_s)}"


def _time(trip: Trip, time_s: float) -> str:
    return usual(time_s) if trip.schedule else format_duration(time_s)


def _km(distance_m: float) -> str:
    return f"{distance_m / 1000:.3f} km"
