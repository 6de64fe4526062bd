"""The default model against real trips, and against what is known of open country."""

import numpy as np
import pytest

from benchmarks import times
from routing.calibration.scoring import Score, folds_of
from routing.traffic.model import default_model


def test_long_trips_across_chongming_take_a_little_longer_than_at_the_limits(shared_data):
    ratios = times.rural_ratios(times.streets_in(shared_data, "chongming.osm.pbf"), default_model())
    night, peak = ratios["night"], ratios["peak"]
    assert len(night) > 100
    assert 1 < night.min() < peak.max() <= 1.5
    assert 1 < np.median(peak / night) < 1.1


def test_stints_join_consecutive_trips_and_drop_the_rest():
    typical_s = np.array([1000, 900, 1800, 500.0])
    joined = times.stints(Score(typical_s, typical_s, typical_s + 10), default_model(), 30)
    assert (joined.typical_s.tolist(), joined.real_s.tolist()) == ([1900, 1800], [1920, 1810])


@pytest.mark.slow
def test_a_fit_to_part_of_a_city_times_the_rest(shared_data):
    streets = times.streets_in(shared_data, "san-francisco.osm.pbf")
    city = times.read_sample(streets, shared_data / "trips" / "san-francisco.csv")
    seen, unseen, *_ = folds_of(city.drives)
    score = city.take(unseen).score(times.fitted({"part": city.take(seen)}))
    assert score.median_error <= 0.19
    assert 0.85 <= score.share_in_time <= 0.95
