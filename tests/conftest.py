import gc
import os
from pathlib import Path

import pytest

SHARED_DATA = Path(__file__).resolve().parents[2] / "shared" / "data"

# At Python's default of 700 new objects, the collector takes a fourteenth of the tests' time.
gc.set_threshold(50_000)


def pytest_itemcollected(item):
    if "stand_in" in item.fixturenames:  # a download runs in a process of its own
        item.add_marker("slow")


@pytest.fixture(scope="session")
def shared_data():
    """The folder of real road data, which is not part of the repository."""
    if not SHARED_DATA.is_dir():
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("the real road data in ../shared/data is absent")
    return SHARED_DATA


@pytest.fixture(scope="session", autouse=True)
def _scratch_data_folder(tmp_path_factory):
    """Keep every test, and every process that one starts, out of the user's own data folder."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("DTROUTE_HOME", str(tmp_path_factory.mktemp("home")))
        yield


@pytest.fixture
def home(tmp_path, monkeypatch):
    """An empty data folder for this test alone."""
    monkeypatch.setenv("DTROUTE_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.fixture
def stand_in(monkeypatch):
    """Overpass and Nominatim on loopback, for this process and for those that it starts from now on."""
    from tests.stand_in import StandIn

    services = StandIn()
    for name, url in services.env.items():
        monkeypatch.setenv(name, url)
    yield services
    services.stop()


@pytest.fixture
def replaying(shared_data, stand_in):
    """The stand-in, with real replies in place of its made-up ones."""
    stand_in.replay(shared_data)
    return stand_in
