"""`dtroute calibrate`, and the page's endpoints for traffic models."""

import io

import pytest

from routing.networks.store import save_network
from routing.traffic import load_model, saved_models
from tests.calibration.driven import rows, table, town
from tests.roads.handmade import at, handmade_with_report, way
from webapp.api import traffic
from webapp.app import create_app
from webapp.cli import main
from webapp.server.withdrawing import GONE_KEY

pytestmark = pytest.mark.usefixtures("home")


@pytest.fixture
def dtroute(capsys):
    def run(*arguments):
        with pytest.raises(SystemExit) as end:
            main(list(map(str, arguments)))
        return end.value.code or 0, *capsys.readouterr()

    return run


@pytest.fixture
def client(home):
    return create_app(town(), offline=True).test_client()


def upload(client, data):
    return client.post("/page/traffic/fit?ticket=t", data={"file": (io.BytesIO(data), "trips.csv")})


def test_the_command_reports_stores_and_lists(dtroute, tmp_path):
    save_network(town(), handmade_with_report({"a": (0, 0), "b": (9, 0)}, way("ab"))[1])
    many, few, options = (
        tmp_path / "many.csv",
        tmp_path / "few.csv",
        ("--network", "handmade", "--name", "my vans"),
    )
    many.write_bytes(table([*rows(40, 1.6), "1,2,3"]))
    few.write_bytes(table(rows(3)))
    assert dtroute("calibrate", "--list") == (0, "", "No traffic model is stored.\n")

    status, output, _ = dtroute("calibrate", many, *options)
    first = load_model("my vans").id
    assert status == 0
    for words in (
        "40 used, 1 set aside",
        "many.csv, line 42",
        "40 held-out",
        "is better",
        "--traffic 'my vans'",
    ):
        assert words in output
    assert dtroute("calibrate", "--list") == (0, f"{first}  my vans\n", "")

    output = dtroute("calibrate", few, *options)[1]
    assert "cannot tell" in output
    assert f"is kept as {first}" in output
    assert "held-out" not in output

    status, _, errors = dtroute("calibrate", many, "--name", "default")
    assert (status, errors.count("\n")) == (1, 1)


@pytest.mark.parametrize("gone_at", [0.1, 1])
def test_a_fit_whose_client_goes_stops_and_stores_nothing(client, home, monkeypatch, gone_at):
    shares, calibrate = [0], traffic.calibrate
    monkeypatch.setattr(
        traffic, "calibrate", lambda network, files, _, **__: calibrate(network, files, shares.append)
    )
    client.environ_base[GONE_KEY] = lambda: shares[-1] >= gone_at
    assert upload(client, table(rows(10))).json["error"]["code"] == "abandoned"
    assert sum(share >= gone_at for share in shares) == 1
    assert not list(home.glob("traffic/*"))


def test_a_data_folder_that_cannot_be_written_is_told_before_the_fit(dtroute, tmp_path, monkeypatch):
    (trips := tmp_path / "trips.csv").write_text("This would be refused.")
    monkeypatch.setenv("DTROUTE_HOME", str(trips / "under a file"))
    status, _, errors = dtroute("calibrate", trips, "--name", "vans")
    assert (status, "Cannot write to" in errors) == (1, True)


def test_a_fitted_model_times_trips_and_takes_a_name(client):
    report = upload(client, table(rows(40, 1.6))).json
    assert report["verdict"] == "better"
    assert len(report["real_s"]) == len(report["after"]["typical_s"]) == 40

    def time_s(**query):
        trip = {"from": at(0, 0), "to": at(2400, 2000), "depart": "Mon 09:00"}
        return client.get("/api/v1/route", query_string=trip | query).json["route"]["time_s"]

    assert time_s(traffic=report["id"]) / time_s() == pytest.approx(1.6, rel=0.12)
    named = {"name": "vans", "id": report["id"]}
    assert client.post("/page/traffic/models", json=named).json == {"models": [named]}
    assert client.get("/page/traffic/models").json == {"models": [named]}
    assert client.post("/page/traffic/models", json=named | {"id": "0" * 20}).status_code == 404


def test_progress_is_told_while_a_fit_runs_and_then_forgotten(client, monkeypatch):
    def share():
        return client.application.test_client().get("/page/traffic/progress?ticket=t").json["share"]

    def watched(*given, **options):
        result = calibrate(*given, **options)
        seen.append(share())
        return result

    calibrate, seen = traffic.calibrate, []
    monkeypatch.setattr(traffic, "calibrate", watched)
    assert upload(client, table(rows(3))).json["after"] is None
    assert (seen, share()) == ([1], None)


def test_bad_uploads_are_refused_and_store_nothing(client, home, monkeypatch):
    assert "trips.csv: The file is empty" in upload(client, b"").json["error"]["message"]
    assert client.post("/page/traffic/fit", data=b"x").status_code == 400
    monkeypatch.setattr(traffic, "MAX_TRIPS_BYTES", 100)
    assert upload(client, table(rows(3))).status_code == 413
    assert not (home / "traffic").exists()


def test_a_visitor_may_list_but_neither_fit_nor_name():
    visitor = create_app(town(), offline=True, token="the-token-of-this-test").test_client()
    assert visitor.get("/page/traffic/models").status_code == 200
    assert upload(visitor, table(rows(3))).status_code == 403
    assert visitor.post("/page/traffic/models", json={"id": "default", "name": "x"}).status_code == 403
    assert saved_models() == {}
