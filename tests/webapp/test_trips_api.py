"""The two trip endpoints and `dtroute route`, which give the same answers."""

import json

import pytest

from routing.demo.example import find_example
from routing.networks.opening import open_network
from routing.networks.store import save_network
from tests.legs.one_timing import TripFinder
from tests.roads.handmade import at, handmade_with_report, way
from webapp.api.schemas import FrontReply, RouteReply
from webapp.app import create_app
from webapp.cli import main

ENDS = {"from": str(at(-100, 0)), "to": str(at(1700, 0))}
FRONT = [{"distance_m": 1800.0, "time_s": 340.0}, {"distance_m": 2200.0, "time_s": 120.0}]
ISLAND = str(at(500, 2500))


@pytest.fixture(scope="module")
def built():
    """A slow, straight lane, a fast way round, and an island."""
    points = {"s": (-200, 0), "a": (0, 0), "b": (1600, 0), "c": (800, 600), "t": (1800, 0)}
    points |= {"x": (0, 2500), "y": (2000, 2500)}
    ends = [way("sa", maxspeed=36), way("bt", maxspeed=36), way("xy")]
    return handmade_with_report(points, way("ab", maxspeed=18), way("acb", maxspeed=72), *ends)


@pytest.fixture(scope="module")
def get(built):
    client = create_app(built[0], offline=True).test_client()
    return lambda path, **query: client.get(f"/api/v1/{path}", query_string=ENDS | query)


@pytest.fixture
def route_command(built, home, capsys):
    save_network(*built)

    def run(*arguments, network="handmade"):
        usual = {"--network": network, "--from": ENDS["from"], "--to": ENDS["to"]}
        with pytest.raises(SystemExit) as ending:
            main(["route", *(f"{name}={usual[name]}" for name in usual if name not in arguments), *arguments])
        return ending.value.code or 0, *capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("limit", "distance_m"), [({}, 1800), ({"limit_s": 340}, 1800), ({"limit_s": 339.99}, 2200)]
)
def test_the_limit_is_inclusive(get, limit, distance_m):
    answer = get("route", **limit).json
    RouteReply.model_validate(answer)
    assert (answer["status"], answer["front"], answer["route"]["distance_m"]) == ("ok", FRONT, distance_m)
    assert answer["route"]["geometry"]["coordinates"][0] == pytest.approx([at(-100, 0).lon, 0])


def test_too_tight_and_unreachable_are_answers(get):
    tight, cut_off = get("route", limit_s=119), get("route", to=ISLAND)
    assert (tight.status_code, cut_off.status_code) == (200, 200)
    assert [tight.json[key] for key in ("status", "route", "front")] == ["too_tight", None, FRONT]
    assert [cut_off.json[key] for key in ("status", "route", "front")] == ["unreachable", None, []]


def test_the_front_leaves_out_the_route_and_reuses_the_dt_graph(get, monkeypatch):
    monkeypatch.setattr("routing.legs.dt_graphs.PAYS_AFTER_TRIPS", 0)
    source = {"from": str(at(-77, 0))}
    first, second = get("front", **source).json, get("front", **source, to=str(at(900, 0))).json
    FrontReply.model_validate(first)
    assert "route" not in first
    assert (first["stages"]["dt_graph_cached"], second["stages"]["dt_graph_cached"]) == (False, True)


@pytest.mark.parametrize(
    ("query", "status", "code", "cause"),
    [
        ({"to": "there"}, 400, "bad_input", "'there' is not a position"),
        ({"to": "121.4,31.6"}, 400, "bad_input", "look swapped"),
        ({"to": "1,11"}, 400, "far_from_road", "km from the nearest road"),
        ({"to": None}, 400, "bad_input", "to: Field required"),
        ({"limit_s": "nan"}, 400, "bad_input", "limit_s"),
        ({"limit_s": -1}, 400, "bad_input", "limit_s"),
        ({"network": "../elsewhere.osm"}, 404, "not_found", "elsewhere"),
    ],
)
def test_bad_requests_name_their_cause(get, query, status, code, cause):
    reply = get("route", **query)
    assert (reply.status_code, reply.json["error"]["code"]) == (status, code)
    assert cause in reply.json["error"]["message"]


def test_the_command_gives_the_endpoints_json(get, route_command):
    status, out, _ = route_command("--limit", "5", "--format", "json")
    assert status == 0
    assert json.loads(out) | {"stages": None} == get("route", limit_s=300).json | {"stages": None}


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--limit", "6min"], "1.800 km in 5 min 40 s, with 20 s to spare\n0.400 km shorter"),
        (["--limit", "1"], "Too tight by 1 min"),
        (["--to", ISLAND], "No road leads"),
    ],
)
def test_the_command_answers_in_words(route_command, arguments, words):
    status, out, _ = route_command(*arguments)
    assert (status, out[: len(words)]) == (0, words)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--to", "north"], "not a position"),
        (["--limit", "soon"], "not a time limit"),
        (["--network", "missing.osm.pbf"], "no file or stored network 'missing.osm.pbf'"),
        (["--format", "pdf"], "--format"),
    ],
)
def test_bad_arguments_get_one_line(route_command, arguments, cause):
    status, out, err = route_command(*arguments)
    assert (bool(status), out, err.count("\n")) == (True, "", 1)
    assert cause in err


@pytest.mark.slow
def test_negative_coordinates_work_as_typed(route_command):
    trip = ["--from", "-29.9533,-71.3395", "--to", "-29.9027,-71.2519", "--format", "json"]
    assert json.loads(route_command(*trip, network="coquimbo")[1])["status"] == "ok"


@pytest.mark.parametrize("budget", [10**7, 20_000], ids=["by DT graphs", "where they are too large"])
def test_the_example_trip_has_a_trade_off(budget):
    planner = TripFinder(open_network(), budget=budget)
    example = find_example(planner)
    front = planner.plan(example.source, example.destination).front
    assert front[-1][1] <= example.limit_s < front[0][1]


@pytest.mark.parametrize("name", ["limit", "time_limit", "extra_percent"])
def test_a_limit_under_another_name_is_not_ignored(get, name):
    assert "give limit_s" in get("route", **{name: 15}).json["error"]["message"]


def test_the_text_tells_of_a_point_far_from_the_road(route_command):
    assert "is 400 m from the road" in route_command("--via", str(at(800, -400)))[1]
    assert "nearest road" not in route_command("--via", str(at(800, -40)))[1]
