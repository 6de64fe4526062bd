"""The command, Python and the API make the same plan of a sheet, and its files can be given back."""

import io
import json
import subprocess
import sys

import pytest

from routing import InputError, Plan, Router
from routing.rounds import PLAN_FORMATS, plan_answer
from tests.roads.handmade import at, handmade, way
from webapp.api import rounds as endpoint
from webapp.app import create_app
from webapp.cli import main

NETWORK = handmade(
    {"a": (0, 0), "b": (3000, 0), "c": (3000, 3000), "d": (0, 3000)},
    way("ab"),
    way("bc"),
    way("cd"),
    way("da"),
)
HEADER = (
    "Customer",
    "place",
    "Van",
    "Pickup 1 from",
    "Pickup 1 to",
    "Pickup 2 from",
    "Pickup 2 to",
    "Crates",
    "status",
)
ROWS = [
    ("Depot", at(0, 0), "", "", "", "", "", "", ""),
    ("=Bakery", at(3000, 500), "", "9:00", "10:00", "14:00", "15:00", 4, "paid"),
    ("School", at(1000, 3000), "Ann", "", "", "", "", 5, ""),
    ("Piano", at(0, 2000), "", "", "", "", "", 99, ""),
    ("Typo", "1,2,3", "", "", "", "", "", 1, ""),
]
SHEET = "\n".join(";".join(map(str, row)) for row in (HEADER, *ROWS))
OPTIONS = {"date": "2027-01-12", "vehicles": 2, "capacity": 10, "service": 5, "break": "30@11:30-13:30"}
FLAGS = [f"--{name}={value}" for name, value in OPTIONS.items()] + ["--column", "load=Crates"]
BODY = OPTIONS | {
    "stops": [dict(zip(HEADER, map(str, row), strict=True)) for row in ROWS],
    "columns": {"load": "Crates"},
}


