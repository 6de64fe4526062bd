"""A page that is opened while the real server has no room for it."""

import threading
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

from playwright.sync_api import expect

from routing.trips import ScenarioRouter
from tests.webapp.test_overload import FRONT, ask, served
from webapp.server import lanes


def test_the_page_says_so_and_fills_in_by_itself(open_page, monkeypatch):
    monkeypatch.setitem(lanes.MAX_WORK, "trips", lanes.Bounds(at_once=1, waiting=8, wait_s=0.2))
    began, released, plan = threading.Event(), threading.Event(), ScenarioRouter.plan

    def held_up(*arguments):
        began.set()
        released.wait(60)
        return plan(*arguments)

    with served() as server, ThreadPoolExecutor(1) as pool:
        monkeypatch.setattr(ScenarioRouter, "plan", held_up)
        pool.submit(ask, server, FRONT)
        assert began.wait(60)
        ui = open_page(None, server=SimpleNamespace(url=f"http://127.0.0.1:{server.effective_port}/"))
        ui.allow_console_error("status of 503")
        ui.goto("?from=0,10&to=0,10.005")
        expect(ui.locator("#notice")).to_contain_text("The server is busy")

        released.set()
        expect(ui.locator(".answer")).to_be_visible()
        expect(ui.locator("#notice")).to_be_empty()
        expect(ui.locator(".leaflet-roads-pane .leaflet-tile-loaded").first).to_be_attached()
        ui.page.close()
