"""The crowd benchmark notices a wrong answer."""

from benchmarks import crowd
from routing.trips.scenario_router import ScenarioRouter
from tests.roads.handmade import handmade, way
from webapp.app import create_app


def test_only_the_reply_to_another_trip_counts_as_wrong(home):
    roads = [way(ends, name=ends) for ends in ("ab", "bc", "bd")]
    network = handmade({"a": (0, 0), "b": (1000, 0), "c": (1000, 900), "d": (2000, 0)}, *roads)
    client, person = create_app(network, offline=True).test_client(), crowd._mixed_people(network)[0]
    client.post("/api/v1/scenarios", data=person.scenario.to_json())
    script = crowd._script(network, person, duration_s=2)
    for request in script:
        request.body = client.get(request.target).data
    assert crowd._count_wrong(ScenarioRouter.of(network), script) == 0

    first = script[0]
    first.body = next(
        other.body
        for other in script
        if other.source != first.source or other.destination != first.destination
    )
    assert crowd._count_wrong(ScenarioRouter.of(network), script) == 1
