import json

import pytest
import shapely
from arro3.core import Array, DataType, Field, Table, list_array, struct_array
from arro3.io import write_parquet

from routing import Router
from routing.errors import InputError
from routing.importing.sources import geojson, read_network
from routing.importing.tags import road_of
from tests.importing.drawing import degrees, line, metres, notes, save, save_json

ONE_WAY = {"access_type": "denied", "when": {"heading": "backward"}}


def segment(name, points, connectors, kind="residential", **properties):
    listed = [{"connector_id": connector, "at": at} for connector, at in connectors.items()]
    return line(*points, **{"id": name, "subtype": "road", "class": kind, "connectors": listed, **properties})


def tags_of_pieces(folder, **properties):
    path = save(folder, segment("s", [(0, 0), (1000, 0)], {"a": 0, "b": 1}, **properties))
    return [way.tags for way in geojson.read(path).ways]


def crossing(folder, connector, **properties):
    return save(
        folder,
        segment("low", [(-500, 0), (500, 0)], {"w": 0, "x": 0.5, "e": 1}, **properties),
        segment("high", [(0, -500), (0, 0), (0, 500)], {"s": 0, connector: 0.5, "n": 1}),
        segment("link", [(500, 0), (500, 500), (0, 500)], {"e": 0, "n": 1}),
        segment("path", [(-500, 0), (0, 500)], {"w": 0, "n": 1}, "footway"),
        segment("rail", [(-500, 0), (0, 500)], {"w": 0, "n": 1}, "unknown", subtype="rail"),
    )


def test_segments_join_at_their_connectors_alone(tmp_path):
    assert metres(crossing(tmp_path, "x"), (-500, 0), (0, 500)) == 1000
    assert metres(crossing(tmp_path, "other"), (-500, 0), (0, 500)) == 2000


def test_a_prohibited_transition_is_a_turn_restriction(tmp_path):
    step = {"connector_id": "x", "segment_id": "high"}
    rule = {"sequence": [step], "final_heading": "forward", "when": {"heading": "forward"}}
    path = crossing(tmp_path, "x", prohibited_transitions=[rule])
    assert metres(path, (-500, 0), (0, 400)) > 1000
    assert metres(path, (-500, 0), (0, -400)) == 900


def test_rules_hold_on_their_part_of_a_segment(tmp_path):
    first, second = tags_of_pieces(
        tmp_path,
        kind="primary",
        subclass="link",
        names={"primary": "中路", "common": {"en": "Middle Road"}},
        speed_limits=json.dumps(
            [
                {"max_speed": {"value": 50, "unit": "km/h"}},
                {"max_speed": {"value": 20, "unit": "mph"}, "between": [0.3, 1]},
                {"max_speed": {"value": 10, "unit": "km/h"}, "when": {"mode": ["hgv"]}},
            ]
        ),
        road_flags=str([{"values": ["is_tunnel"], "between": [0, 0.3]}]),
    )
    assert (first["highway"], first["name"], first["name:en"]) == ("primary_link", "中路", "Middle Road")
    assert [(t["maxspeed"], t.get("tunnel")) for t in (first, second)] == [("50", "yes"), ("20 mph", None)]


def allowed(**when):
    return {"access_type": "allowed", "when": when}


def over(tonnes):
    return {"dimension": "weight", "comparison": "greater_than", "value": tonnes, "unit": "t"}


def denied(**when):
    return {"access_type": "denied", "when": when}


@pytest.mark.parametrize(
    ("rules", "oneway", "others"),
    [
        ([ONE_WAY], "yes", {}),
        ([denied(heading="forward")], "-1", {}),
        ([ONE_WAY, allowed(heading="backward", mode=["bicycle"])], "yes", {}),
        ([ONE_WAY, allowed(mode=["motor_vehicle"])], "yes", {}),
        ([ONE_WAY, allowed(using=["at_destination"])], "yes", {"motor_vehicle": "destination"}),
        ([denied(mode=["foot"])], "no", {}),
        ([denied(), allowed(mode=["bus"])], "no", {"motor_vehicle": "no"}),
        ([denied(), allowed(mode=["car"])], "no", {"hgv": "no"}),
        ([denied(mode=["hgv"])], "no", {"hgv": "no"}),
        ([denied(mode=["truck"])], "no", {"goods": "no", "hgv": "no"}),
        ([denied(mode=["truck"]), allowed(mode=["hgv"])], "no", {"goods": "no", "hgv": "yes"}),
        ([denied(mode=["hgv"], heading="forward")], "no", {"hgv:forward": "no", "hgv:backward": "yes"}),
        ([denied(mode=["hgv"]), allowed(mode=["hgv"], using=["to_deliver"])], "no", {"hgv": "delivery"}),
        ([allowed(recognized=["as_permitted"])], "no", {"motor_vehicle": "permit"}),
        ([allowed(using=["to_farm"])], "no", {"motor_vehicle": "private"}),
        ([denied(), allowed(using=["to_farm"])], "no", {"motor_vehicle": "no"}),
        (
            [allowed(using=["at_destination"]), allowed(recognized=["as_private"])],
            "no",
            {"motor_vehicle": "destination"},
        ),
        (
            [denied(during="Mo"), denied(mode=["hgv"], during="Su")],
            "no",
            {
                "motor_vehicle:conditional": "no @ (Mo)",
                "hgv": "yes",
                "hgv:conditional": "no @ (Mo); no @ (Su)",
            },
        ),
        (
            [ONE_WAY, allowed(heading="backward", during="Su")],
            "no",
            {"motor_vehicle:backward": "no", "motor_vehicle:backward:conditional": "yes @ (Su)"},
        ),
        ([denied(vehicle=[over(7.5)]), denied(vehicle=[over(12)])], "no", {"maxweight": "7.50"}),
        ([denied(vehicle=[over(7.5)], heading="forward")], "no", {"maxweight:forward": "7.50"}),
        ([denied(vehicle=[over(7.5)], mode=["hgv"])], "no", {"maxweight:hgv": "7.50"}),
        (
            [denied(vehicle=[over(7.5)], during="22:00-06:00")],
            "no",
            {"motor_vehicle:conditional": "no @ (weight>7.50 AND 22:00-06:00)"},
        ),
        ([allowed(recognized=["as_private"])], "no", {"motor_vehicle": "private"}),
        ([denied(during="Mo 08:00-09:00")], "no", {"motor_vehicle:conditional": "no @ (Mo 08:00-09:00)"}),
        (
            [
                denied(
                    vehicle=[{"dimension": "height", "comparison": "greater_than", "value": 10, "unit": "ft"}]
                )
            ],
            "no",
            {"maxheight": "3.05"},
        ),
    ],
)
def test_access_rules(tmp_path, rules, oneway, others):
    (tags,) = tags_of_pieces(tmp_path, access_restrictions=rules)
    assert tags == {"highway": "residential", "osmid": tags["osmid"], "oneway": oneway, **others}


