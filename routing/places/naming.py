"""The one place that a name means, where nobody is there to pick from a list."""

from routing.errors import InputError, Notice
from routing.places.gazetteer import MOST_MATCHES, gazetteer_of
from routing.places.matches import Match
from routing.places.sites import MAIN_TOWNS
from routing.roads.coordinates import LatLon
from routing.roads.network import Network

LONGEST_NAME = 200


def place_named(network: Network, text: str) -> tuple[LatLon, Notice]:
    """Return the place that has this whole name, and a notice that says which it is.

    Raises:
        InputError: No place has the name, or several do. It lists the candidates.
    """
    gazetteer, name, quoted = gazetteer_of(network), text.strip()[:LONGEST_NAME], text.strip()[:60]
    matches = gazetteer.called(name)
    matches = [match for match in matches if match.category in MAIN_TOWNS] or matches
    if len(matches) > 1:
        raise InputError(
            f"{quoted!r} may be any of {len(matches):,} places: {_listed(matches)}. "
            "Add the town after a comma, or give the coordinates.",
            reason="ambiguous_place",
            text=quoted,
            candidates=_listed(matches),
        )
    if not matches:
        similar = _listed([match for match in gazetteer.named_like(name) if match.is_sure][:3])
        advice = f"Did you mean {similar}?" if similar else "Give a name, or coordinates such as 31.62,121.4."
        raise InputError(
            f"{quoted!r} is not a position, nor the name of a place in {network.name}. {advice}",
            reason="unknown_place",
            text=quoted,
            candidates=similar,
        )
    position = matches[0].position
    values: dict[str, str | float] = {"text": quoted, "name": matches[0].name}
    values |= {"lat": position.lat, "lon": position.lon}
    return position, Notice("place_name", f"{quoted!r} is taken to be {matches[0]}.", values)


def _listed(matches: list[Match]) -> str:
    more = f" or {len(matches) - MOST_MATCHES:,} more" * (len(matches) > MOST_MATCHES)
    return " or ".join(map(str, matches[:MOST_MATCHES])) + more
