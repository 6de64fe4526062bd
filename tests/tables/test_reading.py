import datetime
import io
import zipfile

import pytest
import xlsxwriter

from routing.errors import InputError
from routing.tables import reading, workbooks
from routing.tables.cells import as_flag, as_id, as_number, as_text
from routing.tables.forms import Form
from routing.tables.reading import read_table
from routing.tables.writing import FORMATS, csv_bytes, xlsx_bytes

FORM = Form(
    {"id": (), "name": (), "speed_kmh": ("speed",), "closed": ()}, "Name them.", ("id", "to", "speed_kmh")
)
PARSERS = {"id": as_id, "name": as_text, "speed_kmh": as_number, "closed": as_flag}
CLEAN = "id,name,speed_kmh,closed\n1234567890,陈海公路,32.5,\n7,,,yes\n"
VALUES = [(1234567890, "陈海公路", 32.5, None), (7, None, None, True)]


def values(data, known=()):
    table = read_table(data.encode() if isinstance(data, str) else data, FORM, lambda text: text in known)
    table.check_widths()
    return list(zip(*(table.column(name, parse) for name, parse in PARSERS.items()), strict=True))


def workbook(*sheets, hidden=()):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        for number, rows in enumerate(sheets):
            sheet = book.add_worksheet()
            for line, row in enumerate(rows):
                sheet.write_row(line, 0, row)
            if number in hidden:
                sheet.hide()
    return stream.getvalue()


def altered(data, old, new, part="xl/worksheets/sheet1.xml"):
    stream = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(data)) as source,
        zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as copy,
    ):
        assert old in source.read(part)
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(old, new) if name == part else source.read(name))
    return stream.getvalue()


SHEET = [list(PARSERS), [1234567890, "陈海公路", 32.5], [7, None, None, True]]
SAVED = {
    **{name: CLEAN.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "gbk")},
    "windows lines": CLEAN.replace("\n", "\r\n"),
    "old mac lines": CLEAN.replace("\n", "\r"),
    "semicolons": CLEAN.replace(",", ";").replace(".", ","),
    "unicode text": CLEAN.replace(",", "\t").encode("utf-16"),
    "spaces": CLEAN.replace(",", " , "),
    "header in words": CLEAN.replace("id,name,speed_kmh", "ID,Name ,Speed (km/h)"),
    "title": 'Jams, "spring\nName,Plan B\n\n' + CLEAN,
    "separator line": "sep=;\n" + CLEAN.replace(",", ";"),
    "code fence": f"```csv\n{CLEAN}```\n",
    "empty rows": CLEAN.replace("\n", "\n,,,\n  \n"),
    "trailing separators": CLEAN.replace("\n", ",,\n"),
    "id with a point": CLEAN.replace("7890,", "7890.0,"),
    "id with every digit": CLEAN.replace("1234567890", "1.234567890E+09"),
    "id with thousands": CLEAN.replace("1234567890", '"1,234,567,890"'),
    "full-width digits": CLEAN.replace("32.5", "３２．５"),
    "TRUE": CLEAN.replace("yes", "TRUE"),
    "1": CLEAN.replace("yes", "1"),
    "xlsx": workbook(SHEET),
    "xlsx with notes first": workbook(
        [["Notes"], ["name"]], [["Title"], [], *([None, *row] for row in SHEET)]
    ),
    "xlsx with a hidden copy": workbook(SHEET, SHEET[:2], hidden=[1]),
    "xlsx of text": workbook([SHEET[0], ["1234567890", " 陈海公路 ", "32,5"], ["7", "", "", "yes"]]),
}


