"""The library reads typed values as the page does: tests/js/typed.test.js has the same cases."""

import json
from pathlib import Path

import pytest

from routing.durations import parse_duration_s
from routing.errors import InputError
from routing.tables.cells import as_number
from routing.tables.table import Table

CASES = json.loads(Path(__file__).with_name("typed_cases.json").read_text(encoding="utf-8"))
WITH_DECIMAL_POINT = Table(header=["rate"], position={"rate": 0}, rows=[["0.5"]], lines=[2], separator=",")
READERS = {"durations_s": parse_duration_s, "numbers": lambda text: as_number(text, WITH_DECIMAL_POINT)}


@pytest.mark.parametrize("kind", READERS)
def test_each_text_is_read_or_refused_as_listed(kind):
    def outcome(text):
        try:
            return READERS[kind](text)
        except InputError as error:
            return "unclear" if (error.reason or "").startswith("unclear") else "refused"

    assert {text: outcome(text) for text in CASES[kind]} == CASES[kind]
