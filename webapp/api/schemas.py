"""The replies of the trip endpoints, as the OpenAPI document describes them."""

from typing import Any, Literal

from pydantic import BaseModel, Field

from routing.output import COMPASS, FRONT_EXPORTS, PHRASES, ROUTE_EXPORTS, Export


class Waypoint(BaseModel):
    """A point as it was asked for, and the place on a road where it was taken to be."""

    lat: float
    lon: float
    road_lat: float
    road_lon: float
    road_name: str | None
    road_is_closed: bool = Field(description="It lies between two junctions, on a road that is closed.")
    gap_m: float


class Stages(BaseModel):
    """The size of the DT graphs, and how long stages 1 and 2 took."""

    dt_nodes: int
    dt_graph_ms: float
    dt_graph_cached: bool
    tree_ms: float
    dt_graph_state: Literal["ready", "building", "too_large"] = Field(
        description="Unless it is `ready`, the trip was found by a search towards its destination."
    )


class Cost(BaseModel):
    """A route's distance and time."""

    distance_m: float
    time_s: float


class DrawnCost(Cost):
    """A route of the front."""

    shapes: list[int] = Field(description="The positions in `shapes` of the lines that it follows in turn.")


class LineString(BaseModel):
    """GeoJSON: longitude, then latitude."""

    type: Literal["LineString"]
    coordinates: list[list[float]]


class Step(Cost):
    """A manoeuvre, and the drive from there to the next one."""

    turn: str = Field(description=f"One of {', '.join(PHRASES)}. More may be added.")
    road_name: str | None
    heading: str | None = Field(description=f"For `depart`: one of {', '.join(COMPASS)}.")
    exit: int | None = Field(description="For `roundabout`: which exit, counting from 1.")
    instruction: str = Field(description="The step in English.")
    geometry: LineString


class Route(Cost):
    """The shortest route that meets the limit."""

    geometry: LineString
    steps: list[Step] = Field(description="Their distances and times add up to the route's.")


def _also_as(exports: dict[str, Export]) -> Any:
    return {"openapi_extra": {"content": {export.media_type: {} for export in exports.values()}}}


class _TripReply(BaseModel):
    network: str
    waypoints: list[Waypoint]
    stages: Stages


class FrontReply(_TripReply):
    """Every route that is the shortest for some limit."""

    model_config = _also_as(FRONT_EXPORTS)

    status: Literal["ok", "unreachable"]
    front: list[DrawnCost] = Field(description="Shortest and slowest first.")
    shapes: list[str] = Field(description="Encoded polylines with six decimals, which the routes share.")


class RouteReply(_TripReply):
    """The route that a limit picks. It is null unless the status is `ok`."""

    model_config = _also_as(ROUTE_EXPORTS)

    status: Literal["ok", "too_tight", "unreachable"]
    limit_s: float | None
    route: Route | None
    front: list[Cost] = Field(description="Shortest and slowest first.")
