"""The Chinese page has a text for every sentence and every error code of the server."""

import ast
import pickle
import re
from functools import cache
from itertools import product
from pathlib import Path

import pytest

from routing import InputError, LatLon
from tests.roads.handmade import handmade, way
from webapp.app import create_app
from webapp.server.access import REFUSALS

ROOT = Path(__file__).parents[1]
SOURCES = {
    path.relative_to(ROOT).as_posix(): path.read_text("utf-8")
    for folder in ("routing", "webapp")
    for path in sorted((ROOT / folder).rglob("*.py"))
}
NEVER_ON_THE_PAGE = re.compile(
    r"""routing/(osrm/|dt/(constrained|edges|graph|selection|units)|router|batch/matrix|legs/background
        |tables/(records|saving)|networks/(exporting|opening)|trips/positions|reach/formats|output/polyline)
    |webapp/(commands/|cli|__main__|notebook|tile_server|api/(osrm|matrix|unused|bodies|\w*schemas)
        |server/(forking|listening|origins|tokens|workers))""",
    re.VERBOSE,
)
"""What only the commands, Python, or a client of the API other than the page can be told."""
ON_THE_PAGE = [path for path in SOURCES if not NEVER_ON_THE_PAGE.match(path)]
ONLY_ERRORS_ON_THE_PAGE = re.compile(
    r"routing/(output/|rounds/output/|reach/report|importing/report|trips/remedies)|webapp/api/queries"
)
"""Their prose is for files and terminals. The page words the same facts from the figures."""
WORDED_BY_CODE = re.compile(r"routing/(trips/(notices|scenario_router)|traffic/kinds|roads/misses)")
"""The page has a text of its own, in each language, for each of their warnings."""
NOT_FOR_THE_PAGE = {"Help", "AssertionError", "CompDocError", "error", "exception"}
"""Calls that make a command's help, an error that is caught again, or a line of the log."""


def table(name):
    text = (ROOT / "static/js/server" / name).read_text("utf-8")
    quoted = r"""(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')"""
    lines = re.findall(rf"^  (\w+|{quoted}):\s+({quoted}),$", text, re.MULTILINE)
    return {key if key.isidentifier() else ast.literal_eval(key): ast.literal_eval(zh) for key, zh in lines}


SENTENCES = table("sentences.zh.js")


def choices(part):
    """Return what a part of an f-string may be. A blank that picks one of two texts is each of them."""
    match part:
        case ast.Constant(text):
            return [text]
        case ast.FormattedValue(ast.IfExp(_, ast.Constant(one), ast.Constant(other))):
            return [one, other]
    return ["{}"]


def strings(node, is_raised=False):
    """Yield each string, with {} for a blank, and whether it is raised. Documentation is passed over."""
    match node:
        case ast.Expr(ast.Constant()) | ast.keyword("description" | "help" | "__doc__"):
            pass
        case ast.Call(ast.Name(name) | ast.Attribute(_, name)) if name in NOT_FOR_THE_PAGE:
            pass
        case ast.Call(ast.Name("BadValueError") | ast.Attribute(_, "BadValueError"), [_, problem]):
            yield from ((f"{{}} {text}", True) for text, _ in strings(problem))
        case ast.Constant(str(text)):
            yield text, is_raised
        case ast.JoinedStr(parts):
            yield from (("".join(each), is_raised) for each in product(*map(choices, parts)))
        case _:
            for child in ast.iter_child_nodes(node):
                yield from strings(child, is_raised or isinstance(node, ast.Raise))


@cache
def strings_in(path):
    return list(strings(ast.parse(SOURCES[path])))


def sentences_in(path):
    """A sentence ends in a stop. An error may also end in a colon and another error."""
    for text, is_raised in strings_in(path):
        if " " not in text or (ONLY_ERRORS_ON_THE_PAGE.match(path) and not is_raised):
            continue
        pattern = re.sub(r"(\{\w*\})+", "{}", text.strip())
        for part in re.split(r"(?<=[.?]) (?=[A-Z{])|(?<=[^.]\.)(?=\{\}$)", pattern):
            if re.fullmatch(r".* .*\.|[A-Z][a-z]+ .*\?" + r"|.*: \{\}" * is_raised, part):
                yield part[0].upper() + part[1:]


def test_every_sentence_has_its_chinese():
    needed = {
        sentence: path
        for path in ON_THE_PAGE
        if not WORDED_BY_CODE.match(path)
        for sentence in sentences_in(path)
    }
    assert {"{} is taken to be {}.", "Read the layer {}.", "Line {}: {}"} <= needed.keys()
    del needed["{}: {}."], needed["The table."]  # pydantic's own words, and the OpenAPI document's
    missing = {sentence: path for sentence, path in needed.items() if sentence not in SENTENCES}
    assert not missing, "Add these to static/js/server/sentences.zh.js."


def test_no_line_is_left_over():
    said = "\n".join(text for path in ON_THE_PAGE for text, _ in strings_in(path)).lower()
    said += " the stops the fleet the depots"  # a sheet's title is put together from its kind
    assert not [key for key in SENTENCES if not all(part in said for part in key.lower().split("{}"))]


def test_the_warnings_of_a_trip_have_texts_of_their_own():
    sources = "".join(source for path, source in SOURCES.items() if WORDED_BY_CODE.match(path))
    codes = set(re.findall(r'Notice\(\s*"(\w+)"', sources))
    texts = (ROOT / "static/js/panel/texts.js").read_text("utf-8")
    assert "ferry" in codes
    assert not [code for code in codes if f'"warning.{code}"' not in texts]


def test_every_code_has_a_text():
    forms = r'(?:^    code = |\.failed\(\s*|error_reply\(\s*|error=\{"code": )"(\w+)"'
    codes = set(re.findall(forms, "\n".join(SOURCES.values()), re.MULTILINE)) | set(REFUSALS)
    assert {"bad_input", "no_match", "killed", "busy", "crashed"} <= codes
    assert not codes - table("errors.zh.js").keys(), "Add these to static/js/server/errors.zh.js."


@pytest.mark.usefixtures("home")
def test_a_reply_keeps_its_code_and_message_and_names_the_place_and_the_values():
    client = create_app(handmade({"a": (0, 0), "b": (2000, 0)}, way("ab")), offline=True).test_client()
    reply = client.post(
        "/api/v1/scenarios/table", data="name,speed_kmh\nMill Lane,fast\n", content_type="text/csv"
    )
    assert reply.json["error"] == {
        "code": "bad_input",
        "message": "Line 2, column speed_kmh: 'fast' is not a number.",
        "reason": "not_a_number",
        "values": {"at_line": 2, "at_column": "speed_kmh", "text": "'fast'"},
    }


def test_an_error_takes_no_reason_from_one_that_it_does_not_quote():
    with pytest.raises(InputError) as caught:
        LatLon.parse("\ud800")
    assert pickle.loads(pickle.dumps(caught.value)).to_json()["values"] == {"text": "?"}
    other = InputError("Something else.")
    other.__context__ = caught.value
    assert other.to_json() == {"code": "bad_input", "message": "Something else."}
