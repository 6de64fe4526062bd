import pytest

from routing.errors import InputError
from webapp.tile_server import OPENSTREETMAP, SETTING, choose_tile_server

MIRROR = "https://{s}.tiles.example:8443/{z}/{x}/{-y}{r}.png?key=1"


def test_the_option_comes_before_the_environment_and_that_before_the_default(monkeypatch):
    monkeypatch.delenv(SETTING, raising=False)
    assert choose_tile_server().url == OPENSTREETMAP
    monkeypatch.setenv(SETTING, MIRROR)
    assert choose_tile_server().origin == "https://*.tiles.example:8443"
    assert choose_tile_server("None") is None


def test_offline_leaves_only_loopback(monkeypatch):
    monkeypatch.setenv(SETTING, MIRROR)
    assert choose_tile_server(offline=True) is None
    assert choose_tile_server("http://localhost:81/{z}/{x}/{y}", offline=True).host == "localhost"
    with pytest.raises(InputError, match=r"--offline rules out .*tiles\.example"):
        choose_tile_server(MIRROR, offline=True)


@pytest.mark.parametrize(
    "address",
    [
        "https://tiles.example/",
        "tiles.example/{z}/{x}/{y}.png",
        "https://tiles.example/{z}/{x}/{y}.png?key={key}",
        "https://tiles.example/{{z}}/{x}/{y}.png",
        "https://a; b/{z}/{x}/{y}.png",
    ],
)
def test_an_address_that_is_no_template_is_refused(address):
    with pytest.raises(InputError, match="an address like"):
        choose_tile_server(address)
