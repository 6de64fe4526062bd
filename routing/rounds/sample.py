"""A made-up day of deliveries on any network, to try rounds on."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from routing.arrays import Floats, Ints
from routing.dt.arcs import DISTANCE, TIME
from routing.errors import InputError
from routing.legs.blends import NO_ROUTE, QUICKEST, SHORTEST, BlendSearch
from routing.legs.destinations import Destinations
from routing.legs.entry_points import start_at
from routing.roads.coordinates import LatLon
from routing.roads.network import CS_PER_S, DM_PER_M, Network
from routing.roads.snapping import Waypoint, nearest_places
from routing.rounds.baseline import rule_of_thumb
from routing.rounds.saved import SavedDay, SavedSheet
from routing.tables.table import Cell
from routing.traffic.schedule import Times
from routing.trips.scenario_router import ScenarioRouter

USUAL_STOPS = 40
_SEED = 2
_REACH_M, _REACH_S = 25_000, 35 * 60
"""How far from the depot a stop may lie: in a straight line, and in the morning's traffic."""
_LEAST_CANDIDATES, _CANDIDATES_PER_STOP = 600, 6
_DEPOTS_TRIED, _JUNCTIONS_SWEPT = 100, 2_000_000
"""A large network tries fewer depots, so that their searches together cover about this many junctions."""
_APART_M = 1100
"""So far apart, two stops are told apart on the map of a city."""
_LEAST_SAVING_M = 100
"""It is added to each place's saving, so that where no road saves any, the stops still spread out."""
_USUAL_MORNING = "2025-03-11T10:00"
"""A Tuesday whose traffic the places are chosen in. It is fixed, so that they are the same on every run."""
_OPTIONS = {"date": "Tue", "capacity": "950", "shift": "07:00-16:00"}


class _Kind(NamedTuple):
    """A kind of customer: what it is called, when it takes goods, and its usual minutes and kilograms."""

    en: str
    zh: str
    windows: tuple[str, ...]
    service_min: int
    load: int


_KINDS = (
    _Kind("Bakery", "面包房", ("07:30-09:30",), 10, 60),
    _Kind("Grocer", "便利店", ("08:00-12:00", "09:00-13:00", "11:00-15:00"), 12, 90),
    _Kind("Café", "咖啡馆", ("08:00-11:00",), 8, 40),
    _Kind("Restaurant", "餐馆", ("09:00-12:00", "12:00-15:00"), 12, 80),
    _Kind("Market", "超市", ("07:30-11:00", "10:00-14:00"), 20, 160),
    _Kind("Canteen", "食堂", ("08:00-11:00",), 15, 110),
    _Kind("Hotel", "酒店", ("10:00-13:00",), 15, 100),
    _Kind("Kiosk", "小卖部", ("",), 8, 30),
)
_HEADERS = {
    "en": ["name", "lat", "lon", "window", "service (min)", "load (kg)", "vehicle", "order"],
    "zh": ["名称", "纬度", "经度", "时间段", "服务时间（分钟）", "重量（公斤）", "车辆", "顺序"],
}
_WORDS = {"en": ("Sample day", "Depot", "{}, {}"), "zh": ("示例日程", "仓库", "{1} {0}")}


def sample_day(
    router: ScenarioRouter, stop_count: int = USUAL_STOPS, *, seed: int = _SEED, language: str = "en"
) -> SavedDay:
    """Make up a wholesaler's Tuesday. Today's plan in its sheet is that of `rule_of_thumb`.

    The same network, count and seed give the same stops, in either language.
    """
    sheet = sample_stops(router, stop_count, seed=seed, language=language)
    saved = SavedDay(name=_WORDS[language][0], network=router.network.name, stops=sheet, options=_OPTIONS)
    opened = saved.read(router.network)
    orders = rule_of_thumb(router, opened.day, range(stop_count))
    today: dict[int, list[Cell]] = {
        opened.rows[client]: [opened.day.vehicles[vehicle].name, place]
        for vehicle, order in orders.items()
        for place, client in enumerate(order, 1)
    }
    rows = [[*row, *today.get(index, ("", ""))] for index, row in enumerate(sheet.rows)]
    pinned = {"date": f"{opened.day.schedule.depart:%Y-%m-%d}", "vehicles": str(max(len(orders), 1))}
    return replace(
        saved,
        is_sample=True,
        stops=replace(sheet, header=_HEADERS[language], rows=rows),
        options=_OPTIONS | pinned,
    )


