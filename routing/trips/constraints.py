"""What a trip must keep besides its times: budgets, roads to avoid, and the rules for its vehicle."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from routing.traffic.driving import BY_CAR, Driving
from routing.trips.budgets import Budgets, read_budgets


@dataclass(frozen=True)
class Constraints:
    """Constraints beyond time. An empty one is falsy."""

    at_most: Budgets = field(default_factory=dict)
    driving: Driving = BY_CAR

    @classmethod
    def of(
        cls,
        at_most: Mapping[str, float | str] | Iterable[str] | str | None = None,
        avoid: Iterable[str] | str | None = None,
        vehicle: str | None = None,
        **sizes: float | str | None,
    ) -> "Constraints":
        """Read them as people give them. `sizes` are the vehicle's, such as `height`."""
        return cls(read_budgets(at_most or ()), Driving.of(vehicle, avoid or (), **sizes))

    def __bool__(self) -> bool:
        return bool(self.at_most) or self.driving != BY_CAR
