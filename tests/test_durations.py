import random

import pytest

from routing.durations import format_duration, parse_duration_s
from routing.errors import InputError


def test_an_ambiguous_time_is_offered_both_readings():
    with pytest.raises(InputError, match="write 44min30s or 44h30"):
        parse_duration_s("44:30")
    assert parse_duration_s("44min30s") == 2670


def test_a_printed_time_reads_back_exactly():
    for centiseconds in random.Random(1).sample(range(2_000_000), 2000):
        assert parse_duration_s(format_duration(centiseconds / 100)) == centiseconds / 100
