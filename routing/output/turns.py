"""Whether a driver must be told of a junction, and what the turn there is called."""

from routing.output.forks import Branch, Fork
from routing.output.signposts import is_same_road
from routing.roads.network import Network

STRAIGHT_DEG, FORK_DEG, SLIGHT_DEG, SHARP_DEG = 25, 35, 55, 130
PLAINLY_STRAIGHTER_DEG = 30
"""Nobody strays onto a road that turns this much more than the route does."""
MAIN_ROAD_BEND_DEG = 20
"""The main road is followed even where it turns this much more than a side road."""
CLASSES = ("motorway", "trunk", "primary", "secondary", "tertiary")


def is_ramp(network: Network, way: int) -> bool:
    return network.way_highway[way].endswith("_link")


def _rank(network: Network, way: int) -> float:
    """A greater road has a lower rank. A ramp comes just after the class that it serves."""
    name = network.way_highway[way].removesuffix("_link")
    rank = CLASSES.index(name) if name in CLASSES else len(CLASSES) + (name == "service")
    return rank + is_ramp(network, way) / 2


def needs_telling(network: Network, fork: Fork) -> bool:
    """Whether a driver who just follows the road might go another way, or halt in doubt."""
    way_in, way_out, size_deg = fork.way_in, fork.taken.way, abs(fork.taken.angle_deg)
    stays = is_same_road(network, way_in, way_out)
    if fork.turns_back:
        return True
    if size_deg > SLIGHT_DEG:
        return bool(fork.others) or (fork.is_crossing and not stays and not is_ramp(network, way_in))
    joins_greater_road = _rank(network, way_out) < _rank(network, way_in) and not is_ramp(network, way_in)
    if size_deg > STRAIGHT_DEG and fork.is_crossing and joins_greater_road and not stays:
        return True
    return any(_tempts(network, fork, other) for other in fork.others)


def _tempts(network: Network, fork: Fork, other: Branch) -> bool:
    if abs(other.angle_deg) > SHARP_DEG:
        return False
    rank_in, rank_out, rank = (_rank(network, way) for way in (fork.way_in, fork.taken.way, other.way))
    stays, other_stays = (is_same_road(network, fork.way_in, way) for way in (fork.taken.way, other.way))
    is_side_road = rank > rank_out == rank_in
    if rank_out > max(rank_in, rank) or (other_stays and not stays and not is_side_road):
        return True  # the road that was followed goes the other way
    straighter_deg = abs(other.angle_deg) - abs(fork.taken.angle_deg)
    if is_ramp(network, fork.taken.way):  # ramps are alike, whatever their class
        return straighter_deg < PLAINLY_STRAIGHTER_DEG
    if is_side_road and ((stays and not other_stays) or is_ramp(network, other.way)):
        return False
    is_main = is_side_road or (rank >= rank_out and stays and not other_stays)
    return straighter_deg < (-MAIN_ROAD_BEND_DEG if is_main else PLAINLY_STRAIGHTER_DEG)


def name_turn(network: Network, fork: Fork) -> str:
    """Name the turn by its angle. Where several ways lead ahead, the side says more."""
    if fork.turns_back:
        return "u_turn"
    angle_deg = fork.taken.angle_deg
    ahead = [other.angle_deg for other in fork.others if abs(other.angle_deg) <= SLIGHT_DEG]
    sides = {"left" if angle_deg < other_deg else "right" for other_deg in ahead}
    if len(sides) == 1 and _leaves_motorway(network, fork):
        return f"exit_{sides.pop()}"
    if len(sides) == 1 and abs(angle_deg) <= FORK_DEG:
        return f"keep_{sides.pop()}"
    return name_angle(angle_deg)


def name_angle(angle_deg: float) -> str:
    """No angle makes a U-turn: a hairpin, or a road that leaves backwards, is a sharp turn."""
    size_deg, side = abs(angle_deg), "left" if angle_deg < 0 else "right"
    if size_deg <= SLIGHT_DEG:
        return "straight" if size_deg <= STRAIGHT_DEG else f"slight_{side}"
    return side if size_deg <= SHARP_DEG else f"sharp_{side}"


def _leaves_motorway(network: Network, fork: Fork) -> bool:
    def is_fast(way: int) -> bool:
        return network.way_highway[way] in CLASSES[:2]

    is_off_ramp = is_fast(fork.way_in) and is_ramp(network, fork.taken.way)
    goes_on = any(is_fast(other.way) for other in fork.others)
    return is_off_ramp and goes_on and abs(fork.taken.angle_deg) <= SLIGHT_DEG
