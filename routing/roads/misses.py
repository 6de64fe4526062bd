"""Positions that miss the roads because they were copied from a Chinese map."""

import math
from collections.abc import Sequence

import numpy as np

from routing.arrays import Floats
from routing.errors import Notice
from routing.roads.coordinates import LatLon
from routing.roads.datums import Datum, is_in_mainland
from routing.roads.degrees import Degrees
from routing.roads.network import Network
from routing.roads.snapping import nearest_places

SAMPLE = 200
ROADSIDE_M = 15
"""Added to every gap, so that a few metres either way are no evidence."""
HIT_M = 40
LEAST_GAIN, LEAST_GAIN_EACH = 5, 1.4
"""How many times nearer the roads a datum must bring the positions: all multiplied, and each on average."""
_NAMES: dict[Datum, str] = {"gcj02": "Amap or Tencent", "bd09": "Baidu"}


def likelier_datums(network: Network, assumed: Sequence[LatLon]) -> list[Datum]:
    """Return the datums in which positions that were taken as WGS 84 fit the roads far better, best first."""
    distinct = list(dict.fromkeys(assumed))
    sample = distinct[:: len(distinct) // SAMPLE + 1]
    if not (sample := [each for each in sample if is_in_mainland(Degrees(each.lat, each.lon))]):
        return []
    missed_m, gains = _gaps_m(network, sample), {}
    least = max(math.log(LEAST_GAIN), len(sample) * math.log(LEAST_GAIN_EACH))
    if np.log1p(missed_m / ROADSIDE_M).sum() < least:  # no datum could gain enough
        return []
    for datum in _NAMES:
        gaps_m = _gaps_m(network, [each.meant_in(datum) for each in sample])
        gain = np.log((missed_m + ROADSIDE_M) / (gaps_m + ROADSIDE_M)).sum()
        if gain >= least and np.quantile(gaps_m, 0.75) <= HIT_M:
            gains[datum] = gain
    return sorted(gains, key=lambda datum: -gains[datum])


def datum_hints(network: Network, assumed: Sequence[LatLon]) -> list[Notice]:
    """One notice, or none."""
    return [
        Notice(
            "other_datum",
            f"The positions miss the roads, but would meet them if they came from {_NAMES[datum]}. "
            f"If they do, give the datum {datum}. If not, wgs84 silences this.",
            {"datum": datum},
        )
        for datum in likelier_datums(network, assumed)[:1]
    ]


def _gaps_m(network: Network, positions: list[LatLon]) -> Floats:
    return np.array([each.gap_m for each in nearest_places(network, positions, on_any_road=True)])
