"""The Chinese page has a text for every error of the server."""

import ast
import pickle
import re
from pathlib import Path

import pytest

from routing import InputError, LatLon
from tests.roads.handmade import handmade, way
from webapp.app import create_app
from webapp.server.access import REFUSALS

ROOT = Path(__file__).parents[1]
SOURCES = [
    path.read_text("utf-8") for folder in ("routing", "webapp") for path in (ROOT / folder).rglob("*.py")
]
LINES = re.findall(
    r'^  (\w+):\s+"(.*)",$', (ROOT / "static/js/server/errors.zh.js").read_text("utf-8"), re.MULTILINE
)
BLANKS = {key: set(re.findall(r"\{(\w+)\}", text)) for key, text in LINES}


def test_every_code_has_a_text():
    forms = r'(?:^    code = |\.failed\(\s*|error_reply\(\s*|error=\{"code": )"(\w+)"'
    codes = {code for source in SOURCES for code in re.findall(forms, source, re.MULTILINE)} | set(REFUSALS)
    assert {"bad_input", "no_match", "killed", "busy", "crashed"} <= codes
    assert not codes - BLANKS.keys(), "Add these to static/js/server/errors.zh.js."
    assert not any(BLANKS[code] for code in codes)


def test_every_reason_has_a_text_whose_blanks_are_filled():
    trees = (ast.parse(source) for source in SOURCES if 'reason="' in source)
    raised = (node.exc for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Raise))
    given = [
        {word.arg: word.value for word in call.keywords} for call in raised if isinstance(call, ast.Call)
    ]
    reasons = [(words["reason"].value, set(words)) for words in given if "reason" in words]
    assert len(reasons) > 50
    for reason, names in reasons:
        assert reason in BLANKS, "Add it to static/js/server/errors.zh.js."
        assert BLANKS[reason] <= names, reason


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
