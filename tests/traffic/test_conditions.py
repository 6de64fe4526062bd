"""Hours, holidays, and the customs of the country."""

from datetime import datetime

import pytest

from routing.importing.vehicles import CAR
from routing.traffic.conditions import holds, is_understood
from routing.traffic.country import _country_at

BERLIN, SHANGHAI, DELHI, SEA = (
    _country_at(lat=lat, lon=lon) for lat, lon in ((52.5, 13.4), (31.2, 121.5), (28.6, 77.2), (0, -30))
)


@pytest.mark.parametrize(
    ("condition", "country", "holding", "not_holding"),
    [
        ("PH", SHANGHAI, "2026-10-04T12:00", "2026-10-08T12:00"),
        ("PH", SHANGHAI, "2026-02-21T12:00", "2026-02-07T12:00"),
        ("Su,PH", DELHI, "2027-01-26T12:00", "2027-01-27T12:00"),
        ("PH 22:00-06:00", BERLIN, "2027-01-02T03:00", "2027-01-01T03:00"),
        ("PH -1 day", BERLIN, "2026-12-31T12:00", "2027-01-01T12:00"),
        ("Mo-Fr 07:00-09:00; Mo-Fr 16:00-18:00; PH off", BERLIN, "2026-12-24T08:00", "2026-12-25T17:00"),
        ("Mo-Fr 07:00-09:00, PH off", BERLIN, "2026-12-24T08:00", "2026-12-25T08:00"),
        ("Mo-Fr 07:00-18:00; We 12:00-13:00 off", BERLIN, "2026-12-23T08:00", "2026-12-23T12:30"),
        ("Mo-Su; Dec off; Dec 24", BERLIN, "2026-12-24T08:00", "2026-12-23T08:00"),
        ("15 Mar - 30 Sep", BERLIN, "2027-03-15T08:00", "2027-03-14T08:00"),
    ],
)
def test_hours_and_holidays(condition, country, holding, not_holding):
    moments = [datetime.fromisoformat(text).replace(tzinfo=country.zone) for text in (holding, not_holding)]
    assert [holds(condition, country, when) for when in moments] == [True, False]
    assert is_understood(condition, country, CAR)


@pytest.mark.parametrize(
    ("condition", "country", "on_monday"),
    [
        ('"when flooded"', BERLIN, False),
        ('"snow and ice; ask"', BERLIN, False),
        ("SH", BERLIN, False),
        ("Mo-Fr; SH off", BERLIN, True),
        ('Mo-Fr "on school days"', BERLIN, True),
        ("Mo,PH", SEA, True),
        ('outside Sa 08:00-12:00 || "by appointment"', BERLIN, False),
        ("outside ask the keeper", BERLIN, False),
    ],
)
def test_what_is_not_wholly_understood(condition, country, on_monday):
    assert holds(condition, country, datetime(2026, 12, 21, 12, tzinfo=country.zone)) == on_monday
    assert not is_understood(condition, country, CAR)


@pytest.mark.parametrize(
    ("lat", "lon", "code"),
    [
        (21.03, 105.85, "VN"),
        (18.67, 105.68, "VN"),
        (21.39, 103.02, "VN"),
        (17.39, 104.77, "TH"),
        (19.9, 99.8, "TH"),
    ],
)
def test_the_north_of_vietnam_is_told_from_thailand(lat, lon, code):
    country = _country_at(lat=lat, lon=lon)
    assert (country.code, country.drives_on_left) == (code, code == "TH")
