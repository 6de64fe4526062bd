"""What a hand-out holds, and how its script is linked."""

import base64
import json
import re
import zlib

import pytest
from click.testing import CliRunner

from routing.demo.example import find_example
from routing.networks.opening import open_network
from routing.scenarios.scenario import Scenario
from tests.legs.one_timing import TripFinder
from webapp.commands.route import command
from webapp.handout.contents import Case, trip_contents
from webapp.handout.document import write_handout
from webapp.handout.opening import Opening
from webapp.linking import import_map

TRIP = ["--from", "-29.9533,-71.3395", "--to", "-29.9027,-71.2519", "--format", "html"]


def contents_of(page):
    held = json.loads(re.search(r'type="application/json">(.*?)</script>', page)[1])
    return held | json.loads(zlib.decompress(base64.b64decode(held["deflated"])))


@pytest.mark.slow
def test_the_command_writes_one_with_its_edits_compared(tmp_path):
    edits = tmp_path / "edits.csv"
    edits.write_text("highway,factor\nprimary,2\n")
    result = CliRunner().invoke(command, [*TRIP, "--limit", "25min", "--edits", edits])
    held = contents_of(result.stdout)
    assert held["opening"] == {"limit": {"mode": "minutes", "time_s": 1500}}
    assert held["editedRoads"]["slower"]
    assert held["shown"]["answer"]["front"][0]["time_s"] > held["before"]["answer"]["front"][0]["time_s"]


@pytest.mark.slow
def test_with_no_limit_it_opens_on_the_shortest_route():
    held = contents_of(CliRunner().invoke(command, TRIP).stdout)
    assert held["before"] is None
    assert 0 <= held["opening"]["limit"]["time_s"] - held["shown"]["answer"]["front"][0]["time_s"] < 1


def test_it_keeps_its_title_and_more_limits_and_has_directions_for_each_route():
    options = ["--title", "Monday", "--vehicle", "van", "--at-most", "turns=12"]
    held = contents_of(CliRunner().invoke(command, [*TRIP, *options]).stdout)
    answer, directions = held["shown"]["answer"], held["directions"]
    assert (held["title"], answer["vehicle"]["kind"], answer["at_most"]) == ("Monday", "van", {"turns": 12})
    lengths_m = [
        sum(directions["steps"][step]["distance_m"] for step in each) for each in directions["routes"]
    ]
    assert lengths_m == pytest.approx([route["distance_m"] for route in answer["front"]], abs=2)
    assert lengths_m


@pytest.mark.slow
def test_one_across_porto_can_be_sent_by_mail(shared_data):
    planner = TripFinder(open_network(str(shared_data / "osm" / "porto.osm.pbf")))
    example = find_example(planner)
    case = Case(planner.plan(example.source, example.destination), Scenario())
    assert len(write_handout(trip_contents(case, None, Opening()))) < 2_000_000


def test_jsdoc_can_be_left_out_but_code_beside_it_stays(tmp_path):
    code = "/** @type {A} */ (a).b();\nc();\n"
    (tmp_path / "main.js").write_text(f"/** One. */\n{code}  /**\n   * Two.\n   */\n")
    url = import_map(tmp_path, ["main.js"], {}, with_jsdoc=False)["imports"]["main.js"]
    assert base64.b64decode(url.partition(",")[2]).decode() == f"{code}\n//# sourceURL=main.js"


def test_the_import_map_holds_what_is_imported_with_only_the_paths_changed(tmp_path):
    main = """/** @import { Type } from "./types.js" */
import "%s";
import * as all from "%s";
export {
  count,
} from "%s";
export const path = "./unused.js";
"""
    (tmp_path / "app").mkdir()
    (tmp_path / "app/main.js").write_text(main % ("./cycle.js", "../server.js", "../count.js"))
    (tmp_path / "app/cycle.js").write_text('import { path } from "./main.js";')
    for name in ("count.js", "stand-in.js", "unused.js"):
        (tmp_path / name).write_text("export let count = 0;")

    urls = import_map(tmp_path, ["app/main.js"], {"server.js": "stand-in.js"})["imports"]
    assert set(urls) == {"app/main.js", "app/cycle.js", "stand-in.js", "count.js"}
    assert urls["count.js"] != urls["stand-in.js"]
    held = base64.b64decode(urls["app/main.js"].partition(",")[2]).decode()
    assert held.startswith(main % ("app/cycle.js", "stand-in.js", "count.js"))
