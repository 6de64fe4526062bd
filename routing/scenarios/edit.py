"""One change to the travel times: which roads, and what happens to them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from routing.scenarios import values

SELECTORS: dict[str, Callable[[str, Any], Any]] = {
    "osm_way_id": values.osm_id,
    "name": values.text,
    "highway": values.text,
    "from_node": values.osm_id,
    "stretch": values.line,
    "area": values.ring,
    "everything": values.only_true,
}
EFFECTS: dict[str, Callable[[str, Any], float]] = {
    "speed_limit_kmh": values.number_between(0.1, 1000),
    "speed_kmh": values.number_between(0.1, 1000),
    "time_s": values.number_between(0.01, 1_000_000),
    "factor": values.number_between(0.01, 1000),
    "closed": values.truth,
}
DIRECTIONS = ("forward", "backward")
"""In the order of the network's FORWARD and BACKWARD."""
_DIRECTED_SELECTORS = ("osm_way_id", "stretch")


@dataclass(frozen=True, slots=True, init=False, repr=False)
class Edit:
    """One selector and one effect, as keywords: `Edit(name="Chenhai Highway", speed_limit_kmh=60)`.

    | selector | picks |
    |---|---|
    | `osm_way_id` | That way. |
    | `name` | Every road with that name or number, in any letter case. |
    | `highway` | Every road of that class. |
    | `from_node` with `to_node` | The road from one OSM node to another, with no junction between. |
    | `stretch` | The road through these `[lon, lat]` points, which are all of its own. |
    | `area` | Every segment that touches the polygon with these `[lon, lat]` corners. |
    | `everything=True` | All roads, and no ferry. |

    `direction="forward"` or `"backward"` narrows a way or a stretch, relative to how it is drawn.

    | effect | sets |
    |---|---|
    | `speed_limit_kmh` | The speed limit. With a departure, traffic is added on top. |
    | `speed_kmh`, `time_s` | A measured speed or time. It holds whatever the limit and the traffic. |
    | `factor` | A multiple of the time. |
    | `closed` | Whether the road is closed. |

    A keyword that is None counts as absent.

    Raises:
        InputError: The keywords are not one selector and one effect, or a value is unusable.
    """

    selector: str
    target: Any
    """The selector's value. For `from_node` it is the pair of both nodes."""
    direction: str | None
    effect: str
    amount: float

    def __init__(self, /, **columns: Any) -> None:
        selector, effect = _selector_and_effect(columns)
        target = SELECTORS[selector](selector, columns[selector])
        to_node, direction = columns.get("to_node"), columns.get("direction")
        if (selector == "from_node") == (to_node is None):
            raise values.BadValueError("to_node", "and from_node go together.")
        if to_node is not None:
            target = target, values.osm_id("to_node", to_node)
        if direction is not None and selector not in _DIRECTED_SELECTORS:
            raise values.BadValueError("direction", f"goes only with {' or '.join(_DIRECTED_SELECTORS)}.")
        if direction is not None and direction not in DIRECTIONS:
            raise values.BadValueError("direction", "must be forward or backward.")
        fill = object.__setattr__
        fill(self, "selector", selector)
        fill(self, "target", target)
        fill(self, "direction", direction)
        fill(self, "effect", effect)
        fill(self, "amount", EFFECTS[effect](effect, columns[effect]))

    def __repr__(self) -> str:
        return f"Edit({', '.join(f'{column}={value!r}' for column, value in self.columns().items())})"

    def columns(self) -> dict[str, Any]:
        """Return the keywords that make this edit, which are its JSON form too."""
        if self.selector == "from_node":
            return {"from_node": self.target[0], "to_node": self.target[1], self.effect: self.amount}
        if self.direction:
            return {self.selector: self.target, "direction": self.direction, self.effect: self.amount}
        return {self.selector: self.target, self.effect: self.amount}


def _selector_and_effect(columns: dict[str, Any]) -> tuple[str, str]:
    selectors, effects = [], []
    for column, value in columns.items():
        if value is None:
            continue
        if column in SELECTORS:
            selectors.append(column)
        elif column in EFFECTS:
            effects.append(column)
        elif column not in ("to_node", "direction"):
            raise values.BadValueError(repr(column[:40]), "is no selector and no effect.")
    if len(selectors) != 1:
        raise values.not_just_one("selector", selectors, SELECTORS)
    if len(effects) != 1:
        raise values.not_just_one("effect", effects, EFFECTS)
    return selectors[0], effects[0]
