"""An open network, with what a server derives from it."""

from contextlib import suppress
from datetime import UTC, datetime
from functools import cached_property
from typing import Any

from routing.cache import Cache
from routing.demo import Example, Tour, find_example, plan_tour, telling_limit_s
from routing.errors import BudgetError
from routing.output import front_answer
from routing.places import Gazetteer, RoadTiles, describe_network
from routing.places.gazetteer import gazetteer_of
from routing.traffic.country import country_of
from routing.traffic.model import default_model
from routing.traffic.schedule import Times
from routing.traffic.timings import prepare_for_traffic
from routing.trips.itinerary import MAX_VIA_POINTS, Itinerary
from routing.trips.scenario_router import ScenarioRouter

KEPT_TOURS = 8
USUAL_HOUR = "2025-03-11T14:00"
"""A working day's afternoon, in whose traffic a town's example is chosen."""
CITY_ZOOM = 13
TOWN_JUNCTIONS = 20_000
"""A larger network's map does not wait for the hour's traffic, so its example has no limit for now."""
CITY_JUNCTIONS = 500_000
"""A larger network opens on the speed limits: an hour's traffic takes it many seconds and gigabytes."""


class Region:
    """Each part is made when it is first asked for. `router` has no edits."""

    def __init__(self, router: ScenarioRouter) -> None:
        self.network, self.router = router.network, router
        self.tiles = RoadTiles(router.network)
        self.opens_in_traffic = router.network.junction_count <= CITY_JUNCTIONS
        self._tour: Cache[Tour | None] = Cache(KEPT_TOURS)

    @cached_property
    def example(self) -> Example | None:
        """The page opens with a departure, and traffic changes which trips have a large trade-off."""
        if self.network.junction_count > TOWN_JUNCTIONS:
            return find_example(self.router.finder)
        in_traffic = self.router.finder_at(self.router.schedule(Times(depart=USUAL_HOUR)))
        return find_example(self.router.finder, in_traffic)

    @property
    def gazetteer(self) -> Gazetteer:
        return gazetteer_of(self.network)

    def tour(self, times: Times) -> Tour | None:
        """A whole room that asks at once has it planned once."""
        schedule = self.router.schedule(times)
        key = schedule and (schedule.model.id, schedule.level, schedule.confidence)
        return self._tour.get(key, lambda: plan_tour(self.router.finder_at(schedule), self.example, schedule))

    def summary(self) -> dict[str, Any]:
        """What the page opens with."""
        example, is_town = self.example, self.network.junction_count <= TOWN_JUNCTIONS
        trip = example and {
            "from": example.source,
            "to": example.destination,
            "limit_s": example.limit_s,
            "now_limit_s": self._limit_now_s(example) if is_town else None,
        }
        return describe_network(self.network) | {
            "example": trip,
            "opens_in_traffic": self.opens_in_traffic,
            "max_via_points": MAX_VIA_POINTS,
            "time_zone": country_of(self.network).zone.key,
            "now": datetime.now(UTC).isoformat(timespec="milliseconds"),
        }

    def _limit_now_s(self, example: Example) -> float | None:
        try:
            trip = self.router.plan(
                Itinerary.of(self.network, (example.source, example.destination), Times(depart="now"))
            )
        except BudgetError:  # the network must open all the same
            return None
        return telling_limit_s(trip) if trip.front else None

    def warm_up(self) -> None:
        """Answer the example, so that the first visitor waits for no compiling, and prepare the map."""
        self.tiles.labels_at(CITY_ZOOM)
        with suppress(BudgetError):
            prepare_for_traffic(self.network, default_model().costs)
        if self.example:
            if self.opens_in_traffic:
                self._limit_now_s(self.example)
            with suppress(BudgetError):  # a front too large to send must not stop the start
                front_answer(
                    self.router.plan(
                        Itinerary.of(self.network, (self.example.source, self.example.destination))
                    )
                )
