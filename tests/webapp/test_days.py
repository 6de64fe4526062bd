"""The page's endpoints for rounds: what they show is what the library plans, and what the files say."""

import csv
import io
import json
import subprocess
import sys
from itertools import product
from pathlib import Path

import pytest

from routing.networks import open_network
from routing.rounds import RoundsOptions, read_day
from routing.rounds.planning import plan_rounds
from tests.roads.handmade import at
from tests.webapp.test_rounds import NETWORK, SHEET
from webapp.api import rounds
from webapp.api.progress import Progress
from webapp.app import create_app
from webapp.cli import main
from webapp.server.access import TOKEN_HEADER

OPTIONS = {"date": "2027-01-12", "vehicles": "2", "capacity": "10", "service": "5"}
FORMAT_1 = Path(__file__).parents[1] / "rounds" / "format_1.day.json"


@pytest.fixture
def client(home):
    return create_app(NETWORK, offline=True, token="secret").test_client()


def ask(client, name, day, **more):
    reply = client.post(f"/page/rounds/{name}", json={"day": day, **more})
    assert reply.status_code == 200, reply.json
    return reply.json if reply.is_json else reply.data


def day_of(client, text=SHEET, query="?column=load=Crates", **options):
    stops = client.post(f"/page/rounds/sheet{query}", data=text.encode()).json
    return {"format": "dtroute day", "version": 1, "stops": stops, "options": OPTIONS | options}


def test_the_page_plans_a_sheet_as_the_library_does(client):
    day = day_of(client)
    reading, planned = ask(client, "read", day), ask(client, "plan", day)
    timed = ask(client, "time", day, orders=planned["orders"])["rounds"]

    options = RoundsOptions.of(OPTIONS | {"columns": {"load": "Crates"}})
    router = client.application.extensions["dtroute"].router(None)
    plan = plan_rounds(router, read_day(NETWORK, SHEET.encode(), options)[0])
    names = {stop["row"]: stop["name"] for stop in reading["stops"]}
    assert [[names[row] for row in order] for order in planned["orders"].values()] == [
        [stop.name for stop in each.stops] for each in plan.rounds
    ]
    assert [each["routes"][each["cheapest"]]["cost"] for each in timed] == [each.cost for each in plan.rounds]
    assert {names[each["row"]]: each["reason"] for each in planned["left_out"]} == {
        "Piano": "load",
        "Typo": "unreadable",
    }
    assert reading["stops"][-1]["fault"]["message"].startswith("Line 6, ")


def test_rows_keep_their_numbers_when_the_date_passes_some_over(client):
    rows = [("A", 1000, "2027-01-11"), ("B", 2000, "2027-01-12"), ("C", 2500, "2027-01-12")]
    text = "name;place;date\n" + "\n".join(f"{name};{at(x, 0)};{date}" for name, x, date in rows)
    day = day_of(client, text, "", depot=str(at(0, 0)))
    (timed,) = ask(client, "time", day, orders={"1": [2, 0, 1], "gone": [0]})["rounds"]
    assert [point["row"] for point in timed["points"]] == [2, 1, None]


@pytest.mark.parametrize("depot", ["", "Depot;Nowhere Street\n", "Depot;1.5,1.5\n"])
def test_a_day_with_no_depot_shows_its_stops_and_is_not_planned(client, depot):
    day = day_of(client, f"name;place\n{depot}A;{at(1000, 0)}\nB;{at(2000, 0)}", "")
    reading = ask(client, "read", day)
    assert (len(reading["stops"]), reading["depots"]) == (2, [])
    assert [each["row"] for each in reading["lost_depots"]] == [0] * bool(depot)
    assert client.post("/page/rounds/plan", json={"day": day}).json["error"]["reason"] == "no_depot"


def test_a_locked_round_stays_as_it_is(client):
    day = day_of(client) | {"orders": {"2": [1]}, "locked": ["2"]}
    assert ask(client, "plan", day)["orders"]["2"] == [1]


def test_another_process_follows_and_stops_a_search_whose_plan_no_one_else_gets(client, monkeypatch, home):
    report, seen = Progress.report, []
    follow = "from webapp.api.progress import *; print(progress_of('mine')); ask_to_stop('mine')"

    def stop_first(search, stage, share):
        report(search, stage, share)
        if not seen:
            asked = client.application.test_client().post("/page/rounds/progress?ticket=mine")
            seen.extend([asked.json, subprocess.check_output([sys.executable, "-c", follow], text=True)])

    day = day_of(client, seed="77")
    with monkeypatch.context() as patch:
        patch.setattr(Progress, "report", stop_first)
        stopped = ask(client, "plan?ticket=mine", day)
    assert seen == [{"stage": "roads", "share": 0}, "('roads', 0.0)\n"]
    assert stopped["orders"]
    assert [each["code"] for each in stopped["warnings"]] == ["stopped_early"]
    assert ask(client, "plan?ticket=mine", day)["warnings"] == []
    assert list((home / "cache" / "progress").iterdir()) == []


