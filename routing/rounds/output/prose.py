"""A plan as plain text."""

import math
from collections.abc import Callable

from routing.output.estimates import at_least, clock_text, usual
from routing.output.timetables import table_lines, visit_words
from routing.rounds.output.answers import totals_of
from routing.rounds.output.entries import Entry, entries_of, rough_places
from routing.rounds.output.remedies import remedy_texts
from routing.rounds.output.words import WORDS, amount_text, date_text, km_text, vehicle_text
from routing.rounds.plan import Plan, Round

_COMPARED: dict[str, tuple[str, Callable[[float], str]]] = {
    "vehicles": ("vehicles", str),
    "served": ("served", str),
    "late": ("late", str),
    "distance_m": ("distance", km_text),
    "time_s": ("hours", usual),
    "cost": ("cost", "{:,.2f}".format),
}


def plan_text(plan: Plan) -> str:
    """The totals, the comparison with today's plan, each round's timetable, and the stops left out."""
    parts = [
        _summary(plan),
        _comparison(plan, plan.today) if plan.today else [],
        *(_round_lines(plan, each) for each in plan.rounds),
        _left_out_lines(plan),
    ]
    return "\n\n".join("\n".join(lines) for lines in parts if lines)


def round_summary(driven: Round) -> str:
    """As in "12 stops, 61.0 km, 07:40 to 12:15, load 930 of 1000, cost 172.17."."""
    vehicle = driven.vehicle
    carried = (("load", driven.load, vehicle.capacity), ("volume", driven.volume, vehicle.volume))
    parts = [
        _counted(len(driven.stops), "stop"),
        km_text(driven.distance_m),
        f"{driven.leave:%H:%M} to {clock_text(driven.back, driven.leave)}",
        *(
            f"{name} {amount_text(most)}" + (f" of {amount_text(room)}" if math.isfinite(room) else "")
            for name, most, room in carried
            if most
        ),
        f"cost {driven.cost:,.2f}",
    ]
    return ", ".join(parts) + "."


def entry_words(driven: Round, entry: Entry) -> dict[str, str]:
    """The figures of one entry by their headings. What does not apply is empty."""
    stop = entry.stop
    words = visit_words(driven.trip, stop, is_last=stop.kind == "end")
    if not entry.client and not stop.distance_m:
        words |= {"distance": "", "drive": ""}
    return words | {
        "late": at_least(stop.late_s) if stop.late_s else "",
        "on board": amount_text(stop.load) if driven.load and stop.kind != "end" else "",
    }


def entry_label(entry: Entry) -> str:
    return f"{entry.order}. {entry.name}" if entry.client else entry.stop.kind.capitalize()


def _summary(plan: Plan) -> list[str]:
    schedule, served = plan.day.schedule, int(totals_of(plan)["served"])
    day = date_text(schedule.depart)
    if not plan.rounds:
        return [f"No stop is served on {day}."]
    stops = f"{served:,} of {len(plan.day.clients):,} stops" if plan.left_out else _counted(served, "stop")
    rates = dict.fromkeys(each.vehicle.costs for each in plan.rounds)
    priced = "; ".join(
        "{} a vehicle, {} a km and {} an hour".format(*map(amount_text, each)) for each in rates
    )
    return [
        f"{stops} with {_counted(len(plan.rounds), 'vehicle')} on {day}: "
        f"{km_text(plan.distance_m)} and {usual(plan.time_s)}.",
        f"It costs {plan.cost:,.2f}, at {priced}.",
        WORDS["en"]["times_note"].format(schedule.confidence),
    ]


def _comparison(plan: Plan, today: Plan) -> list[str]:
    before, after = totals_of(today), totals_of(plan)
    rows = [
        {heading: write(totals[key]) for key, (heading, write) in _COMPARED.items()}
        for totals in (before, after)
    ]
    lines = table_lines(rows, ["", "today's plan", "this plan"])
    if before["served"] != after["served"]:
        lines.append("The two plans serve different stops, so their costs do not compare.")
    elif before["cost"] and (saved := before["cost"] - after["cost"]):
        change = f"{abs(saved):,.2f} ({abs(saved) / before['cost']:.1%}) {'less' if saved > 0 else 'more'}"
        lines.append(f"This plan costs {change}.")
    faults = [f"  {_title(each)}: {fault}" for each in today.rounds for fault in _faults(today, each)]
    return [*lines, "In today's plan:", *faults] if faults else lines


def _faults(plan: Plan, driven: Round) -> list[str]:
    """Name what a given round does not keep."""
    faults = ["it carries more than it holds."] * driven.is_overloaded
    for entry in entries_of(plan, driven):
        if late_s := entry.stop.late_s:
            subject = entry.name if entry.client else f"the {entry.stop.kind} of its round"
            closes = entry.stop.window.closes
            due = f" for {clock_text(closes, driven.leave)}" if closes else ""
            faults.append(f"{subject} may be {at_least(late_s)} late{due}.")
    return faults


def _round_lines(plan: Plan, driven: Round) -> list[str]:
    entries = entries_of(plan, driven)
    return [
        f"{_title(driven)}: {round_summary(driven)}",
        *table_lines([entry_words(driven, each) for each in entries], ["stop", *map(entry_label, entries)]),
        *(notice.message for notice in driven.warnings),
        *(
            f"{entry_label(each)}: {notice.message}"
            for each in entries
            if each.client
            for notice in rough_places(each.client)
        ),
    ]


def _left_out_lines(plan: Plan) -> list[str]:
    lines = [f"{_counted(len(plan.left_out), 'stop')} left out:"] if plan.left_out else []
    for left in plan.left_out:
        lines.append(f"  {left.name}: {left.message}")
        lines += (f"    {text}" for text in remedy_texts(left.remedies))
    return lines


def _title(driven: Round) -> str:
    return vehicle_text(driven.vehicle.name, is_title=True)


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