@pytest.mark.parametrize("how", SAVED)
def test_a_file_as_people_save_it_reads_like_a_clean_one(how):
    assert values(SAVED[how]) == VALUES


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Peñuelas", "cp1252"), ("Conceição", "cp1252"), ("Rua à Sé", "cp1252"), ("Straße", "cp1252"),
     ("北沿公路", "gbk"), ("G40沪陕高速", "gbk")],
)  # fmt: skip
def test_the_shape_of_a_word_tells_its_code_page(name, encoding):
    assert values(f"name\n{name}\n".encode(encoding))[0][1] == name


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("通学路", "gbk"), ("Тверская", "cp1251"), ("Łódzka", "cp1250"), ("中山路", "cp950")],
)
def test_a_known_word_tells_its_code_page(name, encoding):
    assert values(f"name\n{name}\n".encode(encoding), known=[name])[0][1] == name


@pytest.mark.parametrize(
    ("text", "speeds"),
    [
        ("id,speed\n1,1.250\n", [1.25]),
        ("id;speed\n1;1,250\n", [1.25]),
        ("id;speed\n1;1.250\n2;0.5\n", [1.25, 0.5]),
        ("id\tspeed\n1\t1,250\n2\t12,5\n", [1.25, 12.5]),
        ("id;speed\n1;1.234,5\n2;1\u00a0234,5\n3;1,234.5\n4;3.25e1\n", [1234.5, 1234.5, 1234.5, 32.5]),
        ("Speeds\nRows,1\n\n1,2,30\n", [30]),
        ("1,2,30,4.5,closed\n2,3,40\n", [30, 40]),
    ],
)
def test_numbers(text, speeds):
    assert [row[2] for row in values(text)] == speeds


ONE_NUMBER = workbook([["id", "speed"], [1, 55]])
REFUSED = [
    ("", "is empty"),
    ("a,b\nc,d\n", "no header with a known column. Name them."),
    ("id,speed,Speed km/h\n", "Line 1: columns 2 and 3 are both speed_kmh"),
    ("5,,30\nid,name,speed\n", "Line 1 holds values, but lies above the header"),
    ("Title\n\nid\n\n1.23E+09\n", "Line 5, column id: a spreadsheet has cut the id to '1.23E+09'"),
    ("id;name\n1,23E+09;\n", "has cut the id"),
    (workbook([["id"], [1234567890123456789]]), "has cut the id"),
    ("id\n12.5\n", "is not an id"),
    ("id\n123.000\n", "not plainly an id"),
    ('name,speed\n"two\nlines",1\nx,fast\n', "Line 4, column speed_kmh: 'fast' is not a number"),
    ("speed\nNaN\n", "not a number"),
    ("speed\n1e999\n", "too large"),
    ("id;speed\n1;01. Mai\n", "turned it into a date"),
    ('id,speed\n1,"1,250"\n', "may mean 1250 or 1.250"),
    ("id;speed\n1;1.250\n", "may mean 1250 or 1.250"),
    ("id,speed\n1,32,5\n", "Line 2, column 3: the row has more cells"),
    ('name,speed\n"open,1\nnext,2\n', "Line 2: a quotation mark"),
    ("closed\nmaybe\n", "neither yes nor no"),
    ("name\n陈海公路\n".encode() + "Peñuelas\n".encode("cp1252"), "Line 3 is not in UTF-8"),
    (
        "name\nТверская ул\nАрбат\n".encode("cp1251"),
        "Line 2 is not in UTF-8, and its encoding cannot be told",
    ),
    ("name\nНибо Газеси\n".encode("cp1251"), "cannot be told"),
    ("name\n세종 대로\n".encode("cp949"), "cannot be told"),
    ("x,2,30\n1,2,30\n", "no header"),
    (
        altered(ONE_NUMBER, b'<c r="B2">', b'<c r="XFD2"/></row><row r="999999"><c r="XFC999999"/><c>'),
        "spans",
    ),
    (b"\xd0\xcf\x11\xe0 and so on", "is not xlsx, xls or ods"),
    (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "has a password"),
    ("<html><table><tr><td>id</td></tr></table></html>", "a web page"),
    (ONE_NUMBER[:900], "damaged"),
    (workbook(SHEET, SHEET), "'Sheet1' and 'Sheet2' both hold a table"),
    (workbook([[], [], ["speed"], [], ["x"]]), "Line 5, column speed_kmh"),
    (altered(ONE_NUMBER, b'"B2"><v>55', b'"B2" t="e"><v>#DIV/0!'), "'#DIV/0!' is a spreadsheet's error"),
    (altered(ONE_NUMBER, b"<v>55</v>", b"<f>A2*2</f><v/>"), "Cell B2 holds a formula"),
    (altered(ONE_NUMBER, b'"B2"', b'"XFD1048576"'), "spans over"),
    (altered(ONE_NUMBER, b"<worksheet", b'<!DOCTYPE a [<!ENTITY b "c">]><worksheet'), "XML entities"),
]


