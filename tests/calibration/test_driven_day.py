"""A plan's sheet, with the real arrivals filled in."""

import random
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pytest

from routing import InputError, Router
from routing.calibration import calibrate
from routing.calibration.driven_day import read_day
from routing.calibration.records import SetAside
from routing.rounds.day import Break
from routing.rounds.output.tables import stop_table
from routing.rounds.planning import time_orders
from routing.table_kinds import preview_table
from routing.tables.writing import FORMATS
from tests.calibration.driven import BLOCK_M, SIDE, town
from tests.roads.handmade import at
from tests.rounds.days import Sketch

HEADER = "vehicle,arrive_at,leave_at,opens_at,leg_min,found_at,driven_on,real_arrival,real_departure"


def sheet(*reals, first="08:00", changes=()):
    """Stop 1, 2 and so on are at that longitude. Each takes 5 minutes, and each leg is planned at 10."""
    lines = []
    for number, real in enumerate(reals):
        arrive = datetime.fromisoformat(f"2037-01-13T{first}") + timedelta(minutes=15 * number)
        leave = arrive + timedelta(minutes=5)
        real += "," * ("," not in real)
        lines.append(f'Van,{arrive:%H:%M},{leave:%H:%M},,10,"0,{number + 1}",{arrive:%F},{real}')
    text = "\n".join([HEADER, *lines])
    for old, new in changes:
        text = text.replace(old, new)
    return text.encode()


def legs(data, **options):
    aside = SetAside()
    records = read_day("day.csv", data, ZoneInfo("Asia/Shanghai"), aside, **options)
    found = [(r.source.lon, r.destination.lon, f"{r.depart:%d %H:%M}", r.duration_s / 60) for r in records]
    return found, dict(aside.counts)


def test_the_service_is_taken_off_unless_the_departure_is_given():
    assert legs(sheet("8:02", "08:21,08:30", "8:41 am")) == (
        [(1, 2, "13 08:07", 14), (2, 3, "13 08:30", 11)],
        {},
    )


@pytest.mark.parametrize(("real", "leg"), [("07:40", ("13 07:55", 25)), ("07:58", ("13 08:03", 17))])
def test_a_wait_for_the_window_is_taken_off(real, leg):
    assert legs(sheet(real, "08:20", changes=[("08:05,,", "08:05,07:50,")]))[0] == [(1, 2, *leg)]


def test_a_window_that_opened_long_before_is_no_wait():
    data = sheet("19:00", "19:20", first="19:00", changes=[("19:05,,", "19:05,00:00,")])
    assert legs(data)[0] == [(1, 2, "13 19:05", 15)]


def test_the_real_order_counts_and_a_skipped_stop_is_driven_past():
    assert legs(sheet("08:00", "08:45", "Skipped", "08:25"))[0] == [
        (1, 4, "13 08:05", 20),
        (4, 2, "13 08:30", 15),
    ]


@pytest.mark.parametrize(
    ("second", "unreadable"),
    [("", {}), *((bad, {"unreadable": 1}) for bad in ("soon", "815", "20:15", "08:15,08:10"))],
)
def test_a_leg_past_a_stop_with_no_time_is_set_aside(second, unreadable):
    found = legs(sheet("08:00", second, "08:30", "08:47"))
    assert found == ([(3, 4, "13 08:35", 12)], {"interrupted": 1, **unreadable})


def test_a_leg_with_a_planned_pause_or_no_time_left_is_set_aside():
    data = sheet("08:00", "08:04", "09:15", changes=[("08:30,08:35", "09:15,09:20")])
    assert legs(data) == ([], {"too_quick": 1, "interrupted": 1})


def test_a_round_may_run_past_midnight_sooner_or_later_than_planned():
    assert legs(sheet("00:05", "00:22", first="23:50"))[0] == [(1, 2, "14 00:10", 12)]
    assert legs(sheet("23:40", "23:57", first="23:50"))[0] == [(1, 2, "13 23:45", 12)]


def test_a_plan_may_be_driven_on_another_day():
    by_column = sheet("08:00", "08:17", changes=[("2037-01-13", "2037-01-17")])
    assert legs(by_column) == legs(sheet("2037-01-17 08:00", "2037-01-17 08:17"))
    assert legs(by_column)[0] == [(1, 2, "17 08:05", 12)]


def test_the_planned_times_may_have_dates_as_a_spreadsheet_saves_them():
    saved = sheet("08:00:00 AM", "08:17:00 AM", changes=[("Van,", "Van,01/12/2037 ")])
    assert legs(saved) == legs(sheet("08:00", "08:17"))


def test_the_arrivals_may_have_another_header():
    expected = legs(sheet("08:00", "08:17"))
    assert legs(sheet("08:00", "08:17", changes=[("real_arrival", "实际到达时间")])) == expected
    renamed = sheet("08:00", "08:17", changes=[("real_arrival", "There")])
    assert legs(renamed, headers={"real_arrival": "There"}) == expected


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (sheet("", ""), "real_arrival is empty"),
        (sheet("08:00", ""), "two stops of one vehicle"),
        (sheet("08:00", "08:17", changes=[("leg_min", "leg")]), "no column leg_min"),
    ],
)
def test_a_sheet_that_tells_nothing_is_refused(data, cause):
    with pytest.raises(InputError, match=f"day.csv: .*{cause}"):
        calibrate(town(), [("day.csv", data)])


@pytest.fixture(scope="module")
def planned():
    """The header and rows of a round of 19 stops, with a wait and a break."""
    rng = random.Random(1)
    places = [
        at(BLOCK_M * (number % 2 * 8 + rng.randrange(5)) + 50, BLOCK_M * rng.randrange(SIDE))
        for number in range(19)
    ]
    sketch = Sketch(Router(town()), places)
    clients = [sketch.client(number, 11.2 if number == 7 else None) for number in range(19)]
    [vehicle] = sketch.vehicles(1, (9, 18), rest=Break(1800, sketch.window(11.5, 11.7)))
    plan = time_orders(sketch.router, sketch.day(clients, [vehicle]), {0: tuple(range(19))})
    return stop_table(plan, None, "xlsx")[:2]


@pytest.mark.parametrize("form", ["csv", "xlsx"])
def test_a_day_that_went_as_planned_has_the_default_times(planned, form):
    header, rows = planned
    assert preview_table(FORMATS[form].write(header, rows)).kind == "stops"
    data = FORMATS[form].write(
        header, [[*row[:-2], f"{row[header.index('arrive_at')]:%X}", None] for row in rows]
    )
    preview = preview_table(data, expected="stops")
    assert (preview.kind, preview.is_usable, preview.roles[-2:]) == ("timed", True, list(preview.choices))
    assert preview_table(data, "stops").is_usable

    result = calibrate(town(), [(f"plan.{form}", data)])
    assert (result.used_count, result.set_aside.counts, result.set_aside.warnings) == (
        17,
        {"interrupted": 1},
        [],
    )
    assert np.median(result.before.real_s / result.before.typical_s) == pytest.approx(1, abs=0.02)