def test_speeds_for_several_hours_and_for_lorries(tmp_path):
    scopes = [
        (50, {}),
        (30, {"during": "07:00-09:00"}),
        (20, {"during": "15:00-16:00"}),
        (40, {"mode": ["hgv"]}),
    ]
    rules = [{"max_speed": {"value": kmh, "unit": "km/h"}, "when": when} for kmh, when in scopes]
    (tags,) = tags_of_pieces(tmp_path, speed_limits=rules)
    hours = "30 @ (07:00-09:00); 20 @ (15:00-16:00)"
    assert [tags[f"maxspeed{end}"] for end in ("", ":conditional", ":hgv", ":hgv:conditional")] == [
        "50",
        hours,
        "40",
        hours,
    ]


def test_a_width_holds_on_its_part_of_a_segment(tmp_path):
    pieces = tags_of_pieces(tmp_path, width_rules=[{"value": 2.2, "between": [0.5, 1]}])
    assert [tags.get("width") for tags in pieces] == [None, "2.2"]


@pytest.mark.parametrize("scope", [{"mode": ["hgv"]}, {"vehicle": [over(7.5)]}])
def test_a_prohibited_transition_for_lorries(tmp_path, scope):
    step = {"connector_id": "x", "segment_id": "high"}
    rule = {"sequence": [step], "final_heading": "forward", "when": {"heading": "forward", **scope}}
    router = Router(read_network(crossing(tmp_path, "x", prohibited_transitions=[rule]))[0])
    ends = ["{1},{0}".format(*degrees(*end)) for end in ((-500, 0), (0, 400))]
    by_car, by_lorry = (router.plan(*ends, vehicle=kind).front[0][0] for kind in ("car", "lorry"))
    assert round(by_car) == 900 < by_lorry - 500


@pytest.mark.parametrize(
    "rules", [{"speed_limits": [{"between": "all"}]}, {"access_restrictions": [{"access_type": "Denied"}]}]
)
def test_a_malformed_segment_is_refused(tmp_path, rules):
    with pytest.raises(InputError, match="Overture's schema"):
        tags_of_pieces(tmp_path, **rules)


def test_geoparquet(tmp_path):
    def texts(*values):
        return Array(values, DataType.string())

    def structs(**columns):
        fields = [Field(name, column.type) for name, column in columns.items()]
        return struct_array(list(columns.values()), fields=fields)

    rules = structs(access_type=texts("denied"), when=structs(heading=texts("backward")))
    columns = {
        "geometry": Array([shapely.LineString([degrees(0, 0), degrees(900, 0)]).wkb], DataType.binary()),
        "subtype": texts("road"),
        "class": texts("primary"),
        "names": structs(primary=texts("Main Street")),
        "access_restrictions": list_array(Array([0, 1], DataType.int32()), rules),
    }
    write_parquet(Table.from_pydict(columns), path := tmp_path / "roads.parquet")
    network, report = read_network(path)
    assert (network.way_name, len(network.arc_tail), round(report.length_km, 2)) == (("Main Street",), 1, 0.9)
    path.write_bytes(path.read_bytes()[:-20])
    with pytest.raises(InputError, match="cut short"):
        read_network(path)


def test_esri_json_in_web_mercator(tmp_path):
    feature = {"attributes": {"ONEWAY": "TF"}, "geometry": {"paths": [[[0, 0, 7], [1113.195, 0, 8]]]}}
    document = {"spatialReference": {"wkid": 102100}, "features": [feature], "exceededTransferLimit": True}
    path = save_json(tmp_path, document)
    (way,) = geojson.read(path).ways
    assert (list(way.lon), road_of(way.tags).is_open) == (pytest.approx([0, 0.01]), (False, True))
    assert "roads are missing" in notes(path)
