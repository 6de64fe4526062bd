"""The public matrix endpoint."""

from dataclasses import fields
from typing import Any

import flask
import numpy as np
from flask_openapi3.blueprint import APIBlueprint
from pydantic import BaseModel, ConfigDict, Field

from routing.batch import plan_matrix
from routing.errors import BudgetError, InputError
from routing.roads import LatLon, PositionReader
from routing.trips import place_finder, read_position
from webapp.api.queries import ScenarioQuery, TimedQuery
from webapp.api.replies import ERRORS, json_reply
from webapp.api.schemas import Warned
from webapp.api.unused import warn
from webapp.server import is_presenter

MAX_REQUEST_PLACES = 5000
"""Of the sources, and of the destinations."""
MAX_REQUEST_PAIRS = 1_000_000
MAX_VISITOR_PAIRS = 62_500

Figures = list[list[float | None]]

blueprint = APIBlueprint("matrix", __name__, url_prefix="/api/v1", abp_responses=ERRORS)


class Point(BaseModel):
    """A position in degrees."""

    lat: float
    lon: float


class MatrixBody(TimedQuery):
    """Two lists of places, and one limit for every pair."""

    model_config = ConfigDict(coerce_numbers_to_str=True)

    sources: list[str | Point] = Field(
        min_length=1,
        description="Each is a point, `LAT,LON`, or the whole name of a place on the network.",
        examples=[["-29.9533,-71.3395", "-29.9027,-71.2519"]],
    )
    destinations: list[str | Point] | None = Field(
        None, min_length=1, description="The default is `sources`."
    )
    limit_s: float | None = Field(
        None, ge=0, allow_inf_nan=False, description="Seconds for each trip, inclusive. None: no limit."
    )
    datum: str | None = Field(None, description="How the positions are meant: `wgs84`, `gcj02` or `bd09`.")


class MatrixReply(Warned):
    """Each array has a row for each source and a column for each destination. Null marks no such route."""

    network: str
    distance_m: Figures = Field(description="Of the shortest route within the limit.")
    time_s: Figures = Field(description="Of the same route. With a departure, it is the typical time.")
    allow_s: Figures | None = Field(None, description="With a departure: its time at the confidence.")
    fastest_distance_m: Figures
    fastest_time_s: Figures
    fastest_allow_s: Figures | None = Field(None, description="With a departure.")
    from_gap_m: list[float] = Field(description="A single list: from each source to the road.")
    to_gap_m: list[float] = Field(description="A single list: from each destination to the road.")


def require_small_matrix(sources: int, destinations: int) -> None:
    """Refuse a matrix that is too large for this request, before any work is done on it."""
    if (places := max(sources, destinations)) > MAX_REQUEST_PLACES:
        raise BudgetError(f"A list may have {MAX_REQUEST_PLACES:,} places, not {places:,}: split it.")
    who, most = ("A request", MAX_REQUEST_PAIRS) if is_presenter() else ("A visitor", MAX_VISITOR_PAIRS)
    if (pairs := sources * destinations) > most:
        raise BudgetError(f"{who} may ask for {most:,} pairs, not {pairs:,}: split a list.")


@blueprint.post("/matrix", responses={200: MatrixReply})
def matrix(query: ScenarioQuery, body: MatrixBody) -> flask.Response:
    """The shortest route within the limit, and the fastest, from each source to each destination."""
    require_small_matrix(len(body.sources), len(body.destinations or body.sources))
    for name, value in query.model_dump(exclude_none=True).items():
        if getattr(body, name) not in (None, value):
            raise InputError(f"The query and the body name a different {name}: give it once.")
        setattr(body, name, value)
    router = body.router()
    reader = PositionReader.of(body.datum, place_finder(router.network))
    sources = _positions("sources", body.sources, reader)
    destinations = _positions("destinations", body.destinations, reader) if body.destinations else sources
    found = plan_matrix(
        router, sources, destinations, body.times(body.limit_s), body.constraints(), reader=reader
    )
    warn(found.warnings)
    parts: dict[str, Any] = {field.name: getattr(found, field.name) for field in fields(found)}
    arrays = {name: part.tolist() for name, part in parts.items() if isinstance(part, np.ndarray)}
    return json_reply({"network": router.network.name, **arrays})


def _positions(name: str, places: list[str | Point], reader: PositionReader) -> list[LatLon]:
    positions = []
    for number, place in enumerate(places):
        try:
            given = place if isinstance(place, str) else LatLon(lat=place.lat, lon=place.lon)
            positions.append(read_position(given, reader)[0])
        except InputError as error:
            raise InputError(f"{name}.{number}: {error}") from error
    return positions
