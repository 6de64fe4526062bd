"""The default model against real trips, and against what is known of open country."""

import numpy as np
import pytest

from benchmarks import times
from routing.calibration.scoring import folds_of
from routing.traffic.model import default_model


def test_long_trips_across_chongming_take_a_little_longer_than_at_the_limits(shared_data):
    ratios = times.rural_ratios(times.streets_of(shared_data, "chongming"), default_model())
    night, peak = ratios["night"], ratios["peak"]
    assert len(night) > 100
    assert 1.15 <= night.min() < peak.max() <= 1.6
    assert 1 < np.median(peak / night) < 1.1


@pytest.mark.slow
def test_a_fit_to_part_of_a_city_times_the_rest(shared_data):
    streets = times.streets_of(shared_data, "san-francisco")
    city = times.read_city(streets, shared_data / "trips" / "san-francisco.csv")
    seen, unseen, *_ = folds_of(city.drives)
    score = city.take(unseen).score(times.fitted(city.take(seen)))
    assert score.median_error <= 0.19
    assert 0.85 <= score.share_in_time <= 0.95