def test_a_visitor_is_held_to_a_small_day(client, monkeypatch):
    monkeypatch.setattr(rounds, "MAX_VISITOR_STOPS", 2)
    body = {"day": day_of(client)}
    for name in ("read", "time", "baseline", "plan", "file?format=csv"):
        assert client.post(f"/page/rounds/{name}", json=body).json["error"]["reason"] == "visitor_rounds"
    assert client.get("/page/rounds/sample").json["error"]["reason"] == "visitor_rounds"
    assert client.post("/page/rounds/read", json=body, headers={TOKEN_HEADER: "secret"}).status_code == 200


def test_a_day_of_format_1_opens_whole(client):
    saved = json.loads(FORMAT_1.read_text("utf-8"))
    assert ask(client, "open", saved) == saved
    assert len(ask(client, "time", saved, orders=saved["orders"])["rounds"]) == len(saved["orders"])


@pytest.mark.parametrize(
    "remedy", [{"more_vehicles": 10**12}, {"capacity": -1}, {"reload_s": 1e30}, {"shift": "-17:00"}]
)
def test_an_impossible_remedy_is_refused(client, remedy):
    day = day_of(client) | {"remedies": [remedy | {"of_vehicle": "1"}]}
    assert client.post("/page/rounds/plan", json={"day": day}).status_code == 400


@pytest.mark.parametrize(
    ("change", "reason"),
    [({"version": 2}, "newer_day"), ({"format": "other"}, "not_a_day"), ({"version": None}, "not_a_day")],
)
def test_another_file_is_refused_with_the_cause(client, change, reason):
    reply = client.post("/page/rounds/open", json={"day": day_of(client) | change})
    assert (reply.status_code, reply.json["error"]["reason"]) == (400, reason)


@pytest.mark.slow
def test_the_sample_day_from_today_s_plan_to_the_file(home):
    client = create_app(open_network(None), offline=True).test_client()
    day, chinese = (client.get(f"/page/rounds/sample?stops=10&language={each}").json for each in ("en", "zh"))
    reading, in_chinese = ask(client, "read", day), ask(client, "read", chinese)
    assert [stop["key"] for stop in reading["stops"]] == [stop["key"] for stop in in_chinese["stops"]]
    assert None not in reading["roles"]
    assert reading["warnings"] == in_chinese["warnings"] == []
    assert sorted(row for order in reading["today"].values() for row in order) == list(range(1, 11))
    assert ask(client, "baseline", day)["orders"] == reading["today"]

    orders = ask(client, "plan", day)["orders"]
    timed = ask(client, "time", day, orders=orders)["rounds"]
    assert any(len(each["routes"]) > 1 for each in timed)
    for each in timed:
        times_s, distances_m = (
            [route[name] for route in each["routes"]] for name in ("time_s", "distance_m")
        )
        assert (times_s, distances_m) == (sorted(times_s), sorted(distances_m, reverse=True))
    for end, each in product((0, -1), timed):
        route = each["routes"][end]
        asked = {"orders": orders, "routes": {each["vehicle"]: route["index"]}}
        rows = csv.DictReader(io.StringIO(ask(client, "file?format=csv", day, **asked).decode("utf-8-sig")))
        own = sorted(
            (row for row in rows if row["vehicle"] == each["vehicle"]), key=lambda row: int(row["order"])
        )
        assert {row["status"] for row in own} == {"served"}
        assert [float(row["leg_km"]) for row in own] == pytest.approx(
            [distance_m / 1000 for distance_m, _ in route["legs"][:-1]], abs=1e-3
        )

    template = client.post("/page/rounds/sheet", data=client.get("/page/rounds/template").data).json
    reading = ask(client, "read", day | {"stops": template})
    assert (len(reading["depots"]), [stop["fault"] for stop in reading["stops"]]) == (1, [None] * 4)


def test_the_command_plans_a_sample_day_with_its_own_options_over_the_sample_s(capsys, monkeypatch, home):
    monkeypatch.setattr("webapp.commands.rounds.open_network", lambda *_, **__: NETWORK)
    with pytest.raises(SystemExit):
        main(["rounds", "--sample", "--seconds=0.2", "--date=2027-01-13", "--format=json"])
    plan = json.loads(capsys.readouterr().out)
    assert (plan["date"], plan["totals"]["served"], plan["today"]["totals"]["served"]) == (
        "2027-01-13",
        40,
        40,
    )
