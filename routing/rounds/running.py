"""The way into planning for the command, Python, the API and the page. Only a call loads PyVRP."""

from collections.abc import Callable, Mapping

from routing.rounds.day import Day
from routing.rounds.plan import Order, Plan
from routing.rounds.reading.options import RoundsOptions
from routing.trips.scenario_router import ScenarioRouter


def plan_day(
    router: ScenarioRouter,
    day: Day,
    options: RoundsOptions,
    progress: Callable[[str, float], None],
    locked: Mapping[int, Order] | None = None,
) -> Plan:
    """Plan the day with the options' time and seed. The `locked` orders stay as they are."""
    from routing.rounds.planning import plan_rounds

    return plan_rounds(
        router, day, seconds=options.search_s, seed=options.search_seed, progress=progress, locked=locked
    )


def time_day(router: ScenarioRouter, day: Day, orders: Mapping[int, Order]) -> Plan:
    """Time orders as they stand, late or not."""
    from routing.rounds.planning import time_orders

    return time_orders(router, day, orders)
