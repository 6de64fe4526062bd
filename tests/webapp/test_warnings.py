"""Every output tells of a ferry and of a point far from the road, once."""

import csv
import io
from pathlib import Path

import pytest

from webapp.cli import main

ISLAND = Path(__file__).parent / "town" / "ferry.osm"
START, FAR_START, END = "48.0,10.9865599", "48.004,10.9865599", "48.0,11.0376324"


@pytest.fixture
def dtroute(capsysbinary):
    def run(*arguments):
        with pytest.raises(SystemExit):
            main([*arguments, "--network", str(ISLAND)])
        return [stream.decode("utf-8-sig") for stream in capsysbinary.readouterr()]

    return run


def counts(text):
    return text.count("timetable is not known"), text.count("from the road")


@pytest.mark.parametrize(
    ("form", "in_output", "on_standard_error"),
    [
        ("text", 1, 0),
        ("text --front", 1, 0),
        ("json", 1, 1),
        ("json --front", 1, 1),
        ("geojson", 1, 1),
        ("geojson --front", 1, 1),
        ("gpx", 1, 1),
        ("csv --front", 1, 1),
    ],
)
def test_of_a_trip(dtroute, form, in_output, on_standard_error):
    output, errors = dtroute("route", "--from", FAR_START, "--to", END, "--format", *form.split())
    assert (counts(output), counts(errors)) == ((in_output,) * 2, (on_standard_error,) * 2)


def test_of_a_batch(dtroute, tmp_path):
    rows = [(START, "", END), (FAR_START, "", START), (START, FAR_START, END), (START, "", START)]
    (tmp_path / "t.csv").write_text("\n".join(map(";".join, [("from", "via", "to"), *rows])))
    output, errors = dtroute("batch", str(tmp_path / "t.csv"))
    told = [counts(row["warnings"]) for row in csv.DictReader(io.StringIO(output))]
    assert told == [(1, 0), (0, 1), (1, 1), (0, 0)]
    assert "in the column warnings: 3." in errors
