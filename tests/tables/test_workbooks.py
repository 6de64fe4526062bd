"""Workbooks that LibreOffice has saved. `libreoffice/make.py` says what was typed into them."""

import io
import random
import struct
from pathlib import Path
from zipfile import ZipFile

import pytest

from routing.errors import InputError
from routing.tables import sheets
from routing.tables.forms import Form
from routing.tables.reading import read_table

SAMPLES = Path(__file__).parent / "libreoffice"
XLS = (SAMPLES / "cells.xls").read_bytes()
FORM = Form({"name": (), "value": (), "group": ()}, "Name them.")
CELLS = {
    "text": "陈海公路  Peñuelas",
    "two lines": "Mill\nLane",
    "code": "007",
    "id": 1234567890,
    "thousands": 1234.5,
    "rounded": 31.6234567,
    "percent": 0.25,
    "yes": "TRUE",
    "formula": 42,
    "text formula": "ab",
    "empty formula": "",
    "error": "#DIV/0!",
    "not found": "#N/A",
    "date": "2027-02-06",
    "chinese date": "2027-02-06",
    "moment": "2027-02-06 08:30:00",
    "midnight": "2027-02-06 00:00:00",
    "hours or minutes": "12:30",
    "under an hour": "0:45:00",
    "with seconds": "8:30:15",
    "afternoon": "15:05",
    "a whole day": "24:00",
    "end of the day": "24:00",
}


@pytest.mark.parametrize("ending", ["xlsx", "xls", "ods"])
def test_each_format_gives_what_was_typed(ending):
    table = read_table((SAMPLES / f"cells.{ending}").read_bytes(), FORM)
    # In xlsx, a date in a column that has times of day too is at midnight.
    dates = dict.fromkeys(("date", "chinese date"), CELLS["midnight"]) if ending == "xlsx" else {}
    assert {row[1]: row[2] for row in table.rows} == CELLS | dates
    assert [row[3] for row in table.rows[:3]] == ["merged", "merged", ""]
    assert (table.position, table.lines[0]) == ({"name": 1, "value": 2, "group": 3}, 4)


def test_a_moment_that_ods_shows_as_a_time_keeps_its_date():
    saved, changed = ZipFile(SAMPLES / "cells.ods"), io.BytesIO()
    with ZipFile(changed, "w") as archive:
        for name in saved.namelist():
            archive.writestr(name, saved.read(name).replace(b"PT08H30M15S", b"PT1113584H26M55.00000013S"))
    values = {row[1]: row[2] for row in read_table(changed.getvalue(), FORM).rows}
    assert values["with seconds"] == "2027-01-12 08:26:55"


def test_a_damaged_xls_is_read_or_refused_and_prints_nothing(capsys):
    rng, refusals = random.Random(1), 0
    for _ in range(150):
        data = bytearray(XLS[: rng.choice((len(XLS), len(XLS), rng.randrange(600, len(XLS))))])
        for _ in range(4):
            data[rng.randrange(8, len(data))] = rng.randrange(256)
        try:
            read_table(bytes(data), FORM)
        except InputError:
            refusals += 1
    assert refusals > 50
    assert capsys.readouterr() == ("", "")


def test_an_xls_whose_sectors_form_a_circle_is_refused():
    data, entry = bytearray(XLS), XLS.index("Workbook".encode("utf-16-le"))
    struct.pack_into("<ii", data, entry + 116, 0, 100)  # a short stream, from the first short sector on
    (chains,) = struct.unpack_from("<i", data, 60)
    struct.pack_into("<i", data, 512 * (chains + 1), 0)  # which follows itself
    with pytest.raises(InputError, match="damaged"):
        read_table(bytes(data), FORM)


def test_an_xls_is_held_to_the_limit_on_cells(monkeypatch):
    monkeypatch.setattr(sheets, "MAX_CELLS", 90)
    with pytest.raises(InputError, match="over 90 cells"):
        read_table(XLS, FORM)
