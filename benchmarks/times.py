"""Refit the default traffic model, and score it on each place under a fit to the others."""

import csv
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

import numpy as np

from routing import traffic
from routing.arrays import Floats, Ints
from routing.calibration.fitting import fit
from routing.calibration.routes import Drive, measure
from routing.calibration.scoring import Score
from routing.legs.leg import quickest_runs
from routing.networks.opening import open_network
from routing.roads.coordinates import LatLon
from routing.roads.network import CS_PER_S
from routing.roads.runs import steps_of_runs
from routing.roads.snapping import nearest_places
from routing.roads.timing import Timing
from routing.traffic.chance import Margin
from routing.traffic.holidays import is_holiday
from routing.traffic.hours import level_at, slowdown_of
from routing.traffic.model import LONG_SHARE_RANGE, Costs, TrafficModel
from routing.traffic.streets import Streets, streets_of
from routing.traffic.timings import timing_in_traffic

PRIOR = TrafficModel(
    costs=Costs(1.15, 1.2, 8, 20, 40, 15, 5, 3, 1.5, 4, 8, 30, 0.5),
    weekday=(0.05, 0.02, 0, 0, 0, 0.02, 0.1, 0.28, 0.42, 0.38, 0.32, 0.32,
             0.33, 0.33, 0.34, 0.38, 0.43, 0.48, 0.45, 0.34, 0.22, 0.16, 0.13, 0.09),
    weekend=(0.1, 0.08, 0.05, 0.02, 0, 0, 0.02, 0.05, 0.1, 0.16, 0.22, 0.27,
             0.3, 0.3, 0.3, 0.3, 0.3, 0.3, 0.29, 0.25, 0.2, 0.16, 0.14, 0.1),
    spread=0.16,
    narrowing=0.02,
    holiday_share=0.5,
)  # fmt: skip
ROADS = {
    "porto": "porto.osm.pbf",
    "porto-outskirts": "porto.osm.pbf",
    "san-francisco": "san-francisco.osm.pbf",
    "chengdu": "chengdu-centre-twoway.geojson.gz",
    "shanghai-southwest": "shanghai-southwest.osm.pbf",
}
"""The roads under each set of trips. Sets on the same roads are one place, and are left out together."""
HOLIDAY_SET = "shanghai-southwest"
"""It is of one holiday, so a fit takes it as driven on empty roads, and learns no hours from it."""
PEAK_HOURS = (7, 8, 9, 16, 17, 18)
STINTS_MIN = (30, 60, 120)
NIGHT, LATE_MORNING, PEAK = (datetime(2013, 7, 1, hour) for hour in (3, 11, 17))
RURAL_RANGE, LONG_S = (1.0, 1.5), 900


class Sample(NamedTuple):
    """Roads, and drives on them."""

    streets: Streets
    drives: Sequence[Drive]

    def take(self, chosen: Ints) -> "Sample":
        return Sample(self.streets, [self.drives[number] for number in chosen])

    def at_night(self) -> "Sample":
        depart = NIGHT.replace(tzinfo=self.streets.country.zone)
        return Sample(self.streets, [drive._replace(depart=depart) for drive in self.drives])

    def in_peak_hours(self) -> Ints:
        """Return the positions of the drives that begin in a working day's PEAK_HOURS."""
        country = self.streets.country
        return np.flatnonzero(
            [
                when.hour in PEAK_HOURS
                and when.weekday() not in country.weekend
                and not is_holiday(country.code, when.date())
                for when in (drive.depart for drive in self.drives)
            ]
        )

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
            timing = timing_in_traffic(streets.network, model.costs, slowdown_of(level))
        return [quickest_runs(timing, drive.source, drive.destination) for drive in self.drives]


def run(data: Path, results: Path, writes_default: bool) -> dict[str, float]:
    from benchmarks.times_plot import draw

    streets = {roads: streets_in(data, roads) for roads in dict.fromkeys(ROADS.values())}
    samples = {name: read_sample(streets[ROADS[name]], data / "trips" / f"{name}.csv") for name in ROADS}
    model = fitted(samples)
    without = {
        roads: fitted({name: sample for name, sample in samples.items() if ROADS[name] != roads})
        for roads in streets
    }
    figures, plotted = {}, {}
    for name, sample in samples.items():
        limits, unseen = plotted[name] = sample.score_at_limits(), sample.score(without[ROADS[name]])
        scores = {"limits": limits, "unseen": unseen, "shipped": sample.score(model)}
        if len(peak := sample.in_peak_hours()):
            scores["unseen, peak"] = Score(*(column[peak] for column in unseen))
        if name != "porto-outskirts":
            scores |= {
                f"unseen, {each} min": stints(unseen, without[ROADS[name]], each) for each in STINTS_MIN
            }
        for title, score in scores.items():
            figures[f"{name}, {title}: count"] = float(len(score.real_s))
            figures[f"{name}, {title}: median error, %"] = 100 * score.median_error
            figures[f"{name}, {title}: in time, %"] = 100 * score.share_in_time
            figures[f"{name}, {title}: real / predicted"] = float(np.median(score.real_s / score.typical_s))
    del plotted["porto-outskirts"]
    draw(plotted, results / "times.png")

    rural = rural_ratios(streets_in(data, "chongming.osm.pbf"), model)
    for title, ratios in rural.items():
        figures[f"Chongming, {title}: trips"] = len(ratios)
        for name, ratio in zip(("least", "median", "most"), np.percentile(ratios, (0, 50, 100)), strict=True):
            figures[f"Chongming, {title}: {name} / limits"] = ratio
    sample = seeded_trips(samples["porto"].streets, 400, PEAK)
    figures["U-turns in 400 Porto routes, limits"] = turning_on_the_spot(sample, None)
    figures["U-turns in 400 Porto routes, model"] = turning_on_the_spot(sample, model)

    if not all(RURAL_RANGE[0] <= each.min() and each.max() <= RURAL_RANGE[1] for each in rural.values()):
        raise SystemExit(f"Long trips across Chongming leave the range {RURAL_RANGE}: {figures}")
    if writes_default:
        Path(traffic.__file__).with_name("default.json").write_bytes(model.to_json())
    return figures


