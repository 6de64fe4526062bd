import csv
import io
import json
import math
import random

import pytest

from routing import Edit, Scenario, ScenarioStore
from routing.tables.writing import xlsx_bytes
from webapp.cli import main

A, B = "-29.9533,-71.3395", "-29.9027,-71.2519"
TRIPS = f'who,from,to,limit\n=Ana,"{A}","{B}",45\n王,"{A}","{B}",1\nlost,"{A}","0,0",\nback,"{B}","{A}",1h\n'


@pytest.fixture
def dtroute(capsysbinary, tmp_path, monkeypatch):
    """Run a command in a scratch folder, and return its exit status, output and errors."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "trips.csv").write_text(TRIPS, "utf-8")
    (tmp_path / "jam.csv").write_text("highway,factor\nprimary,3\ntrunk,3\nlane,2\n")

    def run(*arguments):
        with pytest.raises(SystemExit) as end:
            main(list(arguments))
        output, errors = capsysbinary.readouterr()
        return end.value.code or 0, output.decode("utf-8-sig"), errors.decode()

    return run


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


def test_batch_carries_columns_and_a_bad_row_stops_no_other(dtroute):
    status, output, errors = dtroute("batch", "trips.csv")
    rows = rows_of(output)
    assert (status, errors) == (
        0,
        "trips.csv: Columns that are not used: 'who'.\nTrips: 2 ok, 1 too_tight, 1 error.\n",
    )
    assert [(row["who"], row["status"]) for row in rows] == [
        ("'=Ana", "ok"), ("王", "too_tight"), ("lost", "error"), ("back", "ok"),
    ]  # fmt: skip
    assert "from the nearest road" in rows[2]["error"]


def test_batch_gives_the_answers_of_route(dtroute, tmp_path):
    rng = random.Random(1)
    ends = [f"{rng.uniform(-29.97, -29.9):.5f},{rng.uniform(-71.27, -71.24):.5f}" for _ in range(4)]
    trips = [(A, end, limit) for end, limit in zip(ends, ("25", "22min", "3000s", "2"), strict=True)]
    (tmp_path / "t.xlsx").write_bytes(xlsx_bytes(["From", "To", "Limit"], trips))
    rows = rows_of(dtroute("batch", "t.xlsx", "--edits", "jam.csv")[1])
    assert {row["status"] for row in rows} == {"ok", "too_tight"}
    for (source, destination, limit), row in zip(trips, rows, strict=True):
        trip = ("--from", source, "--to", destination, "--limit", limit)
        answer = json.loads(dtroute("route", *trip, "--edits", "jam.csv", "--format", "json")[1])
        assert row["status"] == answer["status"]
        for name in ("distance_m", "time_s"):
            assert row[name] == str(answer["route"][name] if answer["route"] else "")
            assert row[f"fastest_{name}"] == str(answer["front"][-1][name])


def test_batch_writes_routes_to_a_geopackage(dtroute, tmp_path):
    import geopandas

    assert dtroute("batch", "trips.csv", "-o", "first.csv")[0] == 0
    assert dtroute("batch", "first.csv", "-o", "routes.gpkg")[0] == 0
    routes = geopandas.read_file(tmp_path / "routes.gpkg")
    answer = json.loads(dtroute("route", "--from", A, "--to", B, "--limit", "45", "--format", "json")[1])
    assert [list(point) for point in routes.geometry[0].coords] == answer["route"]["geometry"]["coordinates"]
    assert routes.crs == "EPSG:4326"
    assert list(routes.geometry.isna()) == [False, True, True, False]
    assert list(routes["who"]) == ["=Ana", "王", "lost", "back"]
    assert list(routes["input_status"]) == list(routes["status"])


def test_the_output_never_replaces_an_input_or_is_half_written(dtroute, tmp_path, monkeypatch):
    for name in ("trips.csv", "jam.csv"):
        status, _, errors = dtroute("batch", "trips.csv", "--edits", "jam.csv", "-o", str(tmp_path / name))
        assert (status, "is an input too" in errors) == (1, True)
    assert "must end in .csv or" in dtroute("batch", "trips.csv", "-o", "out.txt")[2]

    def full_disk(_handle):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", full_disk)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    assert "No space left" in dtroute("batch", "trips.csv", "-o", "jam.csv")[2]
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


@pytest.mark.slow
def test_route_takes_edits_and_tells_what_matched_nothing(dtroute, tmp_path):
    trip = ("route", "--from", A, "--to", B)
    status, jammed, errors = dtroute(*trip, "--edits", "jam.csv")
    assert (status, errors) == (0, "jam.csv: line 4 (highway lane) matches no road.\n")
    assert jammed != dtroute(*trip)[1]
    ScenarioStore().save("Jam", Scenario(Edit(highway=name, factor=3) for name in ("primary", "trunk")))
    assert dtroute(*trip, "--scenario", "Jam") == (0, jammed, "")
    assert dtroute("roads", "--scenario", "Jam", "-o", "roads.csv") == (0, "", "")
    assert dtroute(*trip, "--edits", "roads.csv") == (0, jammed, "")

    (tmp_path / "bad.csv").write_text("highway,factor\nprimary,much\n")
    refusal = "dtroute: bad.csv: Line 2, column factor: 'much' is not a number.\n"
    assert dtroute(*trip, "--edits", "bad.csv") == (1, "", refusal)


def test_matrix_gives_the_answers_of_batch(dtroute, tmp_path):
    (tmp_path / "depots.csv").write_text(f"Depot;Latitude;Longitude;Staff\n=Port;{A.replace(',', ';')};3\n")
    (tmp_path / "shops.csv").write_text(f'place\n"{B}"\n"{A}"\n')
    status, output, errors = dtroute("matrix", "depots.csv", "shops.csv", "--limit", "45")
    rows, trip = rows_of(output), rows_of(dtroute("batch", "trips.csv")[1])[0]
    assert (status, errors) == (0, "depots.csv: Columns that are not used: 'Staff'.\n")
    assert [(row["from"], row["to"]) for row in rows] == [("'=Port", f"'{B}"), ("'=Port", f"'{A}")]
    assert list(rows[0].items())[2:] == [(name, trip[name]) for name in list(rows[0])[2:]]
    within_one = rows_of(dtroute("matrix", "shops.csv", "--limit", "1")[1])
    assert [(row["status"], row["time_s"]) for row in within_one[:2]] == [("ok", "0.0"), ("too_tight", "")]


@pytest.mark.parametrize(
    ("text", "flags", "cause"),
    [
        (f'place\n"{A}"\n"0,0"\n', [], "places.csv: Line 3: "),
        ("name,lat\nPort,1\n", [], "no column place"),
        ("lat,lon\n", [], "no places"),
        ("lat,lon\nn/a,1\n", [], "Line 2, column lat: "),
        (f'place\n"{A}"\n', ["--at-most", "turns=3"], "as a batch"),
    ],
)
def test_matrix_refuses_with_the_cause(dtroute, tmp_path, text, flags, cause):
    (tmp_path / "places.csv").write_text(text)
    status, output, errors = dtroute("matrix", "places.csv", *flags)
    assert (status, output, cause in errors) == (1, "", True)


def test_a_matrix_too_large_for_a_sheet_is_refused_before_it_is_planned(dtroute, tmp_path, monkeypatch):
    monkeypatch.setattr("webapp.commands.matrix.plan_matrix", lambda *_, **__: pytest.fail("It was planned."))
    (tmp_path / "places.csv").write_text("place\n" + f'"{A}"\n' * 1024)
    status, _, errors = dtroute("matrix", "places.csv", "-o", "pairs.xlsx")
    assert (status, "write CSV instead" in errors) == (1, True)


@pytest.mark.parametrize("flags", [["--at-most", "turns=30"], ["--vehicle", "van"]])
def test_batch_says_what_would_make_a_trip_possible(dtroute, flags):
    row = rows_of(dtroute("batch", "trips.csv", *flags)[1])[1]
    minutes = math.ceil(float(row["fastest_time_s"]) / 60) - 1
    assert row["status"] == "too_tight"
    assert f"Possible with {minutes} more minutes." in row["warnings"]
