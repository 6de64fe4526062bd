import pytest

from routing.networks.store import save_network
from routing.scenarios.store import ScenarioStore
from tests.faults.stored import JAM, TOWN
from tests.roads.handmade import handmade_with_report, way
from webapp.app import create_app
from webapp.cli import main


@pytest.fixture
def stocked(home):
    """A data folder with the network `town` and the scenario `jam`."""
    save_network(*TOWN)
    ScenarioStore().save("jam", JAM)
    return home


@pytest.fixture
def client(stocked):
    """A server on other roads, which has opened nothing of the store yet."""
    lane, _ = handmade_with_report({"a": (0, 0), "b": (500, 0)}, way("ab"))
    return create_app(lane, offline=True).test_client()


@pytest.fixture
def refusal_of(capsys):
    """Run a command that must fail, and return its one line."""

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main(list(map(str, arguments)))
        (line,) = capsys.readouterr().err.splitlines()
        assert stop.value.code == 1
        return line

    return run
