"""Refit the default traffic model, and score it on real trips that the fit has not seen."""

import csv
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

import numpy as np

from routing import traffic
from routing.arrays import Floats, Ints
from routing.calibration.fitting import COST_DOUBT, fit
from routing.calibration.routes import Drive, measure
from routing.calibration.scoring import FOLDS, Score, folds_of
from routing.legs.leg import quickest_runs
from routing.networks.opening import open_network
from routing.roads.coordinates import LatLon
from routing.roads.network import CS_PER_S
from routing.roads.runs import steps_of_runs
from routing.roads.snapping import nearest_places
from routing.roads.timing import Timing
from routing.traffic.hours import level_at, slowdown_of
from routing.traffic.model import Costs, TrafficModel
from routing.traffic.streets import Streets

PRIOR = TrafficModel(
    costs=Costs(1.15, 1.2, 8, 20, 40, 15, 5, 3, 1.5, 4, 8, 30),
    weekday=(0.05, 0.02, 0, 0, 0, 0.02, 0.1, 0.28, 0.42, 0.38, 0.32, 0.32,
             0.33, 0.33, 0.34, 0.38, 0.43, 0.48, 0.45, 0.34, 0.22, 0.16, 0.13, 0.09),
    weekend=(0.1, 0.08, 0.05, 0.02, 0, 0, 0.02, 0.05, 0.1, 0.16, 0.22, 0.27,
             0.3, 0.3, 0.3, 0.3, 0.3, 0.3, 0.29, 0.25, 0.2, 0.16, 0.14, 0.1),
    spread=0.16,
    narrowing=0.02,
)  # fmt: skip
DOUBT = COST_DOUBT._replace(motorway_factor=0.002, road_factor=0.002)
"""City taxis cannot tell the two factors of open country, so those keep their priors."""
CITIES = {"Porto": "porto", "San Francisco": "san-francisco"}
NIGHT, LATE_MORNING, PEAK = (datetime(2013, 7, 1, hour) for hour in (3, 11, 17))
RURAL_RANGE, LONG_S = (1.15, 1.6), 900


class City(NamedTuple):
    """Roads, and drives on them."""

    streets: Streets
    drives: Sequence[Drive]

    def take(self, chosen: Ints) -> "City":
        return City(self.streets, [self.drives[number] for number in chosen])

    def score(self, model: TrafficModel) -> Score:
        return Score.of(model, measure(self.streets, model, self.drives))

    def score_at_limits(self) -> Score:
        """Speed limits state one time, which is also the time to allow."""
        network = self.streets.network
        limits_s = np.array(
            [
                network.segment_time_cs.take(steps) @ shares / CS_PER_S
                for steps, shares in (steps_of_runs(network, runs) for runs in self.routes(None))
            ]
        )
        return Score(limits_s, limits_s, np.array([drive.duration_s for drive in self.drives]))

    def routes(self, model: TrafficModel | None) -> list[Floats]:
        """The quickest at the peak, or with no model at the speed limits."""
        streets = self.streets
        timing = Timing(streets.network, streets.network.segment_time_cs)
        if model:
            level = level_at(model, streets.country, PEAK.replace(tzinfo=streets.country.zone))
            timing = streets.timing(model.costs, slowdown_of(level))
        return [quickest_runs(timing, drive.source, drive.destination) for drive in self.drives]


