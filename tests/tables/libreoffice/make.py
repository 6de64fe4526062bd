"""Make the samples in this folder. It needs LibreOffice: `python tests/tables/libreoffice/make.py`."""

import subprocess
import tempfile
from datetime import date, datetime, time
from pathlib import Path

import xlsxwriter

# Each cell's name, its value and its format.
CELLS = [
    ("text", " 陈海公路  Peñuelas ", "General"),
    ("two lines", "Mill\nLane", "General"),
    ("code", "007", "@"),
    ("id", 1234567890, "General"),
    ("thousands", 1234.5, "#,##0.00"),
    ("rounded", 31.6234567, "0.00"),
    ("percent", 0.25, "0%"),
    ("yes", True, "General"),
    ("formula", "=6*7", "General"),
    ("text formula", '="a"&"b"', "General"),
    ("empty formula", '=""', "General"),
    ("error", "=1/0", "General"),
    ("not found", "=NA()", "General"),
    ("date", date(2027, 2, 6), "dd/mm/yyyy"),
    ("chinese date", date(2027, 2, 6), 'yyyy"年"m"月"d"日"'),
    ("moment", datetime(2027, 2, 6, 8, 30), "m/d/yy h:mm"),
    ("midnight", datetime(2027, 2, 6), "yyyy-mm-dd hh:mm"),
    ("hours or minutes", time(12, 30), "h:mm"),
    ("under an hour", time(0, 45), "h:mm"),
    ("with seconds", time(8, 30, 15), "hh:mm:ss"),
    ("afternoon", time(15, 5), "h:mm AM/PM"),
    ("a whole day", 1, "[h]:mm:ss"),
    ("end of the day", 1, "hh:mm:ss"),
]


def write(path):
    with xlsxwriter.Workbook(path) as book:
        book.add_worksheet("Notes").write(0, 0, "For Tuesday")
        sheet, hidden = book.add_worksheet("Cells"), book.add_worksheet("Old")
        sheet.merge_range("B1:D1", "A title")
        sheet.write_row("B3", ["name", "value", "group"])
        sheet.merge_range("D4:D5", "merged")
        for row, (name, value, code) in enumerate(CELLS, 3):
            sheet.write(row, 1, name)
            style = book.add_format({"num_format": code})
            if str(value).startswith("="):
                sheet.write_formula(row, 2, value, style, "")
            else:
                sheet.write(row, 2, value, style)
        sheet.write_comment("C4", "A comment is no part of its cell.")
        sheet.set_column("B:D", 24)
        hidden.write_row(0, 0, ["name", "value", "group"])
        hidden.hide()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        write(source := Path(folder, "cells.xlsx"))
        for ending in ("xlsx", "xls", "ods"):
            command = [
                "soffice",
                "--headless",
                "--convert-to",
                ending,
                "--outdir",
                Path(__file__).parent,
                source,
            ]
            subprocess.run(command, check=True)