def sample_stops(
    router: ScenarioRouter, count: int, *, seed: int = _SEED, language: str = "en"
) -> SavedSheet:
    """Return a depot and made-up customers on the roads round it, as a sheet with no plan."""
    random, network = np.random.default_rng(seed), router.network
    depot, places = _places(router, count, random)
    _, depot_name, pattern = _WORDS[language]
    rows: list[list[Cell]] = [[depot_name, depot.lat, depot.lon, "", "", ""]]
    for number, place in enumerate(places):
        kind = _KINDS[number % len(_KINDS)]
        road = network.translations_of(network.segment_way[place.segment]).get(language, place.road_name)
        name = pattern.format(getattr(kind, language), road or number + 1)
        load = 5 * round(kind.load * random.uniform(0.6, 1.4) / 5)
        window = str(random.choice(kind.windows))
        rows.append([name, place.asked.lat, place.asked.lon, window, kind.service_min, load])
    return SavedSheet(header=_HEADERS[language][: len(rows[0])], rows=rows)


def _places(router: ScenarioRouter, count: int, random: np.random.Generator) -> tuple[LatLon, list[Waypoint]]:
    """Choose a depot and places that a van soon reaches from it, where slower roads save most distance.

    Between neighbouring stops the quickest road is nearly always the shortest. So a day's trade-off lies in
    the drives out and back, and depends on where the depot is.
    """
    from routing.demo.example import good_ends, middle_of
    from routing.places.plane import gaps_m

    network, stretches = router.network, good_ends(router.network)
    spots_m = _spots_m(network, stretches)
    near = np.flatnonzero(gaps_m(spots_m, spots_m[_densest(spots_m, random)]) <= _REACH_M)
    drawn = random.choice(near, max(_CANDIDATES_PER_STOP * count, _LEAST_CANDIDATES))
    places = nearest_places(network, [middle_of(network, stretch) for stretch in stretches[drawn]])
    timing = router.finder_at(router.schedule(Times(depart=_USUAL_MORNING))).timing
    destinations = Destinations(timing, places)
    searches = [BlendSearch(destinations, blend) for blend in (QUICKEST, SHORTEST)]

    def savings_m(depot: int) -> Floats:
        """Return by how much the shortest road to each place beats the quickest, or 0 if it is too far."""
        start = start_at(timing, places[depot], is_via=False)
        quick, short = (search.pairs_from(start) for search in searches)
        is_reached = (quick[:, TIME] != NO_ROUTE) & (quick[:, TIME] <= _REACH_S * CS_PER_S)
        return np.where(is_reached, (quick - short)[:, DISTANCE] / DM_PER_M + _LEAST_SAVING_M, 0)

    tries = min(max(_JUNCTIONS_SWEPT // network.junction_count, 2), _DEPOTS_TRIED)
    tried = np.array([savings_m(depot) for depot in range(tries)])
    depot = int((tried**2).sum(axis=1).argmax())  # squares favour a few large savings over many small ones
    if not len(reached := np.flatnonzero(tried[depot])):
        raise InputError("This network has too few roads for a sample day.", reason="no_sample")
    chosen = _spread_out(spots_m[drawn[reached]], tried[depot, reached], spots_m[drawn[depot]], count)
    return places[depot].asked, [places[index] for index in reached[chosen]]


def _spots_m(network: Network, stretches: Ints) -> Floats:
    from routing.places.plane import Plane

    corners = network.stretch_box[stretches, :2]
    return Plane(network.bounds[1]).from_degrees(corners)


def _densest(spots_m: Floats, random: np.random.Generator) -> int:
    """Return the one of some spots that has the most others near it, where nearer ones count for more."""
    some = random.choice(len(spots_m), _LEAST_CANDIDATES)
    apart_m = np.linalg.norm(spots_m[some, None] - spots_m[some], axis=2)
    return int(some[np.maximum(_REACH_M - apart_m, 0).sum(axis=1).argmax()])


def _spread_out(spots_m: Floats, savings_m: Floats, depot_m: Floats, count: int) -> list[int]:
    """Take spots in order of their saving. One that is near those already taken counts for far less."""
    from routing.places.plane import gaps_m

    chosen, alone_m = list[int](), np.minimum(gaps_m(spots_m, depot_m), _APART_M)
    while len(chosen) < count:
        chosen.append(int((alone_m**4 * savings_m).argmax()))
        alone_m = np.minimum(alone_m, gaps_m(spots_m, spots_m[chosen[-1]]))
    return chosen
