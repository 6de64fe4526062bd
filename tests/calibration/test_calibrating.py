"""What a fit learns, what it sets aside, and what it claims."""

import numpy as np
import pytest

from routing.calibration import calibrate, screening
from routing.calibration.routes import measure
from routing.calibration.scoring import folds_of
from routing.errors import InputError
from routing.traffic.model import default_model
from routing.traffic.streets import Streets
from tests.calibration.driven import HEADER, drives, rows, table, town
from tests.roads.handmade import at


def fitted(lines, header=HEADER, **options):
    return calibrate(town(), [("trips.csv", table(lines, header))], **options)


def against_default(model):
    """The median ratio of its times to the default's, on fresh trips."""
    amounts = measure(Streets(town()), model, drives(60, seed=9))
    return np.median(amounts.typical_s(model) / amounts.duration_s)


def with_duration(line, duration_s):
    return f"{line.rpartition(',')[0]},{duration_s}"


@pytest.mark.slow
@pytest.mark.parametrize("ratio", [1.6, 0.8])
def test_a_slower_or_quicker_city_is_recovered(ratio):
    shares = []
    result = fitted(rows(200, ratio), progress=shares.append)
    assert against_default(result.model) == pytest.approx(ratio, rel=0.04)
    assert result.verdict == "better"
    assert result.after.median_error < 0.13 < 0.25 < result.before.median_error
    assert 0.85 <= result.after.share_in_time <= 0.96
    assert shares == sorted(shares)
    assert shares[0] < 0.01 < shares[-1] == 1


def test_a_city_like_the_default_is_told_that_the_fit_is_no_better():
    assert fitted(rows(100)).verdict == "no_better"


def test_few_trips_lean_on_the_default_and_cannot_tell():
    result = fitted(rows(2, 1.6, noise=0))
    assert (result.verdict, result.after) == ("cannot_tell", None)
    assert 1.02 < against_default(result.model) < 1.5
    assert result.model.spread == pytest.approx(default_model().spread, abs=0.01)


def test_trips_with_odd_times_leave_the_fit_but_stay_in_the_score():
    good = rows(50)
    lines = [with_duration(line, 9000) for line in good[:10]] + good[10:]
    result = fitted(lines)
    assert result.set_aside.counts == {"too_slow": 10}
    assert result.model == fitted(good[10:]).model
    assert len(result.after.real_s) == 50
    assert result.after.share_in_time <= 0.8


def test_a_held_out_time_owes_nothing_to_the_trips_own_duration():
    first, *others = rows(25)
    quick, slow = (fitted([with_duration(first, duration_s), *others]) for duration_s in (150, 300))
    assert quick.used_count == slow.used_count == 25
    assert quick.model != slow.model
    assert quick.after.typical_s[0] == slow.after.typical_s[0]


def test_what_is_set_aside_is_counted_by_reason():
    good, when = [f"{line}," for line in rows(8)], "2026-03-02T08:00"
    bad = {
        "repeated": good[0],
        "unreadable": f"{at(0, 0)},{at(2000, 0)},{when},soon,",
        "off_road": f"{at(-900, 0)},{at(2000, 0)},{when},300,",
        "too_near": f"{at(0, 0)},{at(100, 0)},{when},60,",
        "detour": f"{at(0, 0)},{at(2000, 0)},{when},400,5000",
        "too_quick": f"{at(0, 0)},{at(2000, 0)},{when},20,",
        "too_slow": f"{at(0, 0)},{at(2000, 0)},{when},5000,",
    }
    result = fitted([*good, *bad.values()], f"{HEADER},driven_m")
    assert (result.used_count, result.set_aside.counts) == (8, dict.fromkeys(bad, 1))
    for line, reason in enumerate(bad, 10):
        assert result.set_aside.first[reason].startswith(f"trips.csv, line {line}")


def test_too_many_trips_are_thinned(monkeypatch):
    monkeypatch.setattr(screening, "MAX_TRIPS", 7)
    result = fitted(rows(18))
    assert (result.used_count, result.set_aside.counts) == (7, {"surplus": 11})


@pytest.mark.parametrize(
    ("lines", "header", "cause"),
    [
        ([], HEADER, "no trip below the header"),
        (["50,8,50,8.1,Mon 08:00,300"], HEADER, "Are these trips on handmade"),
        ([f"{at(0, 0)},{at(2000, 0)},Mon 08:00,300"], HEADER.removesuffix("_s"), "Check the unit"),
        ([], "from,to,depart", "trips.csv: The table has no duration"),
        ([], "from,to,duration_s", "no departure"),
        ([], "from,depart,duration_s", "no column to"),
    ],
)
def test_unusable_trips_are_refused_with_the_cause(lines, header, cause):
    with pytest.raises(InputError, match=cause):
        fitted(lines, header)


def test_near_duplicates_share_a_fold_unless_they_are_most_of_the_trips():
    some = drives(30)
    for fold in folds_of(some + some):
        assert {number for number in fold if number < 30} == {number - 30 for number in fold if number >= 30}
    assert list(map(len, folds_of(some[:1] * 30))) == [6] * 5
