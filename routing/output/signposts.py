"""What the signs say: a road's name and number, an exit's number, and where a road leads.

A network of format 1 has no tags, and so only names.
"""

import re
from functools import lru_cache

from routing.output.forks import first_way, is_along_way
from routing.roads.names import names_in, shown
from routing.roads.network import Network, once_per_network
from routing.roads.runs import Run

MOST_NUMBERS, MOST_PLACES = 2, 3
"""A driver takes in no more of a sign."""


def _plain(name: str) -> str:
    """`IP 1` and `IP1` are one road."""
    return name.replace(" ", "").casefold()


@lru_cache(maxsize=4096)
def _plain_names(name: str, aliases: tuple[str, ...]) -> frozenset[str]:
    return frozenset(_plain(each) for text in (name, *aliases) for each in names_in(text))


def _called(network: Network, way: int) -> frozenset[str]:
    return _plain_names(network.way_name[way], network.way_aliases[way])


def is_called(network: Network, way: int, name: str) -> bool:
    return _plain(name) in _called(network, way)


def is_same_road(network: Network, way: int, other: int) -> bool:
    """Whether two ways share a name or a number. Two that have neither are not known to be one road."""
    return not _called(network, way).isdisjoint(_called(network, other))


def road_number(network: Network, way: int) -> str | None:
    """Return the number of a road that has a name too."""
    numbers = (each for each in names_in(network.tags_of(way).get("ref", "")) if re.search(r"\d", each))
    number = next(numbers, "")
    return None if _plain(number) in _plain(network.way_name[way]) else number


def destinations(network: Network, run: Run) -> list[str]:
    """Return the road numbers and then the places that are signposted where a run sets off."""
    tags, side = (
        network.tags_of(first_way(network, run)),
        "forward" if is_along_way(network, run) else "backward",
    )

    def signed(key: str) -> list[str]:
        unsided = tags.get(key, "") if side == "forward" or tags.get("oneway") == "-1" else ""
        return _listed(tags.get(f"{key}:{side}", unsided))

    places = signed("destination") or signed("destination:street")
    return signed("destination:ref")[:MOST_NUMBERS] + places[:MOST_PLACES]


def exit_sign(network: Network, place: float) -> tuple[str | None, list[str]]:
    """Return the number of the exit at a junction, and where it is said to lead."""
    tags = _exits(network).get(int(place), {})
    numbers = _listed(tags.get("exit_to", ""))[:MOST_NUMBERS]
    places = _listed(tags.get("destination") or tags.get("name", ""))[:MOST_PLACES]
    unsaid = [name for name in places if not any(name in number for number in numbers)]
    return shown(tags.get("ref", "")) or None, numbers + unsaid


@once_per_network
def _exits(network: Network) -> dict[int, dict[str, str]]:
    if not (details := network.details):
        return {}
    marks = zip(details.mark_point.tolist(), details.mark_tags.tolist(), strict=True)
    is_exit = [("highway", "motorway_junction") in tags for tags in details.tag_sets]
    return {point: dict(details.tag_sets[tags]) for point, tags in marks if is_exit[tags]}


def _listed(text: str) -> list[str]:
    """Signs are tagged with bars between lanes, and often with slashes between places."""
    return [name for name in names_in(re.sub(r"\|| / ", ";", text)) if name != "none"]
