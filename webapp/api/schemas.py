"""The replies of the trip endpoints, as the OpenAPI document describes them."""

from typing import Any, Literal

from pydantic import BaseModel, Field

from routing.output import COMPASS, FRONT_EXPORTS, PHRASES, ROUTE_EXPORTS, Export


class Notice(BaseModel):
    """Something to know about the answer."""

    code: str = Field(description="Such as `unknown_parameter`, `moved_far` or `ferry`. More may be added.")
    message: str
    values: dict[str, str | float] = Field({}, description="What the message names, such as `road`.")


class Warned(BaseModel):
    """Any answer may have warnings."""

    warnings: list[Notice] = Field(default=[], description="What was not used. Left out if all was.")


class Window(BaseModel):
    """When a stop may start, in ISO 8601. Null leaves that end open."""

    opens: str | None
    closes: str | None


class Waypoint(BaseModel):
    """A point as it was asked for, and the place on a road where it was taken to be."""

    lat: float
    lon: float
    road_lat: float
    road_lon: float
    road_name: str | None
    road_translations: dict[str, str] = Field(description="The road's other names, in `en` and `zh`.")
    road_is_closed: bool = Field(description="It lies between two junctions, on a road that is closed.")
    gap_m: float
    stop_s: float | None = Field(None, description="How long the car stands at this via point, if it does.")
    window: Window | None = Field(None, description="This via point's window, if it has one.")
    name: str | None = Field(None, description="As it was given, or the place's name that was typed.")


class Stages(BaseModel):
    """The size of the DT graphs, and how long stages 1 and 2 took."""

    dt_nodes: int
    dt_graph_ms: float
    dt_graph_cached: bool
    tree_ms: float
    dt_graph_state: Literal["ready", "skipped", "building", "too_large"] = Field(
        description="Unless it is `ready`, the trip was found by a search towards its destination."
    )


class Cost(BaseModel):
    """A distance and a time."""

    distance_m: float
    time_s: float


class RouteCost(Cost):
    """With a departure, `time_s` is the typical time: the median. It includes stops and waits."""

    allow_s: float | None = Field(None, description="With a departure: the time at the confidence.")
    on_time_chance: float | None = Field(
        None, ge=0, le=1, description="With a departure: the chance of meeting the limit. Null without one."
    )
    uses: dict[str, float] | None = Field(
        None,
        description="With more limits or `uses`: `turns`, and metres of each other budget.",
    )


class Visit(Cost):
    """An entry of a timetable, with the leg that leads there. Its clock times are typical ones."""

    name: str
    arrive: str | None
    start: str | None = Field(description="When the stop starts, after any wait.")
    leave: str | None
    leave_by: str | None = Field(description="The latest time that keeps the later windows and the limit.")
    wait_s: float
    window: Window | None
    on_time_chance: float | None = Field(
        ge=0, le=1, description="The chance of keeping its window, or at the destination the limit."
    )
    late_s: float = Field(description="By how much it misses that at the confidence.")


class MissedVisit(Visit):
    """A via point whose window even the quickest route misses."""

    stop: int = Field(description="Its number, from 1.")


class DrawnCost(RouteCost):
    """A route of the front."""

    shapes: list[int] = Field(description="The positions in `shapes` of the lines that it follows in turn.")
    effort: list[float] = Field(
        description="For working out fuel: the sums of hours, km, km * v and km * v * v, with v in km/h."
    )
    legs: list[list[float]] = Field(
        [], description="With via points: each leg's metres and seconds of driving."
    )
    warnings: list[Notice] = Field([], description="What holds for this route alone, such as a ferry.")


class LateRoute(BaseModel):
    """The quickest route, in the form of a front of one."""

    front: list[DrawnCost]
    shapes: list[str]


class LineString(BaseModel):
    """GeoJSON: longitude, then latitude."""

    type: Literal["LineString"]
    coordinates: list[list[float]]


class Step(Cost):
    """A manoeuvre, and the drive from there to the next one."""

    turn: str = Field(description=f"One of {', '.join(PHRASES)}. More may be added.")
    road_name: str | None
    road_number: str | None = Field(description="Of a road that has a name too.")
    stays_on_road: bool = Field(description="The step before left the driver on this same road.")
    heading: str | None = Field(description=f"For `depart`: one of {', '.join(COMPASS)}.")
    exit: int | None = Field(description="For `roundabout`: which exit, counting from 1.")
    exit_number: str | None = Field(description="For `exit_left` and `exit_right`: as its sign has it.")
    towards: list[str] = Field(description="The road numbers and places that are signposted.")
    then_along: list[str] = Field(description="The long roads that the drive runs on into.")
    translations: dict[str, dict[str, str]] = Field(description="The step's road names in `en` and `zh`.")
    wait_s: float = Field(
        0, description="For `via`: the part of `time_s` that is spent waiting for the window."
    )
    turns: int | None = Field(None, description="Under a limit on turns: how many of them the step uses.")
    uncounted: str | None = Field(
        None, description="Why a turn uses none: `at_stop`, `minor_road`, `gentle` or `no_fork`."
    )
    instruction: str = Field(description="The step in English.")
    geometry: LineString


