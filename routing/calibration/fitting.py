"""The model that best explains some drives, without straying far from a prior where they say little."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from routing.arrays import Floats
from routing.calibration.routes import Amounts, Drive, measure
from routing.cancelling import stop_if_abandoned
from routing.traffic.chance import LONG_S, REFERENCE_S, SHORTEST_S
from routing.traffic.model import (
    HOURS,
    LEAST_COSTS,
    MOST_COSTS,
    MOST_SLOWDOWN,
    NARROWING_RANGE,
    SPREAD_RANGE,
    Costs,
    TrafficModel,
)
from routing.traffic.streets import Streets

ROUNDS = 2
"""Of routing and fitting by turns, as other times make other routes the quickest."""
NOISE = 0.2
"""The usual error of one drive, in the logarithm. Larger errors count linearly, which aims at the median."""
COST_DOUBT = Costs(0.08, 0.08, 4, 6, 8, 3, 1.5, 0.7, 0.5, 1, 1.5, 10, 0.15)
"""How far each cost may be from the prior's before that weighs as much as one drive's error."""
HOUR_DOUBT, HOUR_TO_HOUR_DOUBT = 0.12, 0.035
TOWN_DOUBT = 0.4
"""Cities differ as a whole, so the delays of towns and junctions may move together."""
PRIOR_DRIVES = 30
"""The prior's spread counts as this many drives."""
PLACE_DRIVES = 800
"""In a fit to several places, none weighs more than this many drives."""

_COSTS = len(Costs._fields)
_IS_OF_TOWN = np.array(
    [not name.endswith(("factor", "share")) and name != "start_s" for name in Costs._fields]
)


def fit(prior: TrafficModel, places: Sequence[tuple[Streets, Sequence[Drive]]]) -> TrafficModel:
    """Fit one model to the drives of one or more networks."""
    model = prior
    weights = np.concatenate(
        [np.full(len(drives), min(PLACE_DRIVES / len(drives), 1)) for _, drives in places]
    )
    for _ in range(ROUNDS):
        amounts = Amounts.joined([measure(streets, model, drives) for streets, drives in places])
        routed = np.flatnonzero(amounts.distance_m > 0)
        model = fit_to_routes(prior, amounts.take(routed), weights[routed])
    return model


def fit_to_routes(prior: TrafficModel, amounts: Amounts, weights: Floats | float = 1) -> TrafficModel:
    """Fit the costs, the hours and the spread. The shares of holidays and long drives stay the prior's."""
    from scipy.optimize import least_squares

    expected_costs, expected_hours = np.array(prior.costs), np.array((*prior.weekday, *prior.weekend))

    def misfit(values: Floats) -> Floats:
        stop_if_abandoned()
        costs, hours, town = values[:_COSTS], values[_COSTS:-1], values[-1]
        error = np.log(amounts.time_s(costs, hours) / amounts.duration_s) / NOISE
        scale = np.exp(town * _IS_OF_TOWN)
        shift = (hours - expected_hours).reshape(2, HOURS)
        return np.concatenate(
            (
                error * np.sqrt(2 * weights / (1 + np.sqrt(1 + error**2))),
                (costs / scale - expected_costs) / COST_DOUBT,
                shift.ravel() / HOUR_DOUBT,
                (shift - np.roll(shift, 1, axis=1)).ravel() / HOUR_TO_HOUR_DOUBT,
                [town / TOWN_DOUBT],
            )
        )

    least, most = (*LEAST_COSTS, *[0] * 2 * HOURS, -3), (*MOST_COSTS, *[MOST_SLOWDOWN] * 2 * HOURS, 3)
    start = np.concatenate((expected_costs, expected_hours, [0]))
    doubt = (*COST_DOUBT, *[HOUR_DOUBT] * 2 * HOURS, TOWN_DOUBT)
    # The default solver's threads make it many times slower on a busy machine.
    solved = least_squares(misfit, start, bounds=(least, most), x_scale=doubt, ftol=1e-6, tr_solver="lsmr")
    found = solved.x.round(2)
    costs, hours = found[:_COSTS], found[_COSTS:-1]
    spread, narrowing = _fit_spread(prior, amounts.time_s(costs, hours), amounts.duration_s, weights)
    return replace(
        prior,
        costs=Costs._make(costs.tolist()),
        weekday=tuple(hours[:HOURS].tolist()),
        weekend=tuple(hours[HOURS:].tolist()),
        spread=spread,
        narrowing=narrowing,
    )


def _fit_spread(
    prior: TrafficModel, typical_s: Floats, real_s: Floats, weights: Floats | float
) -> tuple[float, float]:
    """Fit the 90% time alone, by its quantile loss: being late matters, and being early does not."""
    from scipy.optimize import minimize

    longer = np.log(np.clip(typical_s, SHORTEST_S, LONG_S) / REFERENCE_S)
    beyond = np.maximum(1 - LONG_S / typical_s, 0)
    expected = np.array((prior.spread, prior.narrowing))

    def loss(values: Floats) -> float:
        spread = values[0] - values[1] * longer
        stretch = (1 - beyond) * 9**spread + beyond * 9 ** (prior.long_share * spread)
        late = np.log(real_s / typical_s / stretch)
        return float((weights * np.maximum(0.9 * late, -0.1 * late)).sum())

    found = minimize(loss, expected, method="Nelder-Mead", bounds=(SPREAD_RANGE, NARROWING_RANGE)).x
    spread, narrowing = expected + (found - expected) * len(real_s) / (len(real_s) + PRIOR_DRIVES)
    return round(float(spread), 3), round(float(narrowing), 3)
