"""From any coordinate system to WGS 84 degrees."""

import re

import numpy as np

from routing.arrays import Floats
from routing.errors import InputError

_WGS_84 = re.compile(r"(urn:[\w:.]*|OGC:)?CRS:?84|(urn:[\w:]*)?EPSG:[\d.]*:?(4326|4979)", re.IGNORECASE)
_WIDEST_DEGREES = 30
_OLD_STYLE = re.compile(r"""\{\s*u?['"]init['"]:\s*u?['"](\w+:\d+)['"].*\}|\s*\+init=(epsg:\d+)\b.*""", re.I)
_PROJ_DICT_ITEM = re.compile(r"""['"](\w+)['"]:\s*u?['"]?([\w.,+-]*\w)""")
_NAMES_A_FILE = re.compile(
    r"""(grids|init|file|model)\s*=(?!\s*(@null|epsg:\d+)([\s"]|$))"""  # PROJ strings, inside WKT too
    r"|PARAMETERFILE|GEOIDMODEL|PROJ4_GRIDS"  # WKT
    r"|^\s*\{",  # PROJJSON, in which any parameter may be a file
    re.IGNORECASE,
)


def refuse_outside_files(crs: str, label: str) -> None:
    """PROJ opens the grids and init files that a definition names, so such a one must not reach it."""
    if _NAMES_A_FILE.search(crs):
        raise InputError(
            f"The coordinate system of {label} refers to another file: use an EPSG code.",
            reason="unknown_crs",
            name=label,
        )


def to_degrees(positions: Floats, crs: str | None, label: str) -> tuple[Floats, list[str]]:
    """Return rows of x and y as longitude and latitude, and notes. With no `crs`, they are degrees."""
    definition = _modernised(crs) if crs else None
    if definition and not _WGS_84.fullmatch(definition):
        positions = _transformed(positions, definition, label)
    elif _looks_swapped(positions):
        return positions[:, ::-1], ["The positions have latitude first, so the axes were swapped back."]
    is_on_earth = (np.abs(positions) <= (180, 90)).all(axis=1)
    if len(positions) and is_on_earth.mean() < 0.5:  # a few strays are gaps, which the report counts
        expected = f"in {crs[:40]!r}" if crs else "longitude, then latitude, in degrees"
        advice = "name their coordinate system, as in --crs EPSG:32651"
        raise InputError(
            f"The positions in {label} are not {expected}: {advice}.", reason="unknown_crs", name=label
        )
    return positions, []


def _looks_swapped(positions: Floats) -> bool:
    """Metres on a local grid may be as small as degrees, but spread over more than any road network."""
    if not len(positions) or not (np.abs(positions) <= (90, 180)).all():
        return False
    return bool((np.abs(positions[:, 1]) > 90).any() and np.ptp(positions[:, 0]) < _WIDEST_DEGREES)


def crs_text(crs: object) -> str | None:
    """Write a pyproj CRS, a code or an old geopandas dict as text."""
    if hasattr(crs, "to_wkt"):
        return str(crs.to_wkt())
    return None if crs is None else str(crs)


def _modernised(crs: str) -> str:
    """Old osmnx wrote `{'init': 'epsg:4326'}`, `+init=epsg:4326`, or a dict of PROJ parameters."""
    crs = crs.strip()
    if match := _OLD_STYLE.fullmatch(crs[:500]):
        return match[1] or match[2]
    if crs.startswith("{") and "'proj'" in crs:
        items = _PROJ_DICT_ITEM.findall(crs)
        return " ".join(f"+{key}={value}".removesuffix("=True") for key, value in items if value != "False")
    return crs


def _transformed(positions: Floats, crs: str, label: str) -> Floats:
    import pyproj

    refuse_outside_files(crs, label)
    try:
        transformer = pyproj.Transformer.from_crs(crs, "EPSG:4326", always_xy=True)
        return np.column_stack(transformer.transform(positions[:, 0].tolist(), positions[:, 1].tolist()))
    except (pyproj.exceptions.ProjError, ValueError) as error:
        advice = "name it with an EPSG code, as in --crs EPSG:32651"
        raise InputError(
            f"The coordinate system {crs[:60]!r} of {label} is unknown: {advice}.",
            reason="unknown_crs",
            name=label,
        ) from error
