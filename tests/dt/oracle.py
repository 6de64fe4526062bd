"""Slow, plain answers to check the three stages against. Nothing here shares code with them."""

import random

import networkx as nx


def random_multigraph(seed, most_nodes=8):
    """Small weights make ties and weightless cycles common. Loops and parallel edges come by chance."""
    rng = random.Random(seed)
    graph = nx.MultiDiGraph()
    graph.add_nodes_from(range(rng.randint(1, most_nodes)))
    top = rng.choice([1, 2, 5, 30, 100_000])
    for _ in range(rng.randint(0, 3 * len(graph))):
        length = rng.randint(0, top)
        time = rng.choice([rng.randint(0, top), top - length])
        if rng.random() < 0.15:
            length = time = 0
        graph.add_edge(rng.randrange(len(graph)), rng.randrange(len(graph)), length=length, travel_time=time)
    return graph


def irreducible(pairs):
    pairs = set(pairs)
    return sorted(p for p in pairs if not any(q != p and q[0] <= p[0] and q[1] <= p[1] for q in pairs))


def brute_force_fronts(graph, source):
    """Add up every simple path from the source."""
    sums = {node: [] for node in graph}

    def extend(node, visited, distance, time):
        sums[node].append((distance, time))
        for _, head, edge in graph.out_edges(node, data=True):
            if head not in visited:
                extend(head, visited | {head}, distance + edge["length"], time + edge["travel_time"])

    extend(source, {source}, 0, 0)
    return {node: irreducible(pairs) for node, pairs in sums.items()}


def fixed_point_fronts(graph, source):
    """Relax every edge until nothing changes: for graphs with too many paths to list."""
    fronts = {node: [] for node in graph} | {source: [(0, 0)]}
    pending = {source}
    while pending:
        tail = pending.pop()
        for _, head, edge in graph.out_edges(tail, data=True):
            longer = [(d + edge["length"], t + edge["travel_time"]) for d, t in fronts[tail]]
            if (front := irreducible(fronts[head] + longer)) != fronts[head]:
                fronts[head] = front
                pending.add(head)
    return fronts


def check_route(graph, route, source, destination):
    """Walk the route over the graph's own edges, and add it up again."""
    assert (route.nodes[0], route.nodes[-1]) == (source, destination)
    assert len(set(route.nodes)) == len(route.nodes)
    assert [edge[:2] for edge in route.edges] == list(zip(route.nodes, route.nodes[1:], strict=False))
    assert sum(graph.edges[edge]["length"] for edge in route.edges) == route.distance
    assert sum(graph.edges[edge]["travel_time"] for edge in route.edges) == route.time


def exponential_graph(steps):
    """Each step offers a power of two as distance or as time, so all 2**steps paths are irreducible."""
    graph = nx.MultiDiGraph()
    for step in range(steps):
        graph.add_edge(step, step + 1, length=2**step, travel_time=0)
        graph.add_edge(step, step + 1, length=0, travel_time=2**step)
    return graph
