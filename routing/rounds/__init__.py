"""Rounds: stops and vehicles in, and out who drives to which, in what order, on which roads.

A `Day` says what is to be done, and a `Plan` how. PyVRP orders the stops, and the planner of `routing.trips`
then chooses the roads of each round exactly.
"""

from routing.rounds.day import Day
from routing.rounds.output import PLAN_FORMATS, plan_answer
from routing.rounds.plan import Plan

__all__ = ["PLAN_FORMATS", "Day", "Plan", "plan_answer"]