@pytest.mark.parametrize(("data", "cause"), REFUSED, ids=[cause for _, cause in REFUSED])
def test_a_refusal_names_its_cause(data, cause):
    with pytest.raises(InputError) as refusal:
        values(data)
    assert cause in str(refusal.value)


def test_formatting_far_from_the_table_does_not_count_as_cells():
    far = b'<row r="1048576"><c r="XFD1048576" s="0"/></row></sheetData>'
    assert values(altered(ONE_NUMBER, b"</sheetData>", far)) == [(1, None, 55, None)]


def test_cells_need_not_say_where_they_are():
    assert values(altered(ONE_NUMBER, b' r="B2"', b"")) == [(1, None, 55, None)]


def test_limits(monkeypatch):
    monkeypatch.setattr(reading, "MAX_ROWS", 2)
    assert len(values("id\n1\n2\n")) == 2
    with pytest.raises(InputError, match="over 2 rows"):
        values("id\n1\n2\n3\n")
    monkeypatch.setattr(workbooks, "MAX_BYTES", 2**20)
    with pytest.raises(InputError, match="unpacks to over 1 MiB"):
        values(altered(ONE_NUMBER, b"</sheetData>", b" " * 2**20 + b"</sheetData>"))
    with pytest.raises(InputError, match="over 2 MiB of text"):
        values(workbook([["name"], *[["x" * 30_000]] * 100]))
    monkeypatch.setattr(reading, "MAX_BYTES", 4)
    with pytest.raises(InputError, match="larger than"):
        values("id\n1\n")


def test_a_time_in_a_workbook_reads_as_on_a_clock():
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        sheet = book.add_worksheet()
        sheet.write(0, 0, "name")
        sheet.write(1, 0, datetime.time(0, 45), book.add_format({"num_format": "h:mm"}))
        sheet.write(2, 0, 25.5 / 24, book.add_format({"num_format": "[h]:mm:ss"}))
    assert [row[1] for row in values(stream.getvalue())] == ["0:45:00", "25:30"]


AWKWARD = ["=1+1", "+x", "-x", "@x", "'=1+1", "''@", "'t Zand", "-5", 'a "b", c;d', "two\nlines", "陈海公路"]


@pytest.mark.parametrize("form", FORMATS)
def test_written_text_reads_back_the_same(form):
    data = FORMATS[form].write(["id", "name"], list(enumerate(AWKWARD)))
    assert [row[:2] for row in values(data)] == list(enumerate(AWKWARD))


def test_no_written_text_is_a_formula():
    written = csv_bytes(["=a", "b"], [["=1+1", -2.5], ["\t@x", "路"], ["-1+1", None]])
    assert written == "\ufeff'=a,b\r\n'=1+1,-2.5\r\n'\t@x,路\r\n'-1+1,\r\n".encode()
    with zipfile.ZipFile(io.BytesIO(xlsx_bytes(["=a"], [["=1+1"], ["{=1+1}"]]))) as archive:
        assert b"<f" not in archive.read("xl/worksheets/sheet1.xml")
