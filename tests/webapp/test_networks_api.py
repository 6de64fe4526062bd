import osmnx
import pytest

from routing.networks.store import BUILT_IN, load_network, remove_network, save_network
from tests.roads.handmade import handmade, handmade_with_report, way
from webapp.app import create_app

ODD_NAME = '../<b>"崇明"</b> {{7*7}}'
pytestmark = pytest.mark.usefixtures("home")


def store(name, length_m):
    save_network(
        *handmade_with_report({"a": (0, 0), "b": (length_m, 0)}, way("ab"), name=name), overwrite=True
    )


def serving(network):
    return create_app(network, offline=True).test_client()


@pytest.fixture
def client():
    return serving(handmade({"a": (0, 0), "b": (500, 0)}, way("ab")))


def test_networks_are_listed_exported_and_removed(client, tmp_path):
    store(ODD_NAME, 1000)
    listed = client.get("/page/networks").json["networks"]
    origins = [(BUILT_IN, "built_in"), (ODD_NAME, "stored"), ("handmade", "file")]
    assert [(entry["name"], entry["origin"]) for entry in listed] == origins
    assert listed[1]["report"]["length_km"] == 1

    export = client.get("/page/networks/export", query_string={"network": ODD_NAME, "format": "graphml"})
    assert not set('</"{') & set(export.headers["Content-Disposition"])
    (tmp_path / "x.graphml").write_bytes(export.data)
    assert osmnx.load_graphml(tmp_path / "x.graphml").size(weight="length") == 2000

    statuses = [client.delete("/page/networks", query_string={"network": ODD_NAME}).status_code for _ in "12"]
    assert statuses == [204, 404]
    assert client.delete(f"/page/networks?network={BUILT_IN}").status_code == 400


def test_a_damaged_network_is_listed_and_can_be_removed(client, home):
    store("town", 1000)
    next(home.glob("networks/*")).write_bytes(b"cut short")
    entry = client.get("/page/networks").json["networks"][1]
    assert entry["problem"]
    assert client.delete("/page/networks", query_string={"network": entry["name"]}).status_code == 204


@pytest.mark.slow
@pytest.mark.parametrize("is_default", [True, False])
def test_a_server_notices_what_another_process_does_to_the_store(client, is_default):
    store("town", 1000)
    client = serving(load_network("town")) if is_default else client
    assert client.get("/page/network?network=town").json["road_km"] == 1
    store("town", 2000)
    assert client.get("/page/network?network=town").json["road_km"] == 2
    remove_network("town")
    assert client.get("/page/network?network=town").status_code == 404
    assert client.get("/page/network").json["name"] == (BUILT_IN if is_default else "handmade")


def test_the_page_is_told_whether_it_may_download(client, stand_in, monkeypatch):
    assert client.get("/page/networks").json["can_download"]
    monkeypatch.delenv("DTROUTE_OVERPASS_URL")
    assert not client.get("/page/networks").json["can_download"]
