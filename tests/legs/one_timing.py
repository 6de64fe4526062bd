"""Plan trips under a single timing, with no scenario and no departure."""

from routing.legs.finder import LegFinder
from routing.roads.timing import Timing
from routing.trips.planner import plan_under


class TripFinder(LegFinder):
    def plan(self, source, destination, via=(), stops_s=()):
        return plan_under(self, (source, *via, destination), stops_s=stops_s)

    def with_times(self, segment_time_cs):
        return TripFinder(self.network, timing=Timing(self.network, segment_time_cs), cache=self._cache)