def run(data: Path, results: Path, writes_default: bool) -> dict[str, float]:
    from benchmarks.times_plot import draw

    cities = {
        title: read_city(streets_of(data, name), data / "trips" / f"{name}.csv")
        for title, name in CITIES.items()
    }
    porto, model = cities["Porto"], fitted(*cities.values())
    unseen = dict(zip(cities, cross_validated(list(cities.values())), strict=True))
    scores = {}
    for title, city in cities.items():
        scores[f"{title}, limits"] = city.score_at_limits()
        scores[f"{title}, unseen trips"] = unseen[title]
        scores[f"{title}, unseen city"] = city.score(fitted(*(c for c in cities.values() if c is not city)))
    outskirts = read_city(porto.streets, data / "trips" / "porto-outskirts.csv")
    scores |= {"Outskirts, limits": outskirts.score_at_limits(), "Outskirts": outskirts.score(model)}
    draw({title: (scores[f"{title}, limits"], unseen[title]) for title in cities}, results / "times.png")

    figures = {}
    for title, score in scores.items():
        figures[f"{title}: median error, %"] = 100 * score.median_error
        figures[f"{title}: in time, %"] = 100 * score.share_in_time
        figures[f"{title}: real / predicted"] = float(np.median(score.real_s / score.typical_s))
    rural = rural_ratios(streets_of(data, "chongming"), model)
    for title, ratios in rural.items():
        figures[f"Chongming, {title}: trips"] = len(ratios)
        for name, ratio in zip(("least", "median", "most"), np.percentile(ratios, (0, 50, 100)), strict=True):
            figures[f"Chongming, {title}: {name} / limits"] = ratio
    sample = seeded_trips(porto.streets, 400, PEAK)
    figures["U-turns in 400 Porto routes, limits"] = turning_on_the_spot(sample, None)
    figures["U-turns in 400 Porto routes, model"] = turning_on_the_spot(sample, model)

    if not all(RURAL_RANGE[0] <= each.min() and each.max() <= RURAL_RANGE[1] for each in rural.values()):
        raise SystemExit(f"Long trips across Chongming leave the range {RURAL_RANGE}: {figures}")
    if writes_default:
        Path(traffic.__file__).with_name("default.json").write_bytes(model.to_json())
    return figures


def streets_of(data: Path, name: str) -> Streets:
    return Streets(open_network(data / "osm" / f"{name}.osm.pbf"))


def read_city(streets: Streets, path: Path) -> City:
    """Every row counts. One with no departure is taken to be late on a Monday morning."""
    rows = list(csv.DictReader(path.read_text("utf-8").splitlines()))
    sources, destinations = (
        nearest_places(
            streets.network, [LatLon.parse(f"{row[f'{end}_lat']},{row[f'{end}_lon']}") for row in rows]
        )
        for end in ("from", "to")
    )
    departs = [datetime.fromisoformat(row["depart"]) if "depart" in row else LATE_MORNING for row in rows]
    return City(
        streets,
        [
            Drive(source, destination, depart.replace(tzinfo=streets.country.zone), float(row["duration_s"]))
            for source, destination, depart, row in zip(sources, destinations, departs, rows, strict=True)
        ],
    )


def fitted(*cities: City) -> TrafficModel:
    return fit(PRIOR, cities, DOUBT)


def cross_validated(cities: Sequence[City]) -> list[Score]:
    """Score each fold of each city under one model, fitted to the other folds of them all."""
    folds = [folds_of(city.drives) for city in cities]
    scores = []
    for held in range(FOLDS):
        pairs = list(zip(cities, folds, strict=True))
        model = fitted(*(city.take(np.concatenate(own[:held] + own[held + 1 :])) for city, own in pairs))
        scores.append([city.take(own[held]).score(model) for city, own in pairs])
    return [Score.of_folds(own, each) for own, each in zip(folds, zip(*scores, strict=True), strict=True)]


def seeded_trips(streets: Streets, count: int, depart: datetime) -> City:
    """Between random points of the roads. Nobody drove them, so they have no duration."""
    network, depart = streets.network, depart.replace(tzinfo=streets.country.zone)
    points = np.random.default_rng(1).integers(len(network.point_lat), size=2 * count)
    ends = nearest_places(
        network, [LatLon(lat=network.point_lat[i], lon=network.point_lon[i]) for i in points]
    )
    return City(streets, [Drive(*pair, depart, np.nan) for pair in zip(ends[::2], ends[1::2], strict=True)])


def rural_ratios(streets: Streets, model: TrafficModel) -> dict[str, Floats]:
    """Return the typical times of long trips over their times at the speed limits."""
    trips = {"night": seeded_trips(streets, 200, NIGHT), "peak": seeded_trips(streets, 200, PEAK)}
    limits_s = trips["night"].score_at_limits().typical_s
    is_long = np.flatnonzero(limits_s > LONG_S)
    return {
        title: each.take(is_long).score(model).typical_s / limits_s[is_long] for title, each in trips.items()
    }


def turning_on_the_spot(city: City, model: TrafficModel | None) -> int:
    """Count the routes that leave a junction by the road that they came on."""
    turns = city.streets.turns
    is_reversal = turns.edge_out == turns.edge_in ^ 1
    return sum(bool(is_reversal[turns.taken(runs)[1]].any()) for runs in city.routes(model))
