"""The values that an edit may hold. Each check returns one form for equal values, so that they hash alike."""

import reprlib
import unicodedata
from collections.abc import Callable, Iterable
from numbers import Integral, Real
from typing import Any

import numpy as np

from routing.errors import InputError

MAX_TEXT_LENGTH = 1000
MAX_STRETCH_POINTS = 20_000
MAX_AREA_CORNERS = 2000
DECIMALS = 7
"""Of a degree, as in OpenStreetMap."""

Points = tuple[tuple[float, float], ...]
"""Longitude and latitude, in GeoJSON's order."""


class BadValueError(InputError):
    """An edit is refused because of one `column`."""

    def __init__(
        self, column: str, problem: str, *, reason: str | None = None, **values: str | float
    ) -> None:
        super().__init__(f"{column} {problem}", reason=reason, **values)
        self.column = column


def not_just_one(kind: str, found: list[str], choices: Iterable[str]) -> InputError:
    if found:
        return InputError(f"An edit has one {kind}, not {' and '.join(found)}.")
    return InputError(f"An edit needs one {kind}: {', '.join(choices)}.")


def osm_id(column: str, value: Any) -> int:
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        value = int(value)  # as pandas writes a column of ids that has gaps
    # Editors give negative ids to what is not uploaded yet. The first test spares the slow second one.
    is_whole = type(value) is int or (isinstance(value, Integral) and not isinstance(value, bool))
    if not is_whole or not 0 < abs(value) < 2**63:
        raise BadValueError(column, f"must be an OpenStreetMap id, not {reprlib.repr(value)}.")
    return int(value)


def text(column: str, value: Any) -> str:
    if not isinstance(value, str) or not 0 < len(value.strip()) <= MAX_TEXT_LENGTH:
        raise BadValueError(column, f"must be text of 1 to {MAX_TEXT_LENGTH:,} characters.")
    composed = unicodedata.normalize("NFC", value.strip())
    return composed.encode(errors="replace").decode()  # JSON cannot hold half a surrogate pair


def truth(column: str, value: Any) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise BadValueError(column, f"must be true or false, not {reprlib.repr(value)}.")
    return bool(value)


def only_true(column: str, value: Any) -> bool:
    if not truth(column, value):
        raise BadValueError(column, "must be true, or left out.")
    return True


def number_between(least: float, most: float) -> Callable[[str, Any], float]:
    def number(column: str, value: Any) -> float:
        is_number = type(value) is float or (isinstance(value, Real) and not isinstance(value, bool))
        if not is_number or not least <= value <= most:
            hint = " To shut a road, use closed." if is_number and value == 0 else ""
            wanted = f"a number from {least} to {most:,}"
            raise BadValueError(
                column,
                f"must be {wanted}, not {reprlib.repr(value)}.{hint}",
                reason="out_of_range",
                least=least,
                most=most,
            )
        return float(value)

    return number


def line(column: str, value: Any) -> Points:
    return _points(column, value, 2, MAX_STRETCH_POINTS)


def ring(column: str, value: Any) -> Points:
    return _points(column, value, 3, MAX_AREA_CORNERS)


def _points(column: str, value: Any, fewest: int, most: int) -> Points:
    try:
        points = tuple((round(lon + 0.0, DECIMALS), round(lat + 0.0, DECIMALS)) for lon, lat in value)
    except (TypeError, ValueError, OverflowError):
        points = ()
    if not fewest <= len(points) <= most:
        raise BadValueError(column, f"must be a list of {fewest} to {most:,} [lon, lat] points.")
    if not all(abs(lon) <= 180 and abs(lat) <= 90 for lon, lat in points):
        raise BadValueError(column, "has a point that is not on the earth: write [lon, lat] in degrees.")
    return tuple((float(lon), float(lat)) for lon, lat in points)
