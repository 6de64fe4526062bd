"""The hand-out, opened from disk with the network switched off."""

import dataclasses
import re
import shutil
import subprocess

import pytest
from playwright.sync_api import expect

from routing.scenarios.edit import Edit
from routing.scenarios.scenario import Scenario
from routing.scenarios.store import ScenarioStore
from tests.roads.handmade import at, handmade, way
from webapp.app import create_app

MARKUP, TEMPLATE, FORMULA = "</script><img src=x onerror=alert(1)>", "{{7*7}}", "=1+1"
ROUTE_COLOUR, WATER_COLOUR = bytes.fromhex("3d3ae6"), bytes.fromhex("c3dbea")


def open_from_disk(open_page, path):
    reader = open_page(None, offline=True)
    reader.page.goto(path.as_uri())
    expect(reader.locator(".answer h2")).to_be_visible()
    return reader


def count_pages(pdf):
    return len(re.findall(rb"/Type\s*/Page\b", pdf))


@pytest.fixture
def saved(ui, tmp_path):
    """The example with every via point allowed and many edits, in miles and Chinese, and its answer."""
    points = [ui.along_route(step / 11) for step in range(12)]
    lost = [{"name": f"Road {number} with a long name " * 5, "closed": True} for number in range(6)]
    edits = {"last": [{"everything": True, "factor": 1.1}, *lost, {"highway": "primary", "factor": 2}]}
    scenario = ui.page.request.post(f"{ui.server_url}page/edits", data=edits).json()["id"]
    change = {"points": points, "scenario": scenario, "limit": {"mode": "percent", "percent": 3}}
    ui.evaluate("app.store.set(arg)", change | {"language": "zh", "units": "mi"})
    ui.wait_until("state.before?.isCurrent")
    with ui.page.expect_download() as started:
        ui.open_drawer("share").locator("[data-endpoint=handout]").click()
    path = tmp_path / "trip.html"
    started.value.save_as(path)
    return path, ui.locator(".answer, .edit-verdict").all_text_contents()[:2]


def test_it_shows_what_the_page_showed_slides_and_prints_a_page_and_its_lists(open_page, saved, tmp_path):
    path, answer = saved
    reader = open_from_disk(open_page, path)
    assert reader.locator(".answer, .edit-verdict").all_text_contents() == answer
    listed = reader.locator("#scenario li").all_text_contents()
    assert ("所有道路" in listed[0], "主要道路" in listed[1], "另有 2 项" in listed[6]) == (True, True, True)
    expect(reader.locator(".pin")).to_have_count(12)
    expect(reader.locator(".credits")).to_contain_text("OpenStreetMap")
    expect(reader.locator(".leaflet-roads-pane canvas[width]").first).to_be_visible()
    route = reader.drawn()
    reader.locator(".slider input").press("Home")
    assert route
    assert reader.drawn() != route
    assert reader.requests == [path.as_uri()]

    for paper in ("A4", "Letter"):
        assert count_pages(reader.page.pdf(path=tmp_path / "trip.pdf", format=paper)) == 3
    if shutil.which("pdftoppm"):
        command = ["pdftoppm", "-r", "96", "-l", "1", tmp_path / "trip.pdf"]
        pixels = subprocess.run(command, capture_output=True, check=True).stdout
        top_half = pixels[: len(pixels) // 2]
        assert top_half.count(WATER_COLOUR) > 20_000
        assert top_half.count(ROUTE_COLOUR) > 500


def test_names_stay_text_and_play_runs_to_the_end(open_page, home, tmp_path):
    points = {"a": (0, 0), "b": (500, 0), "c": (1500, 900), "d": (2500, 0), "e": (3000, 0)}
    ways = way("ab", name=MARKUP), way("bd"), way("bcd", highway="trunk"), way("de", name=FORMULA)
    names = f"{MARKUP} {TEMPLATE} {FORMULA}"
    network = dataclasses.replace(handmade(points, *ways), name=names, attribution=names)
    ScenarioStore().save(names, Scenario([Edit(name=FORMULA, factor=2)]))
    query = {"from": str(at(100, 0)), "to": str(at(2900, 0)), "scenario": names, "extra_percent": 0}
    query |= {"notes": names, "vehicle": "van", "height": 3, "at_most": "turns=4"}
    reply = create_app(network, offline=True).test_client().get("/page/handout", query_string=query)
    assert re.fullmatch(r"attachment; filename=[\w-]+\.html", reply.headers["Content-Disposition"])
    path = tmp_path / "trip.html"
    path.write_bytes(reply.data)

    reader = open_from_disk(open_page, path)
    assert reader.page.title() == f"{MARKUP} to {FORMULA}"
    expect(reader.locator("#trip .name")).to_have_text([MARKUP, FORMULA])
    for place in ("#network-title", "#heading", "#scenario", ".credits"):
        expect(reader.locator(place)).to_contain_text(names)
    expect(reader.locator("img")).to_have_count(1)

    expect(reader.locator("#further-limits")).to_have_text(re.compile(r"Van\s·\s3\sm\shigh.*4\sturns"))
    expect(reader.open_drawer("directions").locator(".step").first).to_contain_text(MARKUP)
    expect(reader.open_drawer("reach").locator(".headline strong")).to_have_text(re.compile(r"[1-9]\d*%"))
    expect(reader.locator("canvas.reach-roads")).to_be_visible()
    expect(reader.locator(".reach-key")).to_be_hidden()
    reader.page.emulate_media(media="print")  # paper has no drawer, so the short legend stands in
    expect(reader.locator(".reach-key .road-swatch:visible")).to_have_count(5)
    reader.page.emulate_media(media="null")
    reader.page.keyboard.press("Escape")

    assert reader.shown_distance_km() == 3.5
    reader.page.get_by_role("button", name="Play").click()
    expect(reader.locator(".figure.distance")).to_contain_text("2.8")
    expect(reader.page.get_by_role("button", name="Play")).to_be_visible()

    reader.allow_console_error("Content Security Policy")
    add_script = "document.body.append(Object.assign(document.createElement('script'), {text: 'ran = 1'}))"
    assert reader.page.evaluate(f"({add_script}, window.ran)") is None

    # Each of these passes one of the two policies.
    nonce = reader.page.evaluate("document.querySelector('[type=module]').nonce")
    (tmp_path / "beside.js").write_text("ran = 1")
    load = """(script) => new Promise((done) => document.body.append(Object.assign(
        document.createElement('script'), script,
        {onload: () => done('ran'), onerror: () => done('refused')})))"""
    for script in ({"src": "data:text/javascript,ran=1"}, {"src": "beside.js", "nonce": nonce}):
        assert reader.page.evaluate(load, script) == "refused"
