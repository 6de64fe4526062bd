import pytest

from benchmarks.peer_solvers import PEERS, Outcome, Trip, run_peer, simple_digraph
from benchmarks.peers import compare
from tests.dt.oracle import brute_force_fronts, exponential_graph, random_multigraph


def arcs_of(graph):
    return [(u, v, edge["length"], edge["travel_time"]) for u, v, edge in graph.edges(data=True)]


@pytest.mark.parametrize("peer", PEERS)
def test_a_peer_is_given_the_same_problem_with_parallel_arcs_and_zeros(peer):
    pytest.importorskip(peer)
    for seed in range(60):
        graph = random_multigraph(seed, most_nodes=6)
        simple = simple_digraph(arcs_of(graph))
        for destination, front in brute_force_fronts(graph, 0).items():
            for distance, time in front if destination else ():
                assert PEERS[peer](simple, Trip(0, destination, time))() == distance


@pytest.mark.slow
def test_a_search_past_the_cap_is_stopped_and_the_next_trip_is_still_answered():
    hopeless, easy = Trip(0, 40, limit=0), Trip(0, 1, limit=0)
    stopped, answered = run_peer("networkx", arcs_of(exponential_graph(40)), [hopeless, easy], cap_s=1)
    assert (stopped.has_timed_out, stopped.search_ms) == (True, 1000)
    assert (answered.has_timed_out, answered.distance) == (False, 1)


def test_time_outs_and_disagreements_are_counted_apart():
    outcomes = [Outcome(60, 40, 7), Outcome(60, 40, 8), Outcome(60, 40, None, has_timed_out=True)]
    figures = compare("peer", outcomes, distances=[7, 7, 7], ours_ms=[2, 2, 2], preparation_ms=8)
    assert (figures["peer_time_outs"], figures["peer_disagreements"]) == (1, 1)
    assert figures["speedup_over_peer_search"] == pytest.approx(20)
    assert figures["speedup_over_peer"] == pytest.approx(50)
    assert figures["speedup_over_peer_with_preparation"] == pytest.approx(10)
