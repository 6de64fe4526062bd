"""From the clock to a level of traffic. Levels are few, so that departures share their preparation."""

import math
from datetime import datetime, timedelta

import numpy as np

from routing.arrays import Floats
from routing.traffic.country import Country
from routing.traffic.holidays import is_holiday
from routing.traffic.model import HOURS, TrafficModel

LEVEL_RATIO = 1.035
"""In a city's centre, each level takes this much longer than the one below."""


def hour_weights(model: TrafficModel, country: Country, when: datetime) -> Floats:
    """Return how much each hour of the weekday, then of the weekend, counts at this time."""
    local = when.astimezone(country.zone)
    weights, share = np.zeros(2 * HOURS), local.minute / 60
    for later, weight in enumerate((1 - share, share)):
        days, hour = divmod(local.hour + later, HOURS)
        day = local.date() + timedelta(days)
        if model.holiday_share is not None and is_holiday(country.code, day):
            weights[HOURS + hour] += weight * model.holiday_share
        else:
            weights[HOURS * (day.weekday() in country.weekend) + hour] += weight
    return weights


def level_at(model: TrafficModel, country: Country, when: datetime) -> int:
    slowdown = hour_weights(model, country, when) @ (*model.weekday, *model.weekend)
    return round(math.log1p(slowdown) / math.log(LEVEL_RATIO))


def slowdown_of(level: int) -> float:
    return LEVEL_RATIO**level - 1
