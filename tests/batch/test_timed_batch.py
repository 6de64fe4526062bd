import io
import random
from datetime import datetime, time

import pytest
import xlsxwriter

from routing.batch import itineraries_of, plan_all, read_trips, results_file
from routing.networks import open_network
from routing.tables.writing import csv_bytes
from routing.traffic import Times
from routing.trips import Itinerary, ScenarioRouter, scenario_router
from routing.trips.limit import seconds_of

A, B = "-29.9533,-71.3395", "-29.9027,-71.2519"
DAY = "2026-12-22 "


def table_of(*rows):
    return read_trips(csv_bytes(("from", "to", "depart", "arrive", "limit"), rows))


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (("", "", ""), ("07:00", 3600)),
        ((f"{DAY}07:30", "", ""), ("07:30", 1800)),
        (("", "07:10", ""), ("07:00", 600)),
        (("", "", 5), ("07:00", 300)),
        (("", f"{DAY}12:00", 5), ("11:55", 300)),
        ((f"{DAY}23:50", "00:10", ""), ("23:50", 1200)),
    ],
)
def test_cells_come_before_the_defaults(cells, expected):
    defaults = Times(depart=f"{DAY}07:00", arrive="08:00", limit_s=3600)
    (order,) = itineraries_of(table_of((A, B, *cells)), open_network(), defaults)
    assert (f"{order.schedule.depart:%H:%M}", seconds_of(order.limit, order.schedule)) == expected


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        (("01/02/2026 08:30", "", ""), "Line 2, column depart: .* either order"),
        (("", "Warehouse", ""), "Line 2, column arrive: .* give it another name"),
        (("08:30", "08:00", ""), "Line 2: the arrival, .* is before"),
        (("08:30", "09:00", 5), "Line 2: .* any two"),
    ],
)
def test_a_bad_time_is_an_error_of_its_row(cells, cause):
    error, good = itineraries_of(table_of((A, B, *cells), (A, B, "08:30", "", "")), open_network())
    assert good.schedule
    with pytest.raises(ValueError, match=cause):
        raise error


def test_a_workbook_has_real_dates_and_times():
    stream, cells = io.BytesIO(), [datetime(2026, 12, 22, 8, 30), datetime(2026, 12, 23)]
    with xlsxwriter.Workbook(stream, {"default_date_format": "dd/mm/yy hh:mm"}) as workbook:
        sheet = workbook.add_worksheet()
        sheet.write_row(0, 0, ["from", "to", "Depart", "Arrive"])
        for row, cell in enumerate([*cells, 46378.35], 1):
            sheet.write_row(row, 0, [A, B, cell])
            sheet.write(row, 3, time(9), workbook.add_format({"num_format": "hh:mm"}))
    *orders, error = itineraries_of(read_trips(stream.getvalue()), open_network())
    assert [order.schedule.depart.replace(tzinfo=None) for order in orders] == cells
    assert [seconds_of(order.limit, order.schedule) for order in orders] == [1800, 9 * 3600]
    assert "bare number" in str(error)


@pytest.mark.slow
@pytest.mark.parametrize("with_routes", [False, True])
def test_each_row_is_what_a_single_trip_gives(with_routes):
    router, rng, rows = ScenarioRouter.of(open_network()), random.Random(3), []
    for _ in range(8):
        ends = rng.choice((A, B)), f"{rng.uniform(-29.96, -29.91):.5f},{rng.uniform(-71.26, -71.245):.5f}"
        when, limit = f"{DAY}07:{rng.randrange(60):02}", rng.randrange(10, 45)
        kinds = [(when, "", ""), (when, "", limit), ("", when, limit), ("", when, ""), ("", "", limit)]
        rows += [(*ends, *cells) for cells in kinds]
    orders, steps = itineraries_of(table_of(*rows), router.network, Times(confidence=80)), []
    outcomes = plan_all(router, orders, with_routes=with_routes, advance=steps.append)
    assert ({outcome.status for outcome in outcomes}, sum(steps)) == ({"ok", "too_tight"}, len(rows))
    for (source, end, depart, arrive, limit), outcome in zip(rows, outcomes, strict=True):
        limit_s = 60 * limit if limit else None
        times = Times(depart=depart or None, arrive=arrive or None, limit_s=limit_s, confidence=80)
        trip = router.plan(Itinerary.parse(router.network, (source, end), times))
        route = trip.shortest_within()
        for name in ("distance_m", "time_s", "allow_s", "on_time_chance"):
            assert getattr(outcome, name) == getattr(route, name, None)
        assert (outcome.fastest_distance_m, outcome.fastest_time_s) == trip.front[-1]
        assert outcome.fastest_allow_s == (trip.depart and trip.allow_s[-1])
        assert outcome.leave_at == (trip.depart and trip.depart.isoformat())
        if route and with_routes:
            assert outcome.route.geometry == route.geometry


def test_each_level_of_traffic_is_prepared_once(monkeypatch):
    router, levels, timing = ScenarioRouter.of(open_network()), [], scenario_router.timing_in_traffic
    monkeypatch.setattr(
        scenario_router, "timing_in_traffic", lambda *given: levels.append(given[2]) or timing(*given)
    )
    table = table_of(*[(A, B, f"{DAY}{clock}", "", "") for clock in ("03:00", "08:30", "03:01") * 3])
    plan_all(router, itineraries_of(table, router.network))
    assert len(levels) == len(set(levels)) > 1


@pytest.mark.parametrize(
    ("depart", "added"), [("", ""), ("08:30", "allow_s,on_time_chance,fastest_allow_s,leave_at,")]
)
def test_only_a_timed_table_has_the_timed_columns(depart, added):
    router, table = ScenarioRouter.of(open_network()), table_of((A, B, depart, "", ""))
    written = results_file(table, plan_all(router, itineraries_of(table, router.network)), "csv")
    assert written.decode().splitlines()[0].endswith(f"to_gap_m,{added}error,warnings")
