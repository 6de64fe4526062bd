"""The way into planning for the command, Python and the API."""

from collections.abc import Callable

from routing.rounds.day import Day
from routing.rounds.plan import Plan
from routing.rounds.reading.options import RoundsOptions
from routing.trips.scenario_router import ScenarioRouter


def plan_day(
    router: ScenarioRouter, day: Day, options: RoundsOptions, progress: Callable[[str, float], None]
) -> Plan:
    """Plan the day with the options' time and seed. Only now is PyVRP loaded."""
    from routing.rounds.planning import plan_rounds

    return plan_rounds(router, day, seconds=options.search_s, seed=options.search_seed, progress=progress)
