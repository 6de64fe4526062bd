"""Who may do what, on a private server and on a shared one."""

import io
import json
import logging
import random
import re
import select
import socket
from concurrent.futures import ThreadPoolExecutor

import pytest

from routing.errors import InputError, StorageError
from routing.networks.store import save_network, stored_networks
from routing.scenarios.store import ScenarioStore
from tests.importing.saving import save_geojson, save_shapefile, zipped
from tests.roads.handmade import handmade, handmade_with_report, raw_roads, way
from tests.webapp.test_jobs_api import ended
from webapp.app import create_app
from webapp.server.access import TOKEN_HEADER
from webapp.server.logs import GuardedFormatter
from webapp.server.tokens import FILE_NAME, presenter_token

ROAD = ({"a": (0, 0), "b": (1000, 0)}, way("ab"))
TOKEN = "the-token-of-these-tests"
PRESENTER = {TOKEN_HEADER: TOKEN}
FRONT = "/api/v1/front?from=0,10&to=0,10.005"
SAVED, SAVING = "/api/v1/saved-scenarios", {"name": "x", "scenario": None}


@pytest.fixture
def private(home):
    return create_app(handmade(*ROAD), offline=True).test_client()


@pytest.fixture
def shared(home):
    return create_app(handmade(*ROAD), offline=True, token=TOKEN).test_client()


def refusal(reply):
    return reply.json["error"]["code"] if reply.status_code == 403 else None


def writes_of(app):
    return {
        (method, re.sub("<.*?>", "1", rule.rule))
        for rule in app.url_map.iter_rules()
        for method in rule.methods - {"GET", "HEAD", "OPTIONS"}
    }


def test_a_private_server_answers_to_loopback_names_only(private):
    for host in ("localhost:8000", "127.0.0.1", "[::1]:8000", "LOCALHOST", "map.localhost"):
        assert private.get(FRONT, headers={"Host": host}).status_code == 200
    for host in ("other.test", "127.0.0.1.other.test", "localhost.test", "other.test@localhost", "[", ""):
        for path in ("/", FRONT, "/static/logo.svg"):
            assert refusal(private.get(path, headers={"Host": host})) == "foreign_host", host


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "http://other.test"},
        {"Origin": "http://localhost:81"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
    ],
)
def test_no_write_comes_from_another_site(private, shared, headers):
    for client in (private, shared):
        for method, path in writes_of(client.application):
            assert refusal(client.open(path, method=method, headers=headers | PRESENTER)) == "cross_site"
        assert client.get("/", headers=headers).status_code == 200, "a link to the page may be anywhere"


@pytest.mark.parametrize(
    "sign",
    [
        {"headers": {"X-Forwarded-For": "127.0.0.1"}},
        {"headers": {"Origin": "https://maps.test", "Sec-Fetch-Site": "same-origin"}},
        {"environ_overrides": {"SERVER_PROTOCOL": "HTTP/1.0"}},
    ],
)
def test_a_private_server_trusts_no_one_who_came_through_a_proxy(private, sign):
    assert refusal(private.post(SAVED, json=SAVING, **sign)) == "not_shared"
    assert private.post(SAVED, json=SAVING, headers={"Origin": "http://localhost"}).status_code == 201


def test_every_write_needs_the_token_but_those_of_visitors(shared):
    shared.application.add_url_rule("/page/added-later", "later", lambda: "", methods=["PUT"])
    writes = writes_of(shared.application)

    def admitted(headers):
        replies = {write: shared.open(write[1], method=write[0], headers=headers) for write in writes}
        return {write for write, reply in replies.items() if not refusal(reply)}

    paths = (
        "/api/v1/matrix",
        "/api/v1/rounds",
        "/api/v1/scenarios",
        "/api/v1/scenarios/table",
        "/page/edits",
        "/page/selection",
    )
    paths += ("/page/table", "/page/fleet/trips", "/page/fleet/handout")  # these store nothing
    paths += (
        "/page/rounds/baseline",
        "/page/rounds/file",
        "/page/rounds/open",
        "/page/rounds/plan",
        "/page/rounds/progress",
        "/page/rounds/read",
        "/page/rounds/sheet",
        "/page/rounds/time",
        "/page/reach/places",
    )
    for headers in ({}, {TOKEN_HEADER: ""}, {TOKEN_HEADER: TOKEN[:-1]}, {TOKEN_HEADER: "é"}):
        assert admitted(headers) == {("POST", path) for path in paths}
    assert admitted(PRESENTER) == writes
    assert shared.get(FRONT, headers={"Host": "maps.test"}).json["status"] == "ok"


def test_large_scenarios_leave_room_for_small_ones_and_visitors_for_the_presenter(shared):
    shared.application.extensions["dtroute"].scenarios.store = ScenarioStore(quota_bytes=400_000)
    chance = random.Random(1)

    def add(count, headers=None):
        edits = [{"osm_way_id": chance.randrange(1, 10**9), "closed": True} for _ in range(count)]
        return shared.post("/api/v1/scenarios", json={"edits": edits}, headers=headers)

    replies = [add(200) for _ in range(90)]
    assert replies[0].status_code == 201
    assert (replies[-1].status_code, replies[-1].json["error"]["code"]) == (507, "over_quota")
    assert add(2).status_code == 201
    assert add(2000, PRESENTER).status_code == 201
    table = "osm_way_id,closed\n" + "".join(f"{chance.randrange(1, 10**9)},yes\n" for _ in range(500))
    assert shared.post("/api/v1/scenarios/table", data=table).status_code == 507
    edits = [{"osm_way_id": chance.randrange(1, 10**9), "closed": True} for _ in range(500)]
    assert shared.post("/page/edits", json={"last": edits}).status_code == 507


