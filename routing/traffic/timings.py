"""From a traffic model, a level of traffic and a scenario's edits to the timing of a network.

What depends on neither the level nor the edits is kept with the network, so a new timing is two passes.
"""

from collections.abc import Set
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from routing.arrays import Bools, Floats, Ints
from routing.compiler import inlined, kernel
from routing.roads.network import CLOSED, CS_PER_S, Network, recent_per_network
from routing.roads.timing import Delays, Edited, Timing
from routing.roads.turning import turn_arcs_of
from routing.traffic.driving import BY_CAR, Driving
from routing.traffic.model import Costs
from routing.traffic.rules import roads_while
from routing.traffic.streets import U_TURN_S, streets_of

_MOST_TIME_CS = 2**31 - 1


class _Junctions(NamedTuple):
    """The seconds of each turn on empty roads."""

    edge_in: Ints
    wait_s: Floats
    turning_s: Floats
    is_u_turn: Bools


def timing_in_traffic(
    network: Network,
    costs: Costs,
    slowdown: float,
    edited: Edited | None = None,
    holding: Set[str] = frozenset(),
    driving: Driving = BY_CAR,
) -> Timing:
    """Return the network's times when a city's centre is slower than at night by the share `slowdown`.

    `holding` is the conditions of timed rules that hold then.
    A measured speed or time is the whole truth: nothing is added on that road, nor at its end.
    A factor multiplies the running time and the wait at the end.
    """
    streets, first = streets_of(network), network.first_segment
    limit_cs, edited, legal = roads_while(
        network, holding, edited or Edited(network.segment_time_cs), driving
    )
    if edited.limit_cs is None:
        running_s = _running_s(network, costs, frozenset(holding), driving)
    else:
        running_s = streets.running_s(costs, limit_cs, edited.limit_cs)
    is_set, factor = _as_table(edited.is_set), _as_table(edited.factor)
    jam, time_cs = 1 + slowdown * streets.edge_exposure, edited.segment_time_cs.astype(np.int32)
    _time_segments(first, running_s, jam, streets.is_driven, is_set, factor, time_cs)

    turn_cs = np.empty(len(streets.turns.edge_in), np.int32)
    _time_turns(first, _junctions(network, costs), jam, is_set, factor, turn_cs)
    start_cs = np.full(len(time_cs), round(costs.start_s * CS_PER_S), np.int16)
    start_cs *= ~(is_set[:, 0] | is_set[:, 1])
    return Timing(network, time_cs, turn_arcs_of(network, legal), Delays(streets.turns, turn_cs, start_cs))


def prepare_for_traffic(network: Network, costs: Costs) -> None:
    """Work out now what a car's timings share, which the first departure would otherwise wait for."""
    _running_s(network, costs, frozenset(), BY_CAR)
    _junctions(network, costs)
    turn_arcs_of(network, network.arcs).prepare()


@recent_per_network
def _running_s(network: Network, costs: Costs, holding: frozenset[str], driving: Driving) -> Floats:
    limit_cs = roads_while(network, holding, Edited(network.segment_time_cs), driving)[0]
    return streets_of(network).running_s(costs, limit_cs)


@recent_per_network
def _junctions(network: Network, costs: Costs) -> _Junctions:
    streets = streets_of(network)
    return _Junctions(
        streets.turns.edge_in, streets.wait_s(costs), streets.turning_s(costs), streets.is_u_turn
    )


def _as_table(values: NDArray[Any] | float) -> NDArray[Any]:
    """Turn one value for all segments into a table of one row, so that the kernels are compiled once."""
    return values if isinstance(values, np.ndarray) else np.full((1, 2), values)


@kernel
def _time_segments(
    first: Ints,
    running_s: Floats,
    jam: Floats,
    is_driven: Bools,
    is_set: Bools,
    factor: Floats,
    time_cs: Ints,
) -> None:
    """Replace each time that is not closed, measured or a ferry's. `jam` is each edge's slowing."""
    for stretch in range(len(first) - 1):
        for segment in range(first[stretch], first[stretch + 1]):
            for side in range(2):
                if (
                    is_driven[segment]
                    and not _of_step(is_set, segment, side)
                    and time_cs[segment, side] != CLOSED
                ):
                    slowed_s = running_s[segment, side] * jam[2 * stretch] * _of_step(factor, segment, side)
                    time_cs[segment, side] = min(np.rint(slowed_s * CS_PER_S), _MOST_TIME_CS)


@kernel
def _time_turns(
    first: Ints, junctions: _Junctions, jam: Floats, is_set: Bools, factor: Floats, turn_cs: Ints
) -> None:
    """Fill in each turn's wait and turning, which go by the last segment of the way in."""
    edge_in, wait_s, turning_s, is_u_turn = junctions
    for turn, edge in enumerate(edge_in):
        side = edge & 1
        segment = first[edge >> 1] if side else first[(edge >> 1) + 1] - 1
        slowing = 0 if _of_step(is_set, segment, side) else jam[edge]
        turn_s = min(turning_s[turn] * slowing, U_TURN_S) + is_u_turn[turn] * U_TURN_S
        waiting_s = wait_s[turn] * (slowing * _of_step(factor, segment, side))
        turn_cs[turn] = np.rint(waiting_s * CS_PER_S) + np.rint(turn_s * CS_PER_S)


@inlined
def _of_step(values: NDArray[Any], segment: int, side: int) -> Any:
    """Read a table that `_as_table` gave."""
    return values[min(segment, len(values) - 1), side]
