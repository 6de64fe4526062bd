"""What a trip must keep besides its time limit."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace

from routing.traffic.driving import BY_CAR, KINDS, Driving
from routing.trips.budgets import Budgets, read_budgets
from routing.trips.remedies import Remedy


@dataclass(frozen=True)
class MoreLimits:
    """The default is none, and is false."""

    at_most: Budgets = field(default_factory=dict)
    driving: Driving = BY_CAR

    @classmethod
    def of(
        cls,
        at_most: Mapping[str, float | str] | Iterable[str] | str | None = None,
        avoid: Iterable[str] | str | None = None,
        vehicle: str | None = None,
        **sizes: float | str | None,
    ) -> "MoreLimits":
        """Read them as people give them. `sizes` are `height`, `width` and `weight`."""
        return cls(read_budgets(at_most or ()), Driving.of(vehicle, avoid or (), **sizes))

    def __bool__(self) -> bool:
        return bool(self.at_most) or self.driving != BY_CAR

    def freer(self) -> Iterator[tuple[Remedy, "MoreLimits"]]:
        """Yield these limits without each avoidance in turn, and then for the usual car."""
        driving = self.driving
        for each in sorted(driving.avoid):
            yield Remedy("avoid", each), replace(self, driving=replace(driving, avoid=driving.avoid - {each}))
        if not driving.is_car:
            by_car = replace(driving, kind="car", vehicle=KINDS["car"])
            yield Remedy("vehicle", "car"), replace(self, driving=by_car)