def test_workers_that_start_together_agree_on_the_token(home, monkeypatch):
    with ThreadPoolExecutor(8) as pool:
        assert len(set(pool.map(lambda _: presenter_token(), range(8)))) == 1
    (home / FILE_NAME).write_text("")
    with pytest.raises(InputError, match=FILE_NAME):
        presenter_token()
    monkeypatch.setenv("DTROUTE_HOME", str(home / FILE_NAME / "under a file"))
    with pytest.raises(StorageError, match="set DTROUTE_TOKEN"):
        presenter_token()
    monkeypatch.setenv("DTROUTE_TOKEN", TOKEN)
    assert presenter_token() == TOKEN


def test_the_log_holds_no_token_and_no_line_of_the_callers(shared, caplog):
    def fail(text):
        raise RuntimeError(text)

    shared.application.add_url_rule("/fail/<text>", "fail", fail)
    caplog.handler.setFormatter(GuardedFormatter(TOKEN))
    with caplog.at_level(logging.INFO, "dtroute"):
        shared.get(FRONT)
        shared.post(f"{SAVED}?private=place", json=SAVING)
        shared.get(f"/fail/{TOKEN}%0A2026-01-01 forged%0D%1B[2J%E2%80%A8forged")
    starts = [line for line in caplog.text.splitlines() if not line.startswith("    ")]
    assert len(starts) == len(caplog.records) == 3
    assert f"127.0.0.1 POST {SAVED} 403 token_needed" in starts[0]
    assert "RuntimeError: [token]" in caplog.text
    assert not [text for text in (TOKEN, "\x1b", "private=") if text in caplog.text]


@pytest.fixture
def address():
    """A loopback address that must get no call."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        yield f"http://127.0.0.1:{listener.getsockname()[1]}/x"
        assert not select.select([listener], [], [], 0)[0]


def test_a_name_in_a_request_is_never_a_path_or_an_address(private, home, tmp_path, address, stand_in):
    save_network(*handmade_with_report(*ROAD, name="kept"))
    (stored,) = home.glob("networks/*.network")
    roads, edits = save_geojson(raw_roads(*ROAD), tmp_path), tmp_path / "edits.json"
    edits.write_text(json.dumps({"edits": []}))
    names = [roads, edits, stored, stored.with_suffix(""), f"../networks/{stored.stem}", "../../map.geojson"]
    for name in [*names, roads.as_uri(), address, f"/vsicurl/{address}", "chongming"]:
        for key in ("network", "scenario"):
            query = {"from": "0,10", "to": "0,10.005", key: str(name)}
            assert private.get("/api/v1/front", query_string=query).status_code in (400, 404), query
        assert private.delete("/page/networks", query_string={"network": str(name)}).status_code in (400, 404)
    assert private.get(f"{FRONT}&network=kept").status_code == 200
    assert stand_in.requests == []
    for path in ("/static/../pyproject.toml", "/static/%2e%2e/pyproject.toml", "/leaflet/../__init__.py"):
        assert private.get(path).status_code == 404


@pytest.mark.slow
def test_an_upload_reaches_no_other_path_or_address(private, home, tmp_path, address):
    raw = raw_roads(*ROAD)
    layers = "".join(
        f'<OGRVRTLayer name="map"><SrcDataSource>{source}</SrcDataSource></OGRVRTLayer>'
        for source in (save_geojson(raw, tmp_path), f"/vsicurl/{address}")
    )
    save_shapefile(raw, tmp_path)
    members = {f"{tmp_path}/escaped{end}": (tmp_path / f"map{end}").read_bytes() for end in (".shp", ".shx")}
    members |= {f"{tmp_path}/escaped{end}": (tmp_path / f"map{end}").read_bytes() for end in (".dbf", ".prj")}
    uploads = {
        "virtual.gpkg": f"<OGRVRTDataSource>{layers}</OGRVRTDataSource>".encode(),
        "entity.osm": f'<!DOCTYPE osm [<!ENTITY e SYSTEM "{address}">]><osm version="0.6">&e;</osm>'.encode(),
        "../../zipped.zip": zipped(tmp_path / "a.zip", members).read_bytes(),
    }
    virtual, entity, archive = (
        ended(private, private.post("/page/imports", data={"file": (io.BytesIO(content), name)}))
        for name, content in uploads.items()
    )
    assert "no GeoPackage" in virtual["error"]["message"]
    assert "entities" in entity["error"]["message"]
    assert [entry.name for entry in stored_networks()] == [archive["name"]] == ["zipped"]
    assert not [*tmp_path.rglob("escaped*"), *tmp_path.rglob("zipped.zip")]


def test_only_the_servers_own_scripts_may_run(private):
    replies = [private.get("/") for _ in range(2)]
    policies = [reply.headers["Content-Security-Policy"] for reply in replies]
    (nonce,) = re.findall(r"script-src 'self' 'nonce-([\w-]+)';", policies[0])
    assert "unsafe" not in policies[0]
    assert nonce not in policies[1]
    assert [tag for tag in re.findall("<script[^>]*>", replies[0].text) if "src=" not in tag] == [
        f'<script nonce="{nonce}" type="module">',
        f'<script nonce="{nonce}">',
    ]


def test_the_openapi_document_covers_the_public_api_alone(shared):
    document = shared.get("/api/v1/openapi.json").json
    rules = {rule.rule for rule in shared.application.url_map.iter_rules()} - {"/api/v1/openapi.json"}
    assert set(document["paths"]) == {rule for rule in rules if rule.startswith("/api/v1/")}
    assert "security" in document["paths"][SAVED]["post"]
    assert "security" not in document["paths"]["/api/v1/scenarios"]["post"]
