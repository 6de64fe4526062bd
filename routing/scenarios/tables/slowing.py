"""Between the speed that was set on a road and the speed that a factor leaves of it.

The roads table shows the second, with few decimals, and must give back the first exactly.
"""

from functools import lru_cache

_DECIMALS = range(10)
_FEWEST_SHOWN = 2


@lru_cache(maxsize=4096)
def slowed_kmh(set_kmh: float, factor: float) -> float:
    """Return the current speed, with just enough decimals for `unslowed_kmh`."""
    candidates = (round(set_kmh / factor, decimals) for decimals in _DECIMALS[_FEWEST_SHOWN:])
    return next((shown for shown in candidates if unslowed_kmh(shown, factor) == set_kmh), set_kmh / factor)


@lru_cache(maxsize=4096)
def unslowed_kmh(current_kmh: float, factor: float) -> float:
    """Return the plainest speed that the factor slows to this one, as far as its decimals tell."""
    shown = next((d for d in _DECIMALS[_FEWEST_SHOWN:] if round(current_kmh, d) == current_kmh), None)
    exact = current_kmh * factor
    candidates = (round(exact, decimals) for decimals in _DECIMALS)
    return next((kmh for kmh in candidates if shown and round(kmh / factor, shown) == current_kmh), exact)
