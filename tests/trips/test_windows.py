"""Reading windows as people write them."""

from datetime import datetime, time
from zoneinfo import ZoneInfo

import pytest

from routing import InputError
from routing.trips.windows import by_via_point, read_window, read_windows

MORNING = datetime(2027, 1, 12, 7, 30, tzinfo=ZoneInfo("Europe/Lisbon"))


def written(window):
    return "/".join(f"{end:%d %H:%M}" if end else "" for end in window)


@pytest.mark.parametrize(
    "text",
    ["09:00-11:00", "9-11", "09:00~11:00", "9:00 – 11:00", "9am-11am", "9-11am", "0900-1100",
     "9.00-11.00 Uhr", "from 9 to 11", "9点到11点", "０９：００～１１：００",
     "2027-01-12T09:00/2027-01-12T11:00", "Tue 09:00-Tue 11:00",
     "2027-01-12 09:00 - 2027-01-12 11:00", (time(9), "11:00")],
)  # fmt: skip
def test_ways_to_write_a_window(text):
    assert written(read_window(text, MORNING)) == "12 09:00/12 11:00"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("-11:00", "/12 11:00"),
        ("by 11", "/12 11:00"),
        ("11点前", "/12 11:00"),
        ("14:00-", "12 14:00/"),
        ("after 2pm", "12 14:00/"),
        ("2-4pm", "12 14:00/12 16:00"),
        ("11-1pm", "12 11:00/12 13:00"),
        ("07:00-", "12 07:00/"),
        ("06:00-07:00", "12 06:00/12 07:00"),
        ("06:00-08:00", "12 06:00/12 08:00"),
        ("22:00-02:00", "12 22:00/13 02:00"),
        ("18:00-24:00", "12 18:00/13 00:00"),
        ("00:00-24:00", "12 00:00/13 00:00"),
        ("09:00-09:00", "12 09:00/12 09:00"),
        ("", "/"),
    ],
)
def test_open_ends_and_midnight(text, expected):
    window = read_window(text, MORNING)
    assert written(window) == expected
    assert not any(window) or read_window(window.text(MORNING), MORNING) == window


def test_a_window_that_is_still_open_is_not_put_off_until_tomorrow():
    assert written(read_window("06:00-23:00", MORNING.replace(hour=21))) == "12 06:00/12 23:00"
    assert written(read_window("22:00-02:00", MORNING.replace(hour=1))) == "11 22:00/12 02:00"
    assert written(read_window("09:00-09:30", MORNING.replace(hour=22))) == "13 09:00/13 09:30"


def test_a_night_round_runs_into_the_next_day_from_either_end():
    given, expected = (
        ["22:00-23:00", "23:30-00:30", "-02:00"],
        ["12 22:00/12 23:00", "12 23:30/13 00:30", "/13 02:00"],
    )
    assert list(map(written, read_windows(given, MORNING.replace(hour=21)))) == expected
    assert (
        list(map(written, read_windows(given, MORNING.replace(day=13, hour=3), is_arrival=True))) == expected
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("09:00", "write 09:00-09:30"),
        ("-", "write"),
        ("11:00-09:00", "closes before"),
        ("9-25", "hour"),
        (9, "write"),
    ],
)
def test_a_bad_window_names_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read_window(text, MORNING)


def test_windows_are_sorted_by_their_numbers():
    assert by_via_point(["3=-11:00", "1=9-10"], 3, "window") == ["9-10", None, "-11:00"]
    assert by_via_point(["9-10"], 1, "window") == ["9-10"]
    for entries, cause in ((["4=9-10"], "from 1 to 3"), (["9-10"], "number"), (["1=9-10", "1=-9"], "twice")):
        with pytest.raises(InputError, match=cause):
            by_via_point(entries, 3, "window")
