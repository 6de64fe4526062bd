"""An edited speed limit is timed as a mapped one is, and no edit that slows a road makes a trip quicker."""

import random
from dataclasses import replace

import numpy as np
import pytest

from routing import Edit, Scenario
from routing.networks.opening import open_network
from routing.roads.network import CLOSED
from routing.scenarios.speeds import way_speed_kmh
from routing.scenarios.tables.files import read_edits
from routing.scenarios.tables.roads_out import roads_file
from routing.traffic import Times
from routing.traffic.model import MOST_COSTS, default_model
from routing.trips import Itinerary, ScenarioRouter
from routing.trips.constraints import Constraints
from tests.importing.test_turns import RandomTown
from tests.roads.handmade import at, handmade, way

RUSH_HOUR, NIGHT = Times(depart="2026-12-21T08:00"), Times(depart="2026-12-21T23:00")
CROWDED_TOWN = replace(default_model(), costs=MOST_COSTS._replace(road_factor=1, motorway_factor=1))
"""Its town delay, which fades out as the limit falls, is far more than a lower limit adds."""
AT_NIGHT = "{} @ (22:00-06:00)".format


def seconds(edits=(), times=RUSH_HOUR, vehicle="car", **tags):
    network = handmade({"a": (0, 0), "b": (2000, 0)}, way("ab", **tags))
    request = Itinerary.of(network, (at(0, 0), at(2000, 0)), times, Constraints.of(vehicle=vehicle))
    return ScenarioRouter.of(network, Scenario(edits)).plan(request).front[-1][1]


def limit(kmh):
    return Edit(osm_way_id=1, speed_limit_kmh=kmh)


@pytest.mark.parametrize("times", [Times(), RUSH_HOUR], ids=["speed limits", "rush hour"])
@pytest.mark.parametrize("vehicle", ["car", "lorry"])
@pytest.mark.parametrize("kmh", [10, 30, 49, 50, 120])
def test_an_edited_limit_takes_as_long_as_a_mapped_one(times, vehicle, kmh):
    edited = seconds([limit(kmh)], times, vehicle, maxspeed=50)
    assert edited == pytest.approx(seconds([], times, vehicle, maxspeed=kmh), abs=0.02)


@pytest.mark.parametrize(
    ("rule", "edited_kmh", "kmh"),
    [(30, 40, 30), (30, 20, 20), (30, 70, 30), (80, 40, 40), (80, 70, 80), (80, 100, 100)],
)
def test_a_lowered_limit_caps_a_rule_and_a_raised_one_leaves_a_stricter_rule(rule, edited_kmh, kmh):
    edited = seconds([limit(edited_kmh)], NIGHT, maxspeed=50, maxspeed__conditional=AT_NIGHT(rule))
    assert edited == pytest.approx(seconds([], NIGHT, maxspeed=kmh), abs=0.02)


def test_a_measured_speed_holds_whatever_the_limit():
    measured = Edit(osm_way_id=1, speed_kmh=18)
    assert seconds([measured, limit(30)]) == seconds([limit(5), measured]) == 400


def random_pair(rng, way_count):
    """Two scenarios, of which the second has a lower limit, a greater factor or a closure."""

    def place():
        return rng.choice(
            [{"osm_way_id": rng.randint(1, way_count)}, {"highway": "primary"}, {"everything": True}]
        )

    effects = [{"speed_limit_kmh": 35}, {"speed_kmh": 8}, {"speed_kmh": 90}, {"time_s": 30}, {"factor": 1.4}]
    base, where = [Edit(**place(), **effect) for effect in rng.sample(effects, rng.randrange(3))], place()
    kmh, factor = rng.choice([21, 30, 50, 51, 70, 110]), rng.uniform(0.5, 2)
    before, after = rng.choice(
        [
            ({"speed_limit_kmh": kmh}, {"speed_limit_kmh": kmh - rng.choice([0.1, 1, 15])}),
            (None, {"speed_limit_kmh": rng.uniform(5, 19)}),
            ({"factor": factor}, {"factor": factor + rng.choice([0.01, 1])}),
            (None, {"closed": True}),
        ]
    )
    return [Scenario([*base, *([Edit(**where, **effect)] if effect else [])]) for effect in (before, after)]


def test_a_lower_limit_a_greater_factor_or_a_closure_makes_no_trip_quicker():
    slower = 0
    for seed in range(40):
        town, rng = RandomTown(seed), random.Random(seed)
        for _, tags in town.ways:
            tags["highway"] = rng.choice(["primary", "tertiary", "residential"])
            tags["maxspeed"] = rng.choice(["30", "50", "70", "100"])
            tags |= rng.choice([{}, {"maxspeed:hgv": "25"}, {"maxspeed:conditional": AT_NIGHT(60)}])
        unedited = ScenarioRouter.of(handmade(town.points, *town.ways, *town.restrictions))
        for _ in range(6):
            routers = [unedited.under(each) for each in random_pair(rng, len(town.ways))]
            corners = rng.sample(list(town.points.values()), 2)
            request = Itinerary.of(
                unedited.network,
                [at(*(metres + rng.uniform(-40, 40) for metres in xy)) for xy in corners],
                times=rng.choice([Times(), RUSH_HOUR, NIGHT, replace(RUSH_HOUR, traffic=CROWDED_TOWN)]),
                constraints=Constraints.of(vehicle=rng.choice(["car", "lorry"])),
            )
            before, after = (router.plan(request).front for router in routers)
            for distance_m, time_s in after:
                assert any(d <= distance_m and t <= time_s for d, t in before), seed
            slower += before != after
    assert slower > 60


@pytest.mark.slow
def test_on_real_roads_each_lower_limit_makes_no_segment_quicker(shared_data):
    network = open_network(shared_data / "osm" / "chongming.osm.pbf")
    unedited = ScenarioRouter.of(network)
    lines = roads_file(network, Scenario(), "csv").decode("utf-8-sig").splitlines()
    rows = [line.rsplit(",", 2) for line in lines[1:]]
    table = "\n".join([lines[0], *(f"{start},{float(kmh) - 1},{end}" for start, kmh, end in rows)])
    one_off = read_edits(table.encode(), network).scenario
    assert len(one_off.edits) == np.isfinite(way_speed_kmh(network)).sum()
    everywhere = [Scenario([Edit(everything=True, speed_limit_kmh=kmh)]) for kmh in (60, 50, 49, 35, 20, 19)]

    for times in (Times(), RUSH_HOUR, replace(RUSH_HOUR, traffic=CROWDED_TOWN)):
        for falling in ([Scenario(), one_off], everywhere):
            schedule = unedited.schedule(times)
            timings = [unedited.under(each).finder_at(schedule).timing for each in falling]
            steps_cs = np.diff([timing.segment_time_cs for timing in timings], axis=0)
            assert (steps_cs >= 0).all()
            assert (steps_cs[:, timings[0].segment_time_cs != CLOSED] > 0).mean() > 0.9