def streets_in(data: Path, roads: str) -> Streets:
    return streets_of(open_network(data / "osm" / roads))


def read_sample(streets: Streets, path: Path) -> Sample:
    """Every row counts, in the order of departure. With none, it is taken to be late on a Monday morning."""
    rows = sorted(csv.DictReader(path.read_text("utf-8").splitlines()), key=lambda row: row.get("depart", ""))
    sources, destinations = (
        nearest_places(
            streets.network, [LatLon.parse(f"{row[f'{end}_lat']},{row[f'{end}_lon']}") for row in rows]
        )
        for end in ("from", "to")
    )
    departs = [datetime.fromisoformat(row["depart"]) if "depart" in row else LATE_MORNING for row in rows]
    return Sample(
        streets,
        [
            Drive(source, destination, depart.replace(tzinfo=streets.country.zone), float(row["duration_s"]))
            for source, destination, depart, row in zip(sources, destinations, departs, rows, strict=True)
        ],
    )


def fitted(samples: Mapping[str, Sample]) -> TrafficModel:
    """Fit a model. Its `long_share` is the least at which the average city keeps nine stints in ten."""
    model = fit(PRIOR, [each.at_night() if name == HOLIDAY_SET else each for name, each in samples.items()])
    cities = [each.score(model) for each in samples.values() if len(each.in_peak_hours())]
    for long_share in np.linspace(*LONG_SHARE_RANGE, 16).round(2).tolist():
        model = replace(model, long_share=long_share)
        if (
            np.mean([stints(city, model, each).share_in_time for city in cities for each in STINTS_MIN])
            >= 0.9
        ):
            break
    return model


def stints(score: Score, model: TrafficModel, least_min: float) -> Score:
    """Join consecutive trips into stints of at least so much typical driving, as a day of stops does."""
    starts, typical_s = [0], 0.0
    for number, time_s in enumerate(score.typical_s.tolist(), 1):
        if (typical_s := typical_s + time_s) >= 60 * least_min:
            starts, typical_s = [*starts, number], 0
    joined_s, real_s = (
        np.diff(np.append(0, each.cumsum())[starts]) for each in (score.typical_s, score.real_s)
    )
    return Score(joined_s, np.array(list(map(Margin(**model.spreads).allow_s, joined_s))), real_s)


def seeded_trips(streets: Streets, count: int, depart: datetime) -> Sample:
    """Between random points of the roads. Nobody drove them, so they have no duration."""
    network, depart = streets.network, depart.replace(tzinfo=streets.country.zone)
    points = np.random.default_rng(1).integers(len(network.point_lat), size=2 * count)
    ends = nearest_places(
        network, [LatLon(lat=network.point_lat[i], lon=network.point_lon[i]) for i in points]
    )
    return Sample(streets, [Drive(*pair, depart, np.nan) for pair in zip(ends[::2], ends[1::2], strict=True)])


def rural_ratios(streets: Streets, model: TrafficModel) -> dict[str, Floats]:
    """Return the typical times of long trips over their times at the speed limits."""
    trips = {"night": seeded_trips(streets, 200, NIGHT), "peak": seeded_trips(streets, 200, PEAK)}
    limits_s = trips["night"].score_at_limits().typical_s
    is_long = np.flatnonzero(limits_s > LONG_S)
    return {
        title: each.take(is_long).score(model).typical_s / limits_s[is_long] for title, each in trips.items()
    }


def turning_on_the_spot(sample: Sample, model: TrafficModel | None) -> int:
    """Count the routes that leave a junction by the road that they came on."""
    turns = sample.streets.turns
    is_reversal = turns.edge_out == turns.edge_in ^ 1
    return sum(bool(is_reversal[turns.taken(runs)[1]].any()) for runs in sample.routes(model))
