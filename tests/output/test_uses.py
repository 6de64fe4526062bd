"""A whole front's uses of the budgets equal those of its routes, taken one at a time."""

import random

from routing import Router
from routing.output.uses import front_uses
from tests.roads.handmade import at
from tests.trips.test_budgets import grid_town


def test_routes_measured_together_use_what_each_uses_alone():
    compared = []
    for seed in range(15):
        rng = random.Random(seed)
        network, points, _ = grid_town(rng)
        router, places = Router(network), [at(x + rng.choice((0, 90)), y) for x, y in points.values()]
        for via_count in (0, 0, 1, 2):
            source, destination, *via = rng.choices(places, k=2 + via_count)
            trip = router.plan(source, destination, via)
            alone = list(map(trip.uses, range(len(trip.front))))
            assert front_uses(trip) == alone
            compared += alone[1:]
    assert all(sum(bool(uses[name]) for uses in compared) > 5 for name in ("turns", "toll"))
