"""Positions as metres east and north on a flat map, which is near enough for searching one network."""

import math
from collections.abc import Iterable

import numpy as np

from routing.arrays import Floats
from routing.roads.coordinates import METRES_PER_DEGREE, LatLon


class Plane:
    """A flat map that is true to scale at one latitude. A spot on it is a row of metres east and north."""

    def __init__(self, lat: float) -> None:
        self._metres_per_degree = np.array([math.cos(math.radians(lat)), 1]) * METRES_PER_DEGREE

    def from_degrees(self, degrees: Floats) -> Floats:
        """Return the spots of rows of longitude and latitude."""
        spots_m: Floats = degrees * self._metres_per_degree
        return spots_m

    def spots_m(self, positions: Iterable[LatLon]) -> Floats:
        return self.from_degrees(np.array([(each.lon, each.lat) for each in positions]).reshape(-1, 2))

    def position(self, spot_m: Floats) -> LatLon:
        lon, lat = (spot_m / self._metres_per_degree).tolist()
        return LatLon(lat=lat, lon=lon)


def gaps_m(spots_m: Floats, spot_m: Floats) -> Floats:
    """Return the distance from each of many spots to one."""
    gaps: Floats = np.hypot(*(spots_m - spot_m).T)
    return gaps


def least_gaps_m(spots_m: Floats, others_m: Floats) -> Floats:
    """Return the distance from each spot to the nearest of the others."""
    gaps: Floats = np.linalg.norm(spots_m[:, None] - others_m, axis=2).min(axis=1, initial=np.inf)
    return gaps
