"""Small changes to timed rounds: taking out what makes one late, and fitting one client in."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice

import numpy as np

from routing.roads.coordinates import great_circle_m
from routing.rounds.day import Client, Vehicle
from routing.rounds.plan import RELOAD, Order, Round, tidy, without
from routing.rounds.timing import RoundTimer

PLACES_TRIED = 6


def cut_until_kept(timer: RoundTimer, vehicle: Vehicle, order: Order) -> Round | None:
    """Take clients out of an order until its round keeps every limit. None is left if it never does."""
    while order:
        timed = timer.round(vehicle, order)
        if timed and timed.is_kept:
            return timed
        order = without(order, _to_blame(timed) if timed else cut_off(timer, vehicle, order))
    return None


def fitted_in(
    timer: RoundTimer, number: int, orders: Mapping[Vehicle, Order], clients: Sequence[Client] | None = None
) -> Round | None:
    """Return the cheapest of a few rounds that have this client too, and keep every limit."""
    clients, best = clients or timer.day.clients, list[tuple[float, Round]]()
    allowed = {each: order for each, order in orders.items() if clients[number].tied_to in (None, each.name)}
    places = sorted(
        (place for each in allowed.items() for place in _places(number, *each, clients)),
        key=lambda place: place[0],
    )
    on_rounds = [place for place in places if allowed[place[1]]][:PLACES_TRIED]
    for _, vehicle, order in (*on_rounds, *(place for place in places if not allowed[place[1]])):
        if (timed := timer.round(vehicle, order, clients)) and timed.is_kept:
            before = timer.round(vehicle, orders[vehicle]) if orders[vehicle] else None
            best.append((timed.cost - (before.cost if before else 0), timed))
    return min(best, key=lambda each: each[0])[1] if best else None


def fitted_in_soonest(
    timer: RoundTimer, number: int, vehicle: Vehicle, order: Order, clients: Sequence[Client]
) -> Round | None:
    """Return the round that has this client as early as it can, and keeps every limit."""
    orders = (each for *_, each in islice(_places(number, vehicle, order, clients), 4 * PLACES_TRIED))
    rounds = (timer.round(vehicle, each, clients) for each in orders)
    return next((timed for timed in rounds if timed and timed.is_kept), None)


def _places(
    number: int, vehicle: Vehicle, order: Order, clients: Sequence[Client]
) -> Iterator[tuple[float, Vehicle, Order]]:
    """Yield each order with the client put in, and its detour as the crow flies. Windows rule some out."""
    client = clients[number]
    stops = [vehicle.start if each == RELOAD else clients[each].position for each in order]
    points = [*filter(None, (vehicle.start, *stops, vehicle.end or client.position))]
    lat, lon = np.array([(each.lat, each.lon) for each in (*points, client.position) if each]).T
    aside_m = great_circle_m(lat1=lat[:-1], lon1=lon[:-1], lat2=lat[-1:], lon2=lon[-1:])
    along_m = great_circle_m(lat1=lat[:-2], lon1=lon[:-2], lat2=lat[1:-1], lon2=lon[1:-1])
    for place, detour_m in enumerate((aside_m[:-1] + aside_m[1:] - along_m).tolist()):
        before, after = (
            [clients[each] for each in part if each != RELOAD] for part in (order[:place], order[place:])
        )
        if all(_may_follow(each, client) for each in before) and all(
            _may_follow(client, each) for each in after
        ):
            yield detour_m, vehicle, (*order[:place], number, *order[place:])


def _may_follow(first: Client, second: Client) -> bool:
    return not (first.window.opens and second.window.closes and first.window.opens > second.window.closes)


def _to_blame(timed: Round) -> int | None:
    """Return the client of the first delay, or the last client of a round that is only overloaded."""
    return next((client for client, _ in timed.delays()), timed.stops[-1].client)


def cut_off(timer: RoundTimer, vehicle: Vehicle, order: Order) -> int:
    """Return the first client with which no road joins the round."""
    starts = (tidy(order[:size]) for size in range(1, len(order) + 1))
    return next(start[-1] for start in starts if not timer.round(vehicle, start))