class Route(RouteCost):
    """A route that meets the limit."""

    range_s: list[float] | None = Field(
        None, description="With a departure: the two times between which eight trips in ten take."
    )
    saved_m: float = Field(description="How much shorter it is than the fastest route.")
    extra_time_s: float = Field(description="How much slower it is than the fastest route.")
    timetable: list[Visit] = Field(description="An entry for each via point and the destination.")
    geometry: LineString
    steps: list[Step] = Field(description="Their distances and times add up to the route's.")


class Traffic(BaseModel):
    """The traffic model that timed the trip."""

    id: str = Field(description="As `traffic`, it always names this model.")
    spread: float = Field(description="The logistic scale of the logarithm of a ten-minute trip's time.")
    narrowing: float = Field(description="How far `spread` falls with the logarithm of the typical time.")
    long_share: float = Field(description="The spread of driving beyond 15 minutes, over that at 15 minutes.")


class Vehicle(BaseModel):
    """In metres and tonnes."""

    kind: str
    height: float
    width: float
    length: float
    weight: float
    axle_load: float


class Remedy(BaseModel):
    """One change that gives a route."""

    limit: str = Field(description="`limit_s`, a budget's name, `avoid`, `vehicle`, `depart` or `window`.")
    value: float | str = Field(
        description="The least limit that works, what to stop avoiding, `car`, a `depart` or a `window`."
    )


def _timed(description: str) -> Any:
    return Field(None, description=f"{description} Only with `depart` or `arrive`.")


def also_as(exports: dict[str, Export]) -> Any:
    return {"openapi_extra": {"content": {export.media_type: {} for export in exports.values()}}}


class _TripReply(BaseModel):
    network: str
    waypoints: list[Waypoint]
    stages: Stages
    warnings: list[Notice]
    depart: str | None = _timed("The departure in ISO 8601. For an arrival alone, it is when to leave.")
    arrive: str | None = _timed("The departure plus the limit, or null without a limit.")
    time_zone: str | None = _timed("The IANA name of the network's zone.")
    confidence: float | None = _timed("The percentage of such trips that keep within `allow_s`.")
    traffic: Traffic | None = _timed("The model.")
    front_is_whole: bool = Field(description="Else `front` has only the fastest route and the limit's.")
    at_most: dict[str, float] | None = Field(None, description="With more limits: turns, and metres.")
    avoid: list[str] | None = Field(None, description="With more limits.")
    vehicle: Vehicle | None = Field(None, description="With more limits.")
    remedies: list[Remedy] | None = Field(
        None, description="With more limits or windows, where no route keeps them all: each is enough alone."
    )
    combined_remedies: list[list[Remedy]] | None = Field(
        None, description="Changes that are enough together."
    )
    remedies_are_complete: bool | None = Field(None, description="False if a search for one grew too large.")
    missed: list[MissedVisit] | None = Field(None, description="Where no route keeps the windows.")


class FrontReply(_TripReply):
    """Every route that is the shortest for some limit."""

    model_config = also_as(FRONT_EXPORTS)

    status: Literal["ok", "too_tight", "unreachable"] = Field(description="`too_tight` is for windows.")
    late: LateRoute | None = Field(None, description="Where no route keeps the windows.")
    limit_s: float | None = _timed("The limit that `on_time_chance` refers to.")
    front: list[DrawnCost] = Field(description="Shortest and slowest first.")
    shapes: list[str] = Field(description="Encoded polylines with six decimals, which the routes share.")


class RouteReply(_TripReply):
    """The route that a limit picks. It is null unless the status is `ok`."""

    model_config = also_as(ROUTE_EXPORTS)

    status: Literal["ok", "too_tight", "unreachable"]
    limit_s: float | None = Field(description="As it was given, or from the departure to the arrival.")
    route: Route | None = Field(description="The shortest route that meets the limit.")
    suggested: Route | None = Field(description="One that is nearly as short and much quicker, if any is.")
    fastest: Route | None = Field(None, description="With `or_fastest`, if the limit is too tight.")
    front: list[RouteCost] = Field(description="Shortest and slowest first.")
