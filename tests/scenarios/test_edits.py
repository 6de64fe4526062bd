import numpy as np
import pytest

from routing import Edit, InputError, Scenario
from routing.scenarios.revising import revised
from routing.scenarios.scenario import MAX_AREAS
from tests.scenarios.town import line, nodes

EVERY_KIND = Scenario(
    [
        Edit(osm_way_id=1, direction="backward", speed_kmh=20),
        Edit(name="陈海公路", time_s=90.5),
        Edit(highway="primary", factor=2),
        Edit(**nodes("ab"), closed=True),
        Edit(stretch=line("abc"), closed=False),
        Edit(area=line("abe"), factor=0.5),
        Edit(everything=True, factor=1.5),
    ]
)


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ({"factor": 2}, "needs one selector"),
        ({"name": "x"}, "needs one effect"),
        ({"name": "x", "highway": "y", "factor": 2}, "not name and highway"),
        ({"name": "x", "factor": 2, "closed": True}, "not factor and closed"),
        ({"name": "x", "speed": 2}, "'speed' is no selector"),
        ({"from_node": 1, "factor": 2}, "go together"),
        ({"name": "x", "to_node": 1, "factor": 2}, "go together"),
        ({"name": "x", "direction": "forward", "factor": 2}, "goes only with"),
        ({"osm_way_id": 1, "direction": "up", "factor": 2}, "forward or backward"),
        ({"osm_way_id": 0, "factor": 2}, "OpenStreetMap id"),
        ({"osm_way_id": 2**63, "factor": 2}, "OpenStreetMap id"),
        ({"osm_way_id": True, "factor": 2}, "OpenStreetMap id"),
        ({"name": " ", "factor": 2}, "must be text"),
        ({"name": "x", "speed_kmh": 0}, "use closed"),
        ({"name": "x", "speed_kmh": float("nan")}, "must be a number"),
        ({"name": "x", "factor": "2"}, "must be a number"),
        ({"name": "x", "closed": "no"}, "true or false"),
        ({"everything": False, "factor": 2}, "must be true"),
        ({"area": [[0, 0], [1, 1]], "factor": 2}, "list of 3 to"),
        ({"stretch": "abc", "factor": 2}, "list of 2 to"),
        ({"stretch": [[31, 121], [31, 122]], "factor": 2}, r"write \[lon, lat\]"),
    ],
)
def test_a_bad_edit_is_refused_with_its_cause(columns, cause):
    with pytest.raises(InputError, match=cause):
        Edit(**columns)


def test_the_id_depends_on_the_edits_and_their_order_alone():
    one, other = Edit(osm_way_id=7, speed_kmh=20), Edit(name="x", closed=True)
    respelt = (
        Edit(speed_kmh=np.float32(20), osm_way_id=np.float64(7), name=None),
        Edit(name=" x ", closed=True),
    )
    assert Scenario(respelt).id == Scenario([one, other]).id
    assert len({Scenario(edits).id for edits in ([], [one], [other], [one, other], [other, one])}) == 5


def test_only_a_scenario_with_a_speed_limit_has_the_second_format():
    measured, limited = (
        Scenario([Edit(name="x", **{effect: 9})]) for effect in ("speed_kmh", "speed_limit_kmh")
    )
    assert measured.to_json() == b'{"version":1,"edits":[{"name":"x","speed_kmh":9.0}]}'
    assert limited.to_json() == b'{"version":2,"edits":[{"name":"x","speed_limit_kmh":9.0}]}'
    assert Scenario.from_json(limited.to_json()) == limited


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_json_form_reads_back(encoding):
    read = Scenario.from_json(EVERY_KIND.to_json().decode().encode(encoding))
    assert (read, read.id) == (EVERY_KIND, EVERY_KIND.id)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"name,factor", "not JSON"),
        (b"[" * 100_000, "levels deep"),
        ('{"edits": [{"name": "陈海公路"}]}'.encode("gbk"), "Save it as UTF-8"),
        (b"[]", "no list of edits"),
        (b'{"version": 3, "changes": []}', "Upgrade"),
        (b'{"edits": [{"name": "x", "factor": 2}, 5]}', "Edit 2: "),
        (b'{"edits": [{"self": 1}]}', "Edit 1: 'self'"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_scenario_file_is_refused_with_its_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        Scenario.from_json(content)


def test_areas_are_limited():
    with pytest.raises(InputError, match="areas"):
        Scenario([Edit(area=line("abe"), factor=2)] * (MAX_AREAS + 1))


def test_a_revision_drops_only_what_it_sets_again():
    speed, factor, rush = (
        Edit(name="x", speed_kmh=9),
        Edit(name="x", factor=2),
        Edit(everything=True, factor=2),
    )
    scenario, timed = Scenario([speed, factor]), Edit(name="X", time_s=60)
    assert revised(scenario, first=[rush], last=[timed]).edits == (rush, factor, timed)
    assert revised(scenario, remove=[0]).edits == (factor,)
    assert revised(scenario, unset=[Edit(name="x", factor=1)]).edits == (speed,)
