"""`--allow-origin` lets another site's page read the public API, and do no more."""

import pytest

from routing.errors import InputError
from tests.roads.handmade import handmade
from tests.webapp.test_access import FRONT, PRESENTER, ROAD, SAVED, TOKEN, refusal, writes_of
from webapp.app import create_app
from webapp.server import checked_origins

FRIEND = {"Origin": "https://friend.test", "Sec-Fetch-Site": "cross-site"}
STRANGER = FRIEND | {"Origin": "https://friend.test.other.test"}
LEAVE = "Access-Control-Allow-Origin"
MATRIX, PLACES = "/api/v1/matrix", {"sources": ["0,10"]}

pytestmark = pytest.mark.usefixtures("home")


def client_for(*origins, token=None):
    return create_app(handmade(*ROAD), offline=True, token=token, allow_origins=origins).test_client()


def preflight(client, path, method):
    return client.options(path, headers=FRIEND | {"Access-Control-Request-Method": method}).headers


def test_no_other_site_may_read_by_default():
    client = client_for()
    assert LEAVE not in client.get(FRONT, headers=FRIEND).headers
    assert LEAVE not in preflight(client, MATRIX, "POST")


def test_an_allowed_site_reads_answers_and_errors_of_the_public_api_alone():
    client = client_for("HTTPS://Friend.test:443/")
    for path in (FRONT, "/api/v1/route", "/nearest/v1/car/10,0", "/nearest/v1/car/50,0"):
        assert client.get(path, headers=FRIEND).headers[LEAVE] == FRIEND["Origin"]
        strange = client.get(path, headers=STRANGER)
        assert (LEAVE in strange.headers, "Origin" in strange.vary) == (False, True)
    for path in ("/", "/page/networks", "/page/jobs"):
        assert LEAVE not in client.get(path, headers=FRIEND).headers
    assert preflight(client, MATRIX, "POST")["Access-Control-Allow-Headers"] == "Content-Type"
    assert client.post(MATRIX, json=PLACES, headers=FRIEND).json["time_s"] == [[0]]
    assert refusal(client.post(MATRIX, json=PLACES, headers=STRANGER)) == "cross_site"
    assert refusal(client.get(FRONT, headers=FRIEND | {"Host": "friend.test"})) == "foreign_host"


@pytest.mark.parametrize("token", [None, TOKEN])
def test_even_with_every_site_allowed_none_may_write(token):
    client = client_for("*", token=token)
    assert LEAVE in client.get(FRONT, headers=STRANGER).headers
    assert LEAVE not in preflight(client, SAVED, "POST")
    for method, path in writes_of(client.application) - {("POST", MATRIX)}:
        assert refusal(client.open(path, method=method, headers=FRIEND | PRESENTER)) == "cross_site"


@pytest.mark.parametrize("text", ["friend.test", "https://friend.test/maps", "https://*.test", "null", ""])
def test_what_is_no_origin_is_refused(text):
    with pytest.raises(InputError, match="no origin"):
        checked_origins([text])
