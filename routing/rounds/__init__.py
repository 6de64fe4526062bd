"""Rounds: stops and vehicles in, and out who drives to which, in what order, on which roads.

A `Day` says what is to be done, and a `Plan` how. `read_day` makes the first from sheets, and `plan_day`
the second: PyVRP orders the stops, and the planner of `routing.trips` then chooses the roads of each round
exactly. PLAN_FORMATS write it.
"""

from routing.rounds.day import Day
from routing.rounds.output import PLAN_FORMATS, plan_answer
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
from routing.rounds.running import plan_day

__all__ = [
    "OPTION_HELP",
    "PLAN_FORMATS",
    "STOP_COLUMNS",
    "VEHICLE_COLUMNS",
    "Day",
    "Plan",
    "RoundsOptions",
    "Sheet",
    "column_roles",
    "plan_answer",
    "plan_day",
    "read_day",
    "read_fleet",
    "read_stops",
]
