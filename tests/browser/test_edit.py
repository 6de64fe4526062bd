import json
import re

import pytest
from playwright.sync_api import expect

from tests.browser.server import Server
from tests.scenarios.town import POINTS, line, position

ODD_NAME = "</script><img src=x onerror=alert(1)>"
ONE_WAY = {"highway": "primary", "oneway": "yes"}
BOULEVARD = {"name": "Boulevard", "highway": "secondary", "oneway": "yes"}


def point(east_m, north_m):
    return dict(zip(("lon", "lat"), position(east_m, north_m), strict=True))


def link(limit_s=660):
    """From a to d: 4 km in 6 min 40 s along High Street, or 6 km in 10 min round the hill."""
    start, end = (point(*POINTS[letter]) for letter in "ad")
    return f"?from={start['lat']},{start['lon']}&to={end['lat']},{end['lon']}&limit_s={limit_s}"


@pytest.fixture(scope="module")
def town(tmp_path_factory):
    folder = tmp_path_factory.mktemp("town")
    side_street = [*line("d"), position(4500, 0)]
    roads = [
        (line("abcd"), {"name": "High Street", "highway": "primary"}),
        (line("befd"), {"name": ODD_NAME, "highway": "tertiary"}),
        (side_street, {"highway": "residential"}),
        ([position(1200, -25), position(200, -25)], {"name": "Other carriageway", **ONE_WAY}),
        ([position(200, -25), *line("a")], ONE_WAY),
        ([*line("b"), position(1200, -25)], ONE_WAY),
        ([position(4500, 0), position(4500, 900), position(4510, 910)], BOULEVARD),
        ([position(4510, 910), position(4520, 900), position(4520, 10), position(4500, 0)], BOULEVARD),
        ([position(4510, 910), position(4510, 1000)], {"highway": "residential"}),
    ]
    features = [
        {
            "type": "Feature",
            "properties": tags | {"maxspeed": "36"},
            "geometry": {"type": "LineString", "coordinates": points},
        }
        for points, tags in roads
    ]
    (folder / "town.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    server = Server(folder, [folder / "town.geojson"])
    server.start()
    yield server
    server.stop()


class Editor:
    def __init__(self, ui):
        self.ui, self.map = ui, ui.locator(".folium-map")
        self.verdict = ui.locator("#answer-lines .edit-verdict:not(.outdated) strong")
        self.edits = ui.locator("#edit-list li")
        self.open()

    def open(self):
        self.drawer = self.ui.open_drawer("edit")
        self.ui.evaluate("app.camera.show(L.latLngBounds(arg), false)", [end[::-1] for end in line("af")])

    def choose(self, label):
        self.drawer.get_by_label(label, exact=True).and_(self.ui.locator("[type=radio]")).check()

    def press(self, name):
        self.drawer.get_by_role("button", name=name, exact=True).first.click()

    def close_high_street(self):
        self.ui.click(point(3000, 0))
        self.press("Close to traffic")
        self.says("2.0 km longer to arrive within 11 min")

    def says(self, sentence):
        expect(self.verdict).to_have_text(sentence)

    def save(self, name):
        self.choose("Scenarios")
        self.drawer.locator("#edit-name").fill(name)
        self.press("Save")

    def upload(self, button, name, content):
        with self.ui.page.expect_file_chooser() as chooser:
            self.press(button)
        chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": content})
        if name.endswith(".csv"):
            self.ui.confirm_table()


@pytest.fixture
def editor(town, open_page):
    return Editor(open_page(link(), server=town))


def test_a_click_on_the_route_picks_its_road_and_not_the_one_beside_it(editor):
    title = editor.drawer.locator("#edit-selection h3")
    for zoom, name in ((13, "High Street"), (17, "Other carriageway")):
        editor.ui.evaluate(f"app.map.setView([arg.lat, arg.lon], {zoom}, {{animate: false}})", point(700, 0))
        editor.ui.click(point(700, -30))
        expect(title).to_have_text(name)


def test_a_divided_road_closes_both_ways_at_once_from_the_drawer_or_the_menu(editor):
    ui, both = editor.ui, ["BoulevardClosed · Southbound", "BoulevardClosed · Northbound"]
    place = point(4495, 400)
    ui.evaluate("void app.map.setView([arg.lat, arg.lon], 15, {animate: false})", place)
    ui.click(place)
    expect(editor.map).to_have_attribute("data-selection", "2")
    editor.press("Close to traffic")
    expect(editor.edits).to_have_text(both)
    editor.press("Undo")
    expect(editor.edits).to_have_count(0)

    ui.click(place)
    editor.choose("Southbound")
    editor.press("Close to traffic")
    expect(editor.edits).to_have_text(both[:1])
    editor.press("Reset")
    for at, words in ((point(4200, 400), "no road there"), (place, "Boulevard is closed here")):
        ui.page.mouse.click(*ui.pixel(at), button="right")
        ui.page.get_by_role("menuitem", name="Close this road").click()
        expect(ui.locator("#toast")).to_contain_text(words)
    expect(editor.edits).to_have_text(both)
    expect(ui.locator("#edit-label")).to_have_text("Boulevard: Closed · one stretch")


def test_the_panel_names_the_edits_and_a_marker_that_they_shut_in(editor):
    ui, label = editor.ui, editor.ui.locator("#edit-label")
    expect(label).to_be_hidden()
    editor.close_high_street()
    expect(label).to_have_text("High Street: Closed · one stretch")
    editor.save("Roadworks")
    expect(label).to_have_text("Roadworks · 1 edit")
    ui.page.reload()
    expect(label).to_have_text("Roadworks · 1 edit")
    ui.click(point(3000, 0))
    expect(ui.locator("#notice")).to_contain_text("Drag B off it")
    assert ui.page.request.delete(f"{ui.server_url}api/v1/saved-scenarios?name=Roadworks").ok


def test_an_edit_waits_out_a_busy_server(editor):
    editor.ui.allow_console_error("status of 503")
    refused = []

    def refuse(route):
        refused.append(route.request.method)
        route.fulfill(status=503, headers={"Retry-After": "0.05"})

    editor.ui.click(point(3000, 0))
    expect(editor.map).to_have_attribute("data-selection", "1")
    editor.ui.page.route("**/page/edits?*", refuse, times=2)
    editor.press("Close to traffic")
    expect(editor.edits).to_have_text(["High StreetClosed · one stretch"])
    assert refused == ["POST", "POST"]


def test_hover_select_close_compare_undo_and_redo(editor):
    ui, unedited = editor.ui, editor.ui.drawn()
    ui.page.mouse.move(*ui.pixel(point(2500, 1000)))
    expect(ui.locator(".edit-tooltip")).to_have_text(
        f"{ODD_NAME}Tertiary road · 5.0 km36 km/h, tagged · 8 min 20 s"
    )
    ui.click(point(3000, 0))
    expect(editor.map).to_have_attribute("data-selection", "1")
    assert ui.state("scenario") is None

    editor.close_high_street()
    expect(editor.edits).to_have_text(["High StreetClosed · one stretch"])
    expect(editor.map).to_have_attribute("data-closed", "1")
    assert ui.shown_distance_km() == 6
    assert ui.drawn("route-before") == unedited != ui.drawn()
    expect(ui.locator(".chart .stairs-before")).to_have_count(1)
    ui.type_limit("8")
    editor.says("No longer possible within 8 min")
    ui.evaluate("app.store.set({ limit: { mode: 'percent', percent: 10 } })")
    editor.says("2.0 km longer, and 3 min 20 s slower")
    ui.evaluate("app.store.set({ limit: { mode: 'minutes', time_s: 480 } })")

    editor.press("Undo")
    expect(editor.edits).to_have_count(0)
    expect(editor.map).to_have_attribute("data-closed", "0")
    assert (ui.drawn(), ui.drawn("route-before")) == (unedited, None)
    ui.page.keyboard.press("Control+Shift+Z")
    editor.says("No longer possible within 8 min")
    ui.click(point(3000, 0))
    editor.press("Reopen")
    editor.says("No change")


def test_cutting_the_destination_off_says_what_to_do_and_undo_stays_with_its_network(editor):
    ui, undo = editor.ui, editor.drawer.get_by_role("button", name="Undo")
    editor.choose("Whole road")
    ui.click(point(3000, 0))
    editor.press("Close to traffic")
    expect(ui.locator("#notice")).to_contain_text("Reopen one under Edit")

    ui.open_drawer("networks").get_by_text("Coquimbo and La Serena").click()
    ui.wait_until("state.networkInfo?.name === 'coquimbo'")
    ui.open_drawer("edit")
    expect(undo).to_be_disabled()
    ui.page.go_back()
    ui.wait_until("state.networkInfo?.name === 'town'")
    undo.click()
    expect(ui.locator(".figure.distance")).to_contain_text("4.0")


def test_each_way_to_select_and_to_change(editor):
    ui = editor.ui
    ui.click(point(3000, 0))
    editor.choose("Westbound")
    editor.press("Close to traffic")
    editor.says("No change")
    expect(editor.edits).to_have_text(["High StreetClosed · Westbound"])
    expect(editor.map).to_have_attribute("data-half-closed", "1")

    editor.choose("Whole road")
    ui.click(point(3000, 0))
    editor.choose("Measured")
    editor.choose("Time")
    editor.drawer.locator("#edit-amount").fill("8")
    editor.press("Apply")
    editor.says("The same distance, but 1 min 20 s slower")

    editor.choose("Area")
    for corner in ((2500, -300), (3400, -300), (3000, 300)):
        ui.click(point(*corner))
    editor.choose("Slow")
    editor.press("Apply")
    editor.says("2.0 km longer to arrive within 11 min")
    expect(editor.edits).to_have_count(3)
    editor.press("Remove this edit")
    editor.says("The same distance, but 1 min 20 s slower")
    editor.press("Reset")
    expect(editor.edits).to_have_count(0)

    editor.choose("Speeds")
    editor.drawer.locator("#edit-rush").fill("1.5")
    editor.says("The same distance, but 3 min 20 s slower")
    for typed, sentence in (("108", "and 3 min 20 s quicker"), ("", "but 3 min 20 s slower")):
        editor.drawer.get_by_label("Primary road: speed limit").fill(typed)
        ui.page.keyboard.press("Tab")
        editor.says(f"The same distance, {sentence}")

    editor.choose("Roads")
    for tool, speed, slower in (("Stretch", "27", "5 min 50 s"), ("Class", "72", "4 min 35 s")):
        editor.choose(tool)
        ui.click(point(3000, 0))
        editor.choose("Limit")
        expect(ui.locator("#edit-under-rush")).to_contain_text("1.5 × comes on top")
        editor.drawer.locator("#edit-amount").fill(speed)
        ui.type_limit("20")
        editor.press("Apply")
        editor.says(f"The same distance, but {slower} slower")


def test_in_traffic_a_lower_limit_is_slower_and_a_measured_speed_is_the_whole_truth(town, open_page):
    low_window = {"width": 1366, "height": 657}
    editor = Editor(open_page(f"{link(3000)}&depart=2026-12-21T08:00", server=town, viewport=low_window))
    editor.choose("Speeds")
    for column, pace in (("speed limit", "slower"), ("measured speed", "quicker")):
        editor.drawer.get_by_label(f"Primary road: {column}").fill("35")
        editor.ui.page.keyboard.press("Enter")
        expect(editor.verdict).to_contain_text(pace)
        expect(editor.ui.locator("#edit-cost").filter(has_text=pace)).to_be_in_viewport(ratio=1)

    editor.choose("Roads")
    editor.ui.click(point(3000, 0))
    editor.choose("Limit")
    expect(editor.ui.locator("#edit-overruled")).to_be_visible()


def test_a_compared_scenario_that_matches_no_road_says_so(town, open_page):
    ui = open_page(None, server=town)
    lost, found = {"name": "Nowhere", "closed": True}, {"name": "Boulevard", "closed": True}
    for edits, words in (([lost], "^No comparison"), ([lost, found], "^No change.*no road here: 1 of 2")):
        made = ui.page.request.post(f"{town.url}api/v1/scenarios", data={"edits": edits}).json()
        ui.goto(f"{link()}&compare={made['id']}")
        expect(ui.locator("#answer-lines .edit-verdict")).to_have_text(re.compile(words))


def test_a_speed_that_the_server_never_got_leaves_its_field(editor):
    editor.ui.allow_console_error("ERR_FAILED")
    editor.choose("Speeds")
    field = editor.drawer.get_by_label("Primary road: speed limit")
    field.fill("30")
    editor.ui.page.route("**/page/edits?*", lambda route: route.abort())
    field.press("Enter")
    expect(editor.ui.locator("#edit-problem")).to_contain_text("did not answer")
    expect(field).to_have_value("")


def test_a_road_picked_by_keyboard_is_closed_with_the_next_key(editor):
    editor.ui.page.keyboard.press("Tab")
    editor.map.focus()
    cross = editor.ui.locator(".crosshair").bounding_box()
    x, y = editor.ui.pixel(point(3000, 0))
    offset = [x - cross["x"] - cross["width"] / 2, y - cross["y"] - cross["height"] / 2]
    editor.ui.evaluate("void app.map.panBy(arg, {animate: false})", offset)
    editor.ui.page.keyboard.press("Enter")
    expect(editor.drawer.get_by_label("Close", exact=True).and_(editor.ui.locator("input"))).to_be_focused()
    editor.ui.page.keyboard.press("Enter")
    editor.says("2.0 km longer to arrive within 11 min")


def test_saved_scenarios_outlast_a_reload_and_leave_other_tabs_alone(editor, town, open_page):
    ui, saved = editor.ui, editor.ui.locator("#edit-saved strong")
    editor.close_high_street()
    editor.save("Works")
    expect(saved).to_have_text(["Works"])
    ui.page.reload()
    editor.says("2.0 km longer to arrive within 11 min")
    editor.open()
    other = open_page(None, server=town)
    other.page.goto(f"{town.url}{link()}&scenario=Works")
    other.page.wait_for_url(re.compile(ui.state("scenario")))
    other.settle()
    Editor(other).choose("Scenarios")

    editor.press("Undo")
    editor.choose("Scenarios")
    editor.drawer.get_by_label("Compare with").select_option(label="Works")
    editor.says("2.0 km shorter to arrive within 11 min")
    editor.press("Rename, duplicate, export or delete")
    editor.press("Duplicate")
    expect(saved).to_have_text(["Works", "Works (2)"])
    ui.allow_console_error("409")
    editor.save("Works")
    editor.press("Replace it")
    expect(ui.locator("#edit-saved li").first).to_contain_text("No edits")
    assert other.shown_distance_km() == 6
    other.locator("#edit-saved").get_by_text("Works", exact=True).click()
    other.wait_until("state.scenario === null")

    editor.press("Rename, duplicate, export or delete")
    editor.press("Delete")
    editor.press("Delete for everyone")
    expect(saved).to_have_text(["Works (2)"])
    editor.press("Rename, duplicate, export or delete")
    editor.press("Rename")
    ui.page.keyboard.insert_text(ODD_NAME)
    ui.page.keyboard.press("Enter")
    expect(saved).to_have_text([ODD_NAME])
    editor.press("Rename, duplicate, export or delete")
    with ui.page.expect_download() as download:
        ui.locator("#edit-saved a").click()
    editor.upload("Import a scenario", "works.json", download.value.path().read_bytes())
    expect(ui.locator("#edit-status")).to_have_text(f"{ODD_NAME} · 1 edit")


def test_a_table_is_added_with_a_report_and_a_bad_one_changes_nothing(editor):
    ui = editor.ui
    editor.close_high_street()
    editor.choose("Tables")
    editor.upload("Choose a file", "jams.csv", b"name,factor\nHigh Street,1.1\nNowhere,2\n")
    expect(ui.locator("#edit-report")).to_contain_text(re.compile("Rows applied: 1.*Line 3: .*Nowhere"))
    expect(editor.edits).to_have_count(3)
    expect(ui.locator("#answer-lines")).to_contain_text("1 edit matches no road here")

    ui.allow_console_error("400")
    editor.choose("Replace them")
    editor.upload("Choose a file", "jams.csv", b"name,factor\nHigh Street,fast\n")
    expect(ui.locator("#edit-problem")).to_contain_text(re.compile("Nothing was changed.*2.*factor"))
    editor.upload("Choose a file", "jams.csv", b"name,factor\nHigh Street,1.5\n")
    editor.says("The same distance, but 3 min 20 s slower")
    with ui.page.expect_download() as download:
        editor.drawer.get_by_role("link", name="CSV").click()
    assert "High Street" in download.value.path().read_text("utf-8-sig")


def test_a_corrected_roads_table_offers_to_take_the_mistake_back(editor):
    right = editor.ui.page.request.get(f"{editor.ui.server_url}api/v1/roads").body()
    editor.choose("Tables")
    editor.upload("Choose a file", "roads.csv", right.replace(b",36,", b",32,", 1))
    expect(editor.verdict).to_contain_text("slower")
    editor.upload("Choose a file", "roads.csv", right)
    expect(editor.ui.locator("#edit-report")).to_contain_text("earlier edits stay in force: 1")
    editor.press("Replace all edits with this table")
    editor.ui.wait_until("state.scenario === null")


def test_a_link_to_an_unknown_scenario_offers_a_way_on(town, open_page):
    ui = open_page(f"{link()}&scenario={'0' * 20}", server=town)
    ui.allow_console_error("404")
    expect(ui.locator("#notice")).to_contain_text("These edits are not on this server")
    ui.press_button("Go on without edits")
    assert ui.shown_distance_km() == 4
