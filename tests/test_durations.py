import random

import pytest

from routing.durations import format_duration, parse_duration_s
from routing.errors import InputError


@pytest.mark.parametrize("text", ["45", "45min", " 45 Minutes ", "0.75h", "2700s", "0:45:00", "0h45", "４５"])
def test_ways_to_write_three_quarters_of_an_hour(text):
    assert parse_duration_s(text) == 2700


@pytest.mark.parametrize("text", ["", "soon", "-5", "nan", "inf", "1e9", "45 km", "1:30"])
def test_what_is_no_duration_or_is_ambiguous_is_refused(text):
    with pytest.raises(InputError, match="not a time limit"):
        parse_duration_s(text)


def test_an_ambiguous_time_is_offered_both_readings():
    with pytest.raises(InputError, match="write 44min30s or 44h30"):
        parse_duration_s("44:30")
    assert parse_duration_s("44min30s") == 2670


def test_a_printed_time_reads_back_exactly():
    for centiseconds in random.Random(1).sample(range(2_000_000), 2000):
        assert parse_duration_s(format_duration(centiseconds / 100)) == centiseconds / 100
