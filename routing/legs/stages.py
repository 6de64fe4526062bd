"""What the paper's stages took, for one leg or a whole trip."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Stages:
    """What planning took, added up over the legs. A cached DT graph counts with the time it once took."""

    dt_nodes: int
    dt_graph_ms: float
    dt_graph_cached: bool
    tree_ms: float = 0
    dt_graph_state: Literal["ready", "skipped", "building", "too_large"] = "ready"
    """Unless it is ready, `tree_ms` went on a search towards the destination, and `dt_nodes` is progress."""

    @classmethod
    def total(cls, legs: Sequence["Stages"]) -> "Stages":
        return cls(
            dt_nodes=sum(leg.dt_nodes for leg in legs),
            dt_graph_ms=round(sum(leg.dt_graph_ms for leg in legs), 3),
            dt_graph_cached=all(leg.dt_graph_cached for leg in legs),
            tree_ms=round(sum(leg.tree_ms for leg in legs), 3),
            dt_graph_state=max(
                (leg.dt_graph_state for leg in legs), key=["ready", "skipped", "too_large", "building"].index
            ),
        )
