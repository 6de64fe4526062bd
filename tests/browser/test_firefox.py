"""The main flows in Firefox, from a first visit. Marionette drives it, as Playwright needs its own build."""

import json
import os
import shutil
import subprocess
from urllib.parse import parse_qs, urlsplit

import pytest
from marionette_driver import By, Wait
from marionette_driver.keys import Keys
from marionette_driver.marionette import Marionette

from tests.browser.server import free_port

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")
TIMEOUT_S = 60
PREFERENCES = {
    # No name resolves, so nothing leaves the machine.
    "network.dns.disabled": True,
    "network.trr.mode": 5,
    "network.proxy.type": 0,
    "ui.prefersReducedMotion": 1,
    "browser.download.folderList": 2,
    "browser.download.alwaysOpenPanel": False,
}
NOTE_FAULTS = """const { dataset } = document.documentElement;
addEventListener("error", ({ message }) => (dataset.fault = message));
addEventListener("unhandledrejection", ({ reason }) => (dataset.fault = reason));"""
ON_THE_ROUTE = """const path = document.querySelector("path.route-chosen");
const along = path.getPointAtLength(path.getTotalLength() * arguments[0]);
const place = along.matrixTransform(path.getScreenCTM());
return [Math.round(place.x), Math.round(place.y)];"""


class FirefoxPage:
    """The page as a user sees it: by its elements and its address, and not by its state."""

    def __init__(self, driver):
        self.driver = driver

    def wait(self, condition):
        return Wait(self.driver, timeout=TIMEOUT_S).until(lambda _: condition())

    def find(self, selector):
        return self.wait(lambda: self.driver.find_elements(By.CSS_SELECTOR, selector))[0]

    def read(self, selector, what="textContent"):
        script = "return document.querySelector(arguments[0])?.[arguments[1]] ?? ''"
        return self.driver.execute_script(script, [selector, what])

    def says(self, selector, words):
        self.wait(lambda: words in self.read(selector))

    def distance_km(self):
        return float(self.wait(lambda: self.read(".figure.distance")).split()[0])

    def link(self):
        return parse_qs(urlsplit(self.driver.get_url()).query)

    def on_route(self, share):
        return self.driver.execute_script(ON_THE_ROUTE, [share])

    def mouse(self, x, y):
        return self.driver.actions.sequence("pointer", "mouse", {"pointerType": "mouse"}).pointer_move(x, y)

    def type(self, selector, *keys):
        field = self.find(selector)
        self.driver.execute_script("arguments[0].focus(); arguments[0].select()", [field])
        self.driver.actions.sequence("key", "keyboard").send_keys("".join(keys)).perform()

    def open_drawer(self, name):
        self.find("#more-tools").click()
        self.find(f"#toolbar [aria-controls=drawer-{name}]").click()


@pytest.fixture
def firefox(tmp_path):
    if not FIREFOX:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Firefox is not installed")
    port, profile = free_port(), tmp_path / "profile"
    profile.mkdir()
    preferences = PREFERENCES | {"marionette.port": port, "browser.download.dir": str(tmp_path)}
    lines = [f"user_pref({json.dumps(name)}, {json.dumps(value)});\n" for name, value in preferences.items()]
    (profile / "user.js").write_text("".join(lines))
    command = [FIREFOX, "--headless", "--marionette", "--no-remote", "--profile", profile]
    with subprocess.Popen(command, env=os.environ | {"HOME": str(tmp_path)}) as process:
        try:
            driver = Marionette("127.0.0.1", port)
            driver.start_session()
            driver.set_window_rect(width=1280, height=900)
            yield FirefoxPage(driver)
            driver.delete_session()
        finally:
            process.terminate()


def test_click_drag_search_limit_drawers_edit_reload_and_save(firefox, server, tmp_path):
    page = firefox
    page.driver.navigate(server.url)
    page.says(".fact.chance", "chance of arriving")
    page.driver.execute_script(NOTE_FAULTS, sandbox=None)
    example_km, (start, nearer, end) = page.distance_km(), map(page.on_route, (0.1, 0.4, 0.9))
    page.mouse(*start).click().perform()
    page.says("#notice", "place B")
    page.mouse(*end).click().perform()
    page.wait(lambda: not page.read("#notice"))
    clicked_km = page.distance_km()
    assert clicked_km < example_km
    page.mouse(end[0], end[1] - 30).pointer_down().pointer_move(
        nearer[0], nearer[1] - 30, duration=100
    ).pointer_up().perform()
    page.wait(lambda: page.distance_km() < clicked_km - 1)

    dragged_km = page.distance_km()
    page.type("#trip li:last-child input", "la serena", Keys.TAB)
    page.wait(
        lambda: page.link().get("name") == ["1=La Serena"] and abs(page.distance_km() - dragged_km) > 0.2
    )
    page.type("#limit-field", "0", Keys.ENTER)
    page.says(".fact.saved", "Fastest route")
    fastest_km = page.distance_km()
    page.find("#panel .slider input").send_keys(Keys.END)
    page.wait(lambda: page.distance_km() < fastest_km)

    page.mouse(*page.on_route(0.5)).click(button=2).perform()
    page.find("[role=menuitem][data-text='edit.closeHere']").click()
    page.find("#answer-lines .edit-verdict")
    for drawer, words in {"directions": "Arrive", "explain": "Edges kept"}.items():
        page.open_drawer(drawer)
        page.says(f"#drawer-{drawer}", words)
    page.find("#modes label:last-child").click()
    page.says(".reach-areas", "can be reached")
    page.find("#modes label").click()
    assert page.find("html").get_attribute("data-fault") is None

    scenario = page.link()["scenario"]
    page.driver.refresh()
    page.find("#answer-lines .edit-verdict")
    assert (page.link()["scenario"], page.read("#trip li:last-child input", "value")) == (
        scenario,
        "La Serena",
    )
    page.open_drawer("share")
    page.find("[data-format=gpx][href]").click()
    page.wait(lambda: any(b"</gpx>" in path.read_bytes() for path in tmp_path.glob("*.gpx")))
