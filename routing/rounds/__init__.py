"""Rounds: stops and vehicles in, and out who drives to which, in what order, on which roads.

A `Day` says what is to be done, and a `Plan` how. `read_day` makes the first from sheets, and `plan_day`
the second: PyVRP orders the stops, and the planner of `routing.trips` then chooses the roads of each round
exactly. PLAN_FORMATS write it. A `SavedDay` is the sheets and the plan as the page holds them.
"""

from routing.rounds.baseline import rule_of_thumb
from routing.rounds.day import MAX_CLIENTS, Day
from routing.rounds.output import PLAN_FORMATS, plan_answer
from routing.rounds.page_answers import day_answer, depots_answer, on_routes, rounds_answer
from routing.rounds.plan import Plan
from routing.rounds.reading import (
    OPTION_HELP,
    STOP_COLUMNS,
    VEHICLE_COLUMNS,
    RoundsOptions,
    Sheet,
    column_roles,
    read_day,
    read_fleet,
    read_stops,
)
from routing.rounds.running import plan_day, time_day
from routing.rounds.sample import USUAL_STOPS, sample_day, sample_stops
from routing.rounds.saved import OpenedDay, SavedDay, SavedOrders, SavedSheet, require_saved_day

__all__ = [
    "MAX_CLIENTS",
    "OPTION_HELP",
    "PLAN_FORMATS",
    "STOP_COLUMNS",
    "USUAL_STOPS",
    "VEHICLE_COLUMNS",
    "Day",
    "OpenedDay",
    "Plan",
    "RoundsOptions",
    "SavedDay",
    "SavedOrders",
    "SavedSheet",
    "Sheet",
    "column_roles",
    "day_answer",
    "depots_answer",
    "on_routes",
    "plan_answer",
    "plan_day",
    "read_day",
    "read_fleet",
    "read_stops",
    "require_saved_day",
    "rounds_answer",
    "rule_of_thumb",
    "sample_day",
    "sample_stops",
    "time_day",
]
