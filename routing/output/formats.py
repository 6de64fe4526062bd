"""Every form of a route and of a front, by name. A file is bytes, and what is only printed is text."""

from collections.abc import Callable

import orjson

from routing.output.answers import front_answer, route_answer
from routing.output.exports import FRONT_EXPORTS, ROUTE_EXPORTS
from routing.output.prose import front_text, route_text
from routing.trips.trip import Trip

ROUTE_FORMATS: dict[str, Callable[[Trip, float | None, bool], bytes | str]] = {
    "text": route_text,
    "json": lambda trip, limit_s, or_fastest: orjson.dumps(route_answer(trip, limit_s, or_fastest)).decode(),
    **{name: export.write for name, export in ROUTE_EXPORTS.items()},
}
FRONT_FORMATS: dict[str, Callable[[Trip], bytes | str]] = {
    "text": front_text,
    "json": lambda trip: orjson.dumps(front_answer(trip)).decode(),
    **{name: export.write for name, export in FRONT_EXPORTS.items()},
}
