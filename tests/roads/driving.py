"""Drive a network's arcs with scipy's Dijkstra, apart from the product's own search."""

import math
from itertools import pairwise

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import dijkstra


def edge_point_ids(network, edge):
    stretch, is_backward = divmod(int(edge), 2)
    ids = network.point_id[network.first_point[stretch] : network.first_point[stretch + 1]].tolist()
    return ids[::-1] if is_backward else ids


def edge_times_cs(network):
    return np.add.reduceat(network.segment_time_cs, network.first_segment[:-1]).ravel()


def junction_point_ids(network):
    first = network.first_point
    ids = np.empty(network.stretch_ends.max() + 1, np.int64)
    ids[network.stretch_ends] = network.point_id[np.column_stack((first[:-1], first[1:] - 1))]
    return ids[: network.junction_count]


class Driver:
    """Finds least-cost routes between the junctions with given point ids."""

    def __init__(self, network, *, fastest=False):
        self.network = network
        self.node_point = junction_point_ids(network)[network.node_junction]
        edge_cost = edge_times_cs(network) if fastest else np.repeat(network.stretch_length_dm, 2)
        arcs = np.column_stack((network.arc_tail, network.arc_head, network.arc_edge))
        dearest_first = arcs[np.argsort(-edge_cost[network.arc_edge])].tolist()
        self.edge = {(tail, head): edge for tail, head, edge in dearest_first}
        size = len(network.node_junction)
        costs = edge_cost[list(self.edge.values())].astype(float)
        self.matrix = coo_array((costs, np.array(list(self.edge)).T), shape=(size, size)).tocsr()

    def routes(self, start, ends, limit=math.inf):
        """Yield the cost and the point ids of the route to each end, or `(inf, [])`."""
        source = np.flatnonzero(self.node_point == start)[0]
        costs, previous = dijkstra(self.matrix, indices=source, return_predecessors=True, limit=limit)
        for end in ends:
            nodes = [min(np.flatnonzero(self.node_point == end), key=costs.__getitem__)]
            cost = costs[nodes[0]]
            while previous[nodes[-1]] >= 0:
                nodes.append(previous[nodes[-1]])
            edges = [self.edge[pair] for pair in pairwise(nodes[::-1])]
            points = [point for edge in edges for point in edge_point_ids(self.network, edge)[1:]]
            yield cost, [start, *points] if cost < math.inf else []


def drive(network, trip):
    """Spell the shortest route between two junctions of a handmade network, as `"ad"` gives `"abcd"`."""
    start, end = map(ord, trip)
    [(_, points)] = Driver(network).routes(start, [end])
    return "".join(map(chr, points)) or None
