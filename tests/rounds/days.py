"""Small random days, and a checker that adds a plan up again from single trips."""

import math
from datetime import datetime, timedelta

import pytest

from routing.rounds.day import Break, Client, Day, Vehicle
from routing.traffic.model import default_model
from routing.traffic.schedule import Times
from routing.trips import Itinerary
from routing.trips.constraints import Constraints
from routing.trips.windows import Window

MIDNIGHT = datetime(2037, 1, 13)


class Sketch:
    """Writes days on one network, with hours of the day as numbers."""

    def __init__(self, router, places):
        self.router, self.places = router._router, places
        self.schedule = self.router.schedule(Times(depart=MIDNIGHT))

    def window(self, opens=None, closes=None):
        return Window(
            *(hour and self.schedule.depart + timedelta(minutes=round(60 * hour)) for hour in (opens, closes))
        )

    def client(self, place, opens=None, closes=None, **fields):
        fields = {"name": f"Shop {place}", "service_s": 300} | fields
        return Client(position=self.places[place], window=self.window(opens, closes), **fields)

    def vehicles(self, count, shift=(7, 17), **fields):
        fields = {"start": self.places[5], "end": self.places[5], "shift": self.window(*shift)} | fields
        return [Vehicle(**{"name": str(number + 1)} | fields) for number in range(count)]

    def day(self, clients, vehicles):
        return Day(clients=tuple(clients), vehicles=tuple(vehicles), schedule=self.schedule)

    def random_clients(self, rng, count):
        clients = []
        for number in range(count):
            opens = rng.uniform(7.5, 14)
            span = rng.choice(((), (opens, opens + 0.5), (opens, opens + 2), (None, opens), (opens, None)))
            amounts = {
                "load": rng.randrange(40),
                "volume": rng.randrange(9) / 10,
                "pickup": rng.choice((0, 0, 25)),
            }
            clients.append(
                self.client(rng.randrange(len(self.places)), *span, name=f"Shop {number}", **amounts)
            )
        return clients

    def lunch(self):
        return Break(45 * 60, self.window(11.5, 13.5))


def check(router, plan):
    """Every client is served or named once, and each round keeps its limits on real roads."""
    day = plan.day
    served = [stop.client for each in plan.rounds for stop in each.stops]
    assert sorted([*served, *(each.client for each in plan.left_out)]) == list(range(len(day.clients)))
    assert len({each.vehicle.name for each in plan.rounds}) == len(plan.rounds)
    for each in plan.rounds:
        _check_times(router, day, each)
        _check_loads(day, each)
        costs, hours = each.vehicle.costs, (each.back - each.leave) / timedelta(hours=1)
        assert each.cost == pytest.approx(
            costs.per_vehicle + costs.per_km * each.distance_m / 1000 + costs.per_hour * hours, abs=0.02
        )


def _check_times(router, day, timed):
    vehicle, model = timed.vehicle, default_model()
    odds = day.schedule.confidence / (100 - day.schedule.confidence)
    spread = model.spread - model.narrowing * math.log(1.5)
    first_stretch, stretch = odds**spread, odds ** (model.long_share * spread)
    here, typical, slow, total_m = vehicle.start, timed.leave, timed.leave, 0
    assert timed.leave >= vehicle.shift.opens
    for number, entry in enumerate(timed.timetable):
        client = None if entry.client is None else day.clients[entry.client]
        there, window, service_s = {
            "stop": client and (client.position, client.window, client.service_s),
            "reload": (vehicle.start, Window(), vehicle.reload_s),
            "break": vehicle.rest and (here, vehicle.rest.window, vehicle.rest.duration_s),
            "end": (vehicle.end or here, Window(closes=vehicle.shift.closes), 0),
        }[entry.kind]
        hour = timed.trip.schedules[number].depart
        assert abs(hour - typical) < timedelta(minutes=45)
        leg = Itinerary.of(
            router.network, (here, there), Times(depart=hour), Constraints(driving=vehicle.driving)
        )
        setting_off_s = model.costs.start_s * bool(number and entry.distance_m)
        assert (entry.distance_m, round(entry.time_s + setting_off_s, 2)) in router.plan(leg).front
        typical, slow = (
            typical + timedelta(seconds=entry.time_s),
            slow + timedelta(seconds=stretch * entry.time_s),
        )
        assert abs(entry.arrive - typical) <= timedelta(seconds=1)
        reserve_s = min(sum(each.time_s for each in timed.timetable[: number + 1]), 900) * (
            first_stretch - stretch
        )
        assert not window.closes or slow <= window.closes + timedelta(seconds=1 - reserve_s)
        typical, slow = (
            max(each, window.opens or each) + timedelta(seconds=service_s) for each in (typical, slow)
        )
        assert not client or client.tied_to in (None, vehicle.name)
        here, total_m = there, total_m + entry.distance_m
    assert (total_m, abs(timed.back - typical) <= timedelta(seconds=1)) == (
        pytest.approx(timed.distance_m),
        True,
    )
    if (rest := vehicle.rest) and timed.leave < rest.window.opens and timed.back > rest.window.closes:
        assert [entry.kind for entry in timed.timetable].count("break") == 1


def _check_loads(day, timed):
    trips = [[]]
    for entry in timed.timetable:
        if entry.kind == "reload":
            trips.append([])
        elif entry.kind == "stop":
            trips[-1].append(day.clients[entry.client])
    for clients in trips:
        assert sum(each.volume for each in clients) <= timed.vehicle.volume + 1e-9
        for done in range(len(clients) + 1):
            on_board = sum(each.pickup for each in clients[:done]) + sum(each.load for each in clients[done:])
            assert round(on_board, 6) <= timed.load <= timed.vehicle.capacity
