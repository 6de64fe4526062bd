"""The way into road routing from Python."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from routing.batch.matrix import Matrix, plan_matrix
from routing.errors import InputError
from routing.legs.finder import LegCache
from routing.reach import (
    REACH_FORMATS,
    PlaceList,
    ReachQuestion,
    plan_reach,
    reach_file,
    reach_frame,
    read_points,
    read_reach_places,
)
from routing.roads.coordinates import LatLon, PositionReader
from routing.roads.network import Network
from routing.rounds import PLAN_FORMATS, Plan, RoundsOptions, Sheet, plan_day, read_day
from routing.scenarios.scenario import Scenario
from routing.scenarios.tables.files import EditsRead, read_edits, write_roads
from routing.tables.saving import check_output, format_by_ending, save
from routing.traffic import Times, load_model
from routing.traffic.clock import When
from routing.traffic.model import TrafficModel
from routing.trips.constraints import Constraints
from routing.trips.itinerary import Itinerary
from routing.trips.positions import Position, place_finder, read_position
from routing.trips.scenario_router import ScenarioRouter
from routing.trips.trip import Trip
from routing.trips.windows import GivenWindow

if TYPE_CHECKING:
    import geopandas
    import networkx


class Router:
    """A road network under a scenario. Make one with `open`, `from_place` or `from_osmnx`.

    It keeps the DT graphs of recent sources, so trips from one source are cheap. Threads may share it.
    """

    def __init__(
        self, network: Network, scenario: Scenario | None = None, cache: LegCache | None = None
    ) -> None:
        self._network, self._cache = network, cache or LegCache()
        self._router = ScenarioRouter.of(network, scenario, self._cache)
        self.scenario = self._router.scenario
        self.unmatched = [self.scenario.edits[position] for position in self._router.unmatched]
        """The scenario's edits that select no road of this network."""

    def __repr__(self) -> str:
        return f"<Router on {self._network.name!r} with {len(self.scenario.edits):,} edits>"

    @classmethod
    def open(cls, network: str | PathLike[str] | None = None) -> "Router":
        """Open a stored name, a preset or a road file. None is the built-in network."""
        from routing.networks.opening import open_network

        return cls(open_network(Path(network) if isinstance(network, PathLike) else network))

    @classmethod
    def from_place(cls, place: str, *, match: int = 1) -> "Router":
        """Download the roads of a place and store them under the name `place`. Later calls open that copy.

        `match` counts from 1 among the places of that name which have an outline, best first.
        """
        from routing.networks.download.areas import search_areas
        from routing.networks.jobs.downloads import download
        from routing.networks.presets import PRESETS
        from routing.networks.store import is_taken

        name = place if match == 1 else f"{place} {match}"
        if name not in PRESETS and not is_taken(name):
            matches = search_areas(place, offline=False)
            if not 1 <= match <= len(matches):
                raise InputError(f"There is no match {match}: the search found {len(matches)}.")
            download(matches[match - 1][1], name, offline=False)
        return cls.open(name)

    @classmethod
    def from_osmnx(
        cls, graph: "networkx.Graph[Any]", *, store_as: str | None = None, overwrite: bool = False
    ) -> "Router":
        """Take the roads of an osmnx graph, with its own `length` and `travel_time` where it has them.

        The graph may be simplified or not, and projected or not. With `store_as`, the roads are also
        stored under that name, which `dtroute serve` then takes. A name in use is refused unless `overwrite`.
        """
        from routing.importing.building import build_network
        from routing.importing.sources.graph import read_graph
        from routing.networks.store import checked_name, save_network

        name = "the graph" if store_as is None else checked_name(store_as)
        network, report = build_network(read_graph(graph), name=name)
        if store_as is not None:
            save_network(network, report, overwrite=overwrite)
        return cls(network)

    def plan(
        self,
        source: Position,
        destination: Position,
        via: Sequence[Position] = (),
        *,
        stops_s: Sequence[float] | float = (),
        windows: Sequence[GivenWindow] = (),
        names: Sequence[str | None] = (),
        depart: When | None = None,
        arrive: When | None = None,
        limit_s: float | None = None,
        confidence: float | None = None,
        traffic: str | None = None,
        datum: str | None = None,
        at_most: Mapping[str, float | str] | Iterable[str] | None = None,
        avoid: Iterable[str] | None = None,
        vehicle: str | None = None,
        height: float | str | None = None,
        width: float | str | None = None,
        length: float | str | None = None,
        weight: float | str | None = None,
        axle_load: float | str | None = None,
    ) -> Trip:
        """Find every route that is the shortest for some time limit, through the `via` points in order.

        With `depart` or `arrive`, times are those that real cars keep, and a limit holds at the `confidence`:
        90% unless given. A datetime without a zone is on the network's clock. Any two of `depart`, `arrive`
        and `limit_s` give the third. `traffic` names a calibrated model, and `stops_s` is how long the car
        stands at the via points: one time for each, or one for all. `datum` says how the positions are
        meant: `wgs84`, `gcj02` or `bd09`. The trip is in WGS 84.

        `windows` has an entry for each via point: when the stop may start, as `"09:00-09:30"`, `"-11:00"`,
        a pair of times or None. Every route keeps them all at the confidence, and waits where it is early.
        `names` has one for each point from the source on, for the routes' timetables.

        `at_most` holds budgets for the whole trip, as `{"turns": 8, "toll": 3000}` with distances in metres.
        `avoid` has any of tolls, motorways, ferries and unpaved. `vehicle` is car, van or lorry, and its
        `height`, `width` and `length` are metres. Its `weight` and `axle_load` are tonnes.

        Raises:
            InputError: A position or a time is malformed, a name fits no place or several, or a position is
                far from every road.
            NotFoundError: There is no such traffic model.
            BudgetError: The search needs too many dt nodes.
        """
        times = Times(
            depart=depart, arrive=arrive, limit_s=limit_s, confidence=confidence, traffic=_model(traffic)
        )
        itinerary = Itinerary.parse(
            self._network,
            (source, *_several(via), destination),
            times,
            Constraints.of(
                at_most,
                avoid,
                vehicle,
                height=height,
                width=width,
                length=length,
                weight=weight,
                axle_load=axle_load,
            ),
            stops_s=stops_s,
            windows=windows,
            names=names,
            datum=datum,
        )
        needs_whole_front = limit_s is None and not itinerary.via
        return self._router.plan(itinerary if needs_whole_front else itinerary.for_its_limit())

    def matrix(
        self,
        sources: Iterable[Position],
        destinations: Iterable[Position] | None = None,
        *,
        limit_s: float | None = None,
        depart: When | None = None,
        arrive: When | None = None,
        confidence: float | None = None,
        traffic: str | None = None,
        datum: str | None = None,
        avoid: Iterable[str] | None = None,
        vehicle: str | None = None,
        height: float | str | None = None,
        width: float | str | None = None,
        length: float | str | None = None,
        weight: float | str | None = None,
        axle_load: float | str | None = None,
        fronts: bool = False,
    ) -> Matrix:
        """Find the shortest route within the limit from each source to each destination, or to each source.

        With no limit that is the shortest of all: the quickest route's time is `fastest_time_s`. `fronts`
        keeps every best route of each pair. The other arguments and the errors are those of `plan`, but
        `arrive` needs `depart` or `limit_s`.
        """
        times = Times(
            depart=depart, arrive=arrive, limit_s=limit_s, confidence=confidence, traffic=_model(traffic)
        )
        constraints = Constraints.of(
            None,
            avoid,
            vehicle,
            height=height,
            width=width,
            length=length,
            weight=weight,
            axle_load=axle_load,
        )
        reader = PositionReader.of(datum, place_finder(self._network))
        starts = [read_position(each, reader)[0] for each in _several(sources)]
        ends = (
            starts
            if destinations is None
            else [read_position(each, reader)[0] for each in _several(destinations)]
        )
        return plan_matrix(self._router, starts, ends, times, constraints, reader=reader, with_fronts=fronts)

    def reach(
        self,
        places: PlaceList,
        within_s: Sequence[float] | float,
        *,
        towards: bool = False,
        count: PlaceList | None = None,
        compare: Scenario | None = None,
        layer: str = "bands",
        output: str | PathLike[str] | None = None,
        columns: Mapping[str, str] | None = None,
        depart: When | None = None,
        confidence: float | None = None,
        traffic: str | None = None,
        datum: str | None = None,
        avoid: Iterable[str] | None = None,
        vehicle: str | None = None,
        height: float | str | None = None,
        width: float | str | None = None,
        length: float | str | None = None,
        weight: float | str | None = None,
        axle_load: float | str | None = None,
    ) -> "geopandas.GeoDataFrame":
        """Find all that lies within each time of the nearest place, from the places or `towards` them.

        `places`, and the points to `count`, are each a table's path, a DataFrame or a list. `compare` is the
        scenario after a change, where this router's is the one before. The time is the quickest route's
        typical time, or with a `confidence` its time to allow.

        The frame holds one `layer`: bands, nearest, points, lost or places. The answer is also written to
        `output`, in the format of its ending. The other arguments and the errors are those of `plan`.
        """
        path = None if output is None else Path(output)
        form = format_by_ending(path, REACH_FORMATS)
        if path:
            check_output(path, inputs=[places, count])
        sizes = {"height": height, "width": width, "length": length, "weight": weight, "axle_load": axle_load}
        reader = PositionReader.of(datum, place_finder(self._network))
        question = ReachQuestion(
            places=read_reach_places(places, self._network, reader, columns if count is None else None),
            within_s=within_s if isinstance(within_s, Iterable) else [within_s],
            towards=towards,
            times=Times(depart=depart, confidence=confidence, traffic=_model(traffic)),
            constraints=Constraints.of(None, avoid, vehicle, **sizes),
            points=None if count is None else read_points(count, reader, columns),
        )
        after = None if compare is None else self._router.under(compare)
        reach = plan_reach(self._router, question, reader, after)
        if path:
            save(path, reach_file(reach, form))
        return reach_frame(reach, layer)

    def rounds(
        self,
        stops: Sheet,
        *,
        fleet: Sheet | None = None,
        depots: Sheet | None = None,
        output: str | PathLike[str] | None = None,
        progress: Callable[[str, float], None] = lambda *_: None,
        **options: Any,
    ) -> Plan:
        """Plan who drives to which stops, in what order and on which roads.

        `stops`, `fleet` and `depots` are each a table's path, a DataFrame, or a list of dicts or positions.
        The `options` are those of `dtroute rounds`, as numbers or as text: `depot`, `vehicles`, `capacity`,
        `shift`, `service`, `break_`, `cost_per_km` and the others in docs/rounds.md. A bare time is in
        minutes. `columns` gives the headers of columns that would not be recognised.

        The plan is also written to `output`, in the format of its ending. `progress` gets a stage's name and
        the share that is done. A KeyboardInterrupt ends the search with the best plan so far.

        Raises:
            InputError: An option, a depot, a vehicle or a whole sheet is unusable. A stop that is unusable
                is no error, and is in the plan's `left_out`.
        """
        chosen = RoundsOptions.of(options)
        path = None if output is None else Path(output)
        export = PLAN_FORMATS[format_by_ending(path, PLAN_FORMATS)]
        if path:
            check_output(path, inputs=[stops, fleet, depots])
        day, sheet = read_day(self._network, stops, chosen, fleet=fleet, depots=depots)
        plan = plan_day(self._router, day, chosen, progress)
        if path:
            save(path, export.write(plan, sheet, chosen.language or "en"))
        return plan

    def under(self, scenario: Scenario) -> "Router":
        """Return a router for the same roads under this scenario, in place of the present one."""
        return Router(self._network, scenario, self._cache)

    def read_edits(
        self, table: str | PathLike[str], *, columns: Mapping[str, str] | None = None
    ) -> EditsRead:
        """Read edits from CSV, a workbook or OSRM's speed file. In the result, they follow this router's own.

        `columns` gives the headers of columns that would not be recognised, as `{"speed_kmh": "v85"}`.
        """
        return read_edits(table, self._network, add_to=self.scenario, columns=columns)

    def write_roads(self, path: str | PathLike[str]) -> None:
        """Write every road with its present speed to a `.csv` or `.xlsx` file, which `read_edits` takes."""
        write_roads(path, self._network, self.scenario)


def _model(traffic: str | None) -> TrafficModel | None:
    if not isinstance(traffic, str | None):
        raise InputError(f"The traffic must be the name of a model, not {traffic!r:.40}.")
    return None if traffic is None else load_model(traffic)


def _several(positions: Iterable[Position] | Position) -> Iterable[Position]:
    return [positions] if isinstance(positions, str | LatLon) else positions