@pytest.fixture
def dtroute(capsysbinary, tmp_path, monkeypatch, home):
    """Run `dtroute rounds` in a scratch folder, and return its exit status, output and errors."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("webapp.commands.rounds.open_network", lambda *_, **__: NETWORK)
    (tmp_path / "stops.csv").write_text(SHEET)

    def run(*arguments):
        with pytest.raises(SystemExit) as end:
            main(["rounds", *arguments])
        output, errors = capsysbinary.readouterr()
        return end.value.code or 0, output.decode("utf-8-sig"), errors.decode()

    return run


@pytest.fixture
def client(home):
    return create_app(NETWORK, offline=True, token="secret").test_client()


def form(**fields):
    return OPTIONS | {"stops": (io.BytesIO(SHEET.encode()), "stops.csv"), "columns": "load=Crates"} | fields


def orders(answer):
    return {each["vehicle"]: [stop["name"] for stop in each["stops"]] for each in answer["rounds"]}


def test_every_way_in_gives_the_same_plan(dtroute, client):
    status, output, errors = dtroute("stops.csv", *FLAGS, "--format", "json")
    answer = json.loads(output)
    assert (status, errors.splitlines()[-1][-28:]) == (0, "Stops: 3 served, 2 left out.")
    assert [(each["name"], each["reason"]) for each in answer["left_out"]] == [
        ("Piano", "load"),
        ("Typo", "unreadable"),
    ]
    assert "School" in orders(answer)["Ann"]
    plan = Router(NETWORK).rounds("stops.csv", columns={"load": "Crates"}, **OPTIONS)
    assert isinstance(plan, Plan)
    assert json.loads(json.dumps(plan_answer(plan))) == answer
    assert client.post("/api/v1/rounds", data=form()).json == answer
    assert client.post("/api/v1/rounds", json=BODY).json["rounds"] == answer["rounds"]


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_a_written_plan_reads_back_as_todays_again_and_again(dtroute, ending):
    first = json.loads(dtroute("stops.csv", *FLAGS, "--format", "json")[1])
    dtroute("stops.csv", *FLAGS, "-o", f"once.{ending}")
    dtroute(f"once.{ending}", *FLAGS, "-o", f"twice.{ending}")
    plan = Router(NETWORK).rounds(f"twice.{ending}", columns={"load": "Crates", "vehicle": "Van"}, **OPTIONS)
    again = plan_answer(plan)
    assert orders(again["today"]) == orders(first)
    assert plan.today.cost == pytest.approx(plan.cost)
    assert [each.tied_to for each in plan.day.clients] == [None, None, "Ann", None, None]
    assert not [each for each in plan.warnings if each.code == "unused_column"]


@pytest.mark.parametrize(
    ("cells", "options"),
    [
        ({"load": 20}, {}),
        ({"volume": 20}, {"volume": 2}),
        ({"load": 9}, {}),
        ({"window": "05:00-05:30"}, {}),
        ({"window": "03:00-04:00"}, {"shift": "22:00-02:00"}),
        ({"service": 300}, {}),
        ({"vehicle": "1", "load": 9, "priority": -1}, {}),
    ],
)
def test_each_remedy_works_when_it_is_typed_in(cells, options):
    stops = [{"place": at(3000, 500), "load": 6, "priority": 1}, {"place": at(1000, 3000), **cells}]
    options = {
        "depot": at(0, 0),
        "date": "2027-01-12",
        "vehicles": 1,
        "capacity": 10,
        "shift": "8-12",
    } | options
    router = Router(NETWORK)
    [left] = router.rounds(stops, **options).left_out
    assert left.remedies
    for remedy in left.remedies:
        row = stops[left.client] | {"window": remedy.window} if remedy.window else dict(stops[left.client])
        if remedy.untie:
            del row["vehicle"]
        changes = {name: getattr(remedy, name) for name in ("shift", "capacity", "volume", "vehicle")}
        changes |= {"vehicles": 1 + remedy.more_vehicles, "reload": remedy.reload_s and f"{remedy.reload_s}s"}
        changed = options | {name: value for name, value in changes.items() if value is not None}
        assert not router.rounds([stops[1 - left.client], row], **changed).left_out, remedy


@pytest.mark.slow
def test_the_solver_is_loaded_only_to_plan():
    program = "import sys, webapp.api.rounds, webapp.commands.rounds; sys.exit('pyvrp' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0


def test_an_output_is_checked_before_the_work(dtroute, monkeypatch):
    monkeypatch.setattr("webapp.commands.rounds.read_day", None)
    for output, cause in (
        ("stops.csv", "would be lost"),
        ("no/plan.csv", "no folder"),
        ("plan.doc", "must end in"),
    ):
        status, _, errors = dtroute("stops.csv", "-o", output)
        assert status == 1
        assert cause in errors
    with pytest.raises(InputError, match="would be lost"):
        Router(NETWORK).rounds("stops.csv", output="stops.csv")


@pytest.mark.parametrize("name", sorted(PLAN_FORMATS.keys() - {"json"}))
def test_each_format_is_a_download(client, name):
    reply = client.post(f"/api/v1/rounds?format={name}", data=form(sevice=5))
    assert (reply.status_code, reply.mimetype) == (200, PLAN_FORMATS[name].media_type)
    assert "rounds-2027-01-12." in reply.headers["Content-Disposition"]
    assert "Did you mean service?" in reply.headers["Dtroute-Warnings"]


def test_vehicles_may_be_rows(client):
    answer = client.post("/api/v1/rounds", json=BODY | {"vehicles": [{"name": "Ann", "capacity": 200}]}).json
    assert sorted(orders(answer)["Ann"]) == ["=Bakery", "=Bakery", "Piano", "School"]


def test_the_token_lifts_a_visitors_limits(client, monkeypatch):
    assert (
        client.post("/api/v1/rounds", json=BODY | {"seconds": 31}).json["error"]["reason"] == "visitor_rounds"
    )
    monkeypatch.setattr(endpoint, "MAX_VISITOR_STOPS", 4)
    assert client.post("/api/v1/rounds", json=BODY).status_code == 400
    assert client.post("/api/v1/rounds", json=BODY, headers={"X-Dtroute-Token": "secret"}).status_code == 200
