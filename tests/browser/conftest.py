import pytest
from playwright.sync_api import expect

from benchmarks.browser import chromium
from tests.browser.map_page import IN_TRAFFIC, TIMEOUT_MS, MapPage
from tests.browser.server import Server

DESKTOP = {"viewport": {"width": 1280, "height": 800}, "locale": "en-GB", "reduced_motion": "reduce"}
# A request to another host fails its test, and no name resolves, so it never leaves the machine.
LOOPBACK_ONLY = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"]
# With no GPU, filling the window's pixels is an eighth of a test's work. The page still has a pixel ratio
# of 1, so its canvases are whole: only the picture of the window, which no test reads, is smaller.
# A viewport of an odd size may come out a pixel larger.
SMALL_PICTURE = "--force-device-scale-factor=0.25"

expect.set_options(timeout=TIMEOUT_MS)


@pytest.fixture(scope="session")
def browser():
    with chromium(*LOOPBACK_ONLY, SMALL_PICTURE) as started:
        yield started


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """One server on the built-in network, for all tests that store nothing on it."""
    shared = Server(tmp_path_factory.mktemp("server"))
    shared.start()
    yield shared
    shared.stop()


@pytest.fixture
def start_server(tmp_path_factory):
    """`start_server(*args, env={...})` gives this test a server with an empty data folder."""
    started = []

    def start(*args, env=None, offline=True):
        own = Server(tmp_path_factory.mktemp("server"), args, env, offline)
        own.start()
        started.append(own)
        return own

    yield start
    for own in started:
        own.stop()


@pytest.fixture
def open_page(browser, request, start_server):
    """`open_page(query, server=..., **context_options)` gives a settled MapPage, or for None a blank one.

    Asking for `start_server` here closes the pages before their servers stop.
    """
    opened = []

    def open_one(query=IN_TRAFFIC, *, server=None, **options):
        url = (server or request.getfixturevalue("server")).url
        page = MapPage(browser.new_context(**DESKTOP | options).new_page(), url)
        opened.append(page)
        if query is not None:
            page.goto(query)
        return page

    yield open_one
    for page in opened:
        page.page.context.close()
    assert [fault for page in opened for fault in page.faults] == []


@pytest.fixture
def ui(open_page):
    """The page on the built-in network's example trip, with a departure."""
    return open_page()
