"""Two gunicorn workers on one data folder, behind nginx under a path prefix."""

import re
import time
from contextlib import contextmanager
from types import SimpleNamespace

import psutil
import pytest
import requests
from playwright.sync_api import expect

from tests.browser.deployed import DOCUMENTED_ADDRESS, DOCUMENTED_LOCATION, gunicorn, nginx
from tests.browser.server import POLL_S, START_TIMEOUT_S
from tests.stand_in import StandIn
from webapp.server.access import TOKEN_HEADER

TRIP = {"from": "-29.9533,-71.3395", "to": "-29.9027,-71.2519"}


def call(method, url, **options):
    with requests.Session() as session:
        session.trust_env = False
        return session.request(method, url, timeout=START_TIMEOUT_S, **options)


def eventually(find):
    deadline = time.monotonic() + START_TIMEOUT_S
    while not (found := find()):
        assert time.monotonic() < deadline
        time.sleep(POLL_S)
    return found


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder, services = tmp_path_factory.mktemp("site"), StandIn()
    with (
        gunicorn(folder, "coquimbo", services.env) as (port, master),
        nginx(folder, DOCUMENTED_LOCATION.replace(DOCUMENTED_ADDRESS, f"127.0.0.1:{port}")) as public_port,
    ):
        eventually(lambda: len(psutil.Process(master.pid).children()) == 2)
        yield SimpleNamespace(
            url=f"http://127.0.0.1:{public_port}/maps/",
            token=re.search(r"#token=(\S+)", (folder / "gunicorn.out").read_text())[1],
            workers=psutil.Process(master.pid).children(),
            services=services,
            log=folder / "gunicorn.err",
        )
    services.stop()


@contextmanager
def paused(worker):
    """So that only the other one can answer."""
    worker.suspend()
    try:
        eventually(lambda: worker.status() == psutil.STATUS_STOPPED)
        yield
    finally:
        worker.resume()


def test_a_scenario_and_a_job_of_one_worker_are_known_to_the_other(site):
    def time_s(**scope):
        return call("GET", f"{site.url}api/v1/route", params=TRIP | scope).json()["route"]["time_s"]

    def job():
        return call("GET", f"{site.url}page/jobs/{job_id}").json()

    (one, other), presenter = site.workers, {TOKEN_HEADER: site.token}
    order = {"box": "30.8,122.6,30.9,122.7"}
    site.services.answering.clear()
    with paused(other):
        made = call(
            "POST", f"{site.url}api/v1/scenarios", json={"edits": [{"everything": True, "factor": 2}]}
        )
        assert call("POST", f"{site.url}page/downloads", json=order).status_code == 403
        job_id = call("POST", f"{site.url}page/downloads", json=order, headers=presenter).json()["id"]
    assert site.services.asked.wait(START_TIMEOUT_S)
    eventually(lambda: job()["step"] == "downloading")
    with paused(one):
        assert time_s(scenario=made.json()["id"]) == pytest.approx(2 * time_s(), rel=0.001)
        assert (job()["state"], job()["step"]) == ("running", "downloading")
        assert call("POST", f"{site.url}page/jobs/{job_id}/cancel").status_code == 403
        assert call("POST", f"{site.url}page/jobs/{job_id}/cancel", headers=presenter).status_code == 204
    eventually(lambda: job()["state"] == "cancelled")

    log = site.log.read_text()
    assert f"[{one.pid}] INFO 127.0.0.1 POST /page/downloads 202" in log
    assert f"[{other.pid}] INFO 127.0.0.1 POST /page/jobs/{job_id}/cancel 204" in log
    assert site.token not in log


def test_a_visitor_edits_under_the_prefix_and_is_asked_for_the_token_to_save(site, open_page):
    ui = open_page(server=site)
    ui.allow_console_error("status of 403")
    assert ui.drawn()
    expect(ui.open_drawer("networks")).to_contain_text("Only the presenter can download", use_inner_text=True)
    drawer, dialog = ui.open_drawer("edit"), ui.page.get_by_role("dialog")
    ui.click(ui.along_route(0.5))
    drawer.get_by_role("button", name="Close to traffic").click()
    ui.wait_until("state.scenario && !state.pending")

    drawer.get_by_role("radio", name="Scenarios").check()
    expect(drawer.locator(".for-visitors")).to_be_visible()
    drawer.locator("#edit-name").fill("Closure")
    drawer.locator("#edit-name").press("Enter")
    dialog.get_by_label("Token").press("Escape")
    expect(drawer.locator("#edit-problem")).to_contain_text("Only the presenter may do this")

    drawer.locator("#edit-name").press("Enter")
    dialog.get_by_label("Token").fill("not the 令牌")
    ui.page.keyboard.press("Enter")
    expect(dialog).to_contain_text("That is not the token")
    dialog.get_by_label("Token").fill(f" {site.token} ")
    ui.page.keyboard.press("Enter")
    expect(drawer.locator("#edit-saved")).to_contain_text("Closure")
    expect(drawer.locator(".for-visitors")).to_be_hidden()
    assert [url for url in ui.requests if url.startswith("http") and not url.startswith(site.url)] == []


def test_the_presenters_link_leaves_no_trace_of_the_token(site, open_page):
    ui = open_page(f"?from={TRIP['from']}&to={TRIP['to']}#token={site.token}", server=site)
    link = ui.open_drawer("share").locator("#share-link").input_value()
    assert link.startswith(f"{site.url}?")
    assert site.token not in link + ui.evaluate("location.href")

    ui.page.reload()
    drawer = ui.open_drawer("edit")
    drawer.get_by_role("radio", name="Scenarios").check()
    drawer.locator("#edit-name").fill("As it is")
    drawer.locator("#edit-name").press("Enter")
    expect(drawer.locator("#edit-saved")).to_contain_text("As it is")
    assert not [url for url in ui.requests if site.token in url.partition("#")[0]]


def test_a_private_server_behind_a_proxy_gives_nothing_away(server, tmp_path):
    locations = (
        DOCUMENTED_LOCATION.replace(f"http://{DOCUMENTED_ADDRESS}/", server.url)
        + f"location /bare/ {{ proxy_pass {server.url}; }}"
        + f"location /new/ {{ proxy_pass {server.url}; proxy_http_version 1.1;"
        + "proxy_set_header X-Forwarded-For $remote_addr; }"
    )
    with nginx(tmp_path, locations) as port:
        replies = [
            call("DELETE", f"http://127.0.0.1:{port}/{prefix}/page/networks", headers={"Host": "maps.test"})
            for prefix in ("maps", "bare", "new")
        ]
    assert [reply.json()["error"]["code"] for reply in replies] == [
        "foreign_host",
        "not_shared",
        "not_shared",
    ]
