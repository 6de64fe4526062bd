"""The one place that a name means, where nobody is there to pick from a list."""

from routing.errors import InputError, Notice
from routing.places.gazetteer import MOST_MATCHES, gazetteer_of
from routing.places.matches import Match
from routing.places.sites import MAIN_TOWNS
from routing.places.spelling import by_script
from routing.roads.coordinates import LatLon
from routing.roads.network import Network

LONGEST_NAME = 200


def place_named(network: Network, text: str) -> tuple[LatLon, Notice]:
    """Return the place that has this whole name or address, and a notice that says which it is.

    The notice's code is `place_name`, or `rough_place` if the map lacks the house or the town.

    Raises:
        InputError: No place has the name, or several do. It lists the candidates.
    """
    gazetteer, name, quoted = gazetteer_of(network), text.strip()[:LONGEST_NAME], text.strip()[:60]
    matches = gazetteer.called(name)
    matches = [match for match in matches if match.category in MAIN_TOWNS] or matches
    # A piece that is named in two scripts is mostly a stray part of the road that has the plain name.
    matches = [match for match in matches if len(by_script(match.name)) == 1] or matches
    if len(matches) > 1:
        raise InputError(
            f"{quoted!r} may be any of {len(matches):,} places: {_listed(matches)}. "
            "Add the town after a comma, or give the coordinates.",
            reason="ambiguous_place",
            text=quoted,
            candidates=_listed(matches),
        )
    if not matches:
        is_address = any(map(str.isdecimal, name))
        similar = _listed([match for match in gazetteer.named_like(name) if match.is_sure or is_address][:3])
        advice = f"Did you mean {similar}?" if similar else "Give a name, or coordinates such as 31.62,121.4."
        lacks = " or ".join(kind for kind in gazetteer.lacks if is_address or kind == "towns")
        raise InputError(
            f"{quoted!r} is not a position, nor the name of a place in {network.name}"
            f"{f', which has no {lacks} at all' if lacks else ''}. {advice}",
            reason="unknown_place",
            text=quoted,
            candidates=similar,
        )
    return matches[0].position, _notice(quoted, matches[0], gazetteer.lacks)


def _notice(text: str, match: Match, lacks: list[str]) -> Notice:
    """Say what the text was taken to be, and how rough that is."""
    values: dict[str, str | float] = {"text": text, "name": match.name}
    values |= {"lat": match.position.lat, "lon": match.position.lon}
    sentences = [f"{text!r} is taken to be {match}."]
    if match.missing_number and match.within_m:
        values |= {"number": match.missing_number, "within_m": match.within_m}
        missing = "addresses at all" if "addresses" in lacks else f"number {match.missing_number} there"
        sentences.append(
            f"The map has no {missing}, so the house may be up to {_distance(match.within_m)} away."
        )
    elif match.length_m:
        sentences.append(f"That is the middle of {_distance(match.length_m)} of road.")
    if match.unknown_town:
        values["town"] = match.unknown_town
        missing = "towns at all" if "towns" in lacks else match.unknown_town
        sentences.append(f"The map has no {missing}, so this may be in another town.")
    if unread := [part for part in match.unread if part != match.unknown_town]:
        sentences.append(f"Not checked: {', '.join(unread)}.")
    is_rough = match.missing_number or match.unknown_town
    return Notice("rough_place" if is_rough else "place_name", " ".join(sentences), values)


def _distance(metres: float) -> str:
    return f"{metres:.0f} m" if metres < 1000 else f"{metres / 1000:.1f} km"


def _listed(matches: list[Match]) -> str:
    more = f" or {len(matches) - MOST_MATCHES:,} more" * (len(matches) > MOST_MATCHES)
    return " or ".join(map(str, matches[:MOST_MATCHES])) + more
