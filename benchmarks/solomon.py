"""The published problems of vehicle routing with time windows, through dtroute's own model of a day."""

import re
from datetime import UTC, datetime, timedelta
from pathlib import Path
from statistics import mean
from zoneinfo import ZoneInfo

import numpy as np
import vrplib

from benchmarks.measuring import Figures
from routing.roads.coordinates import LatLon
from routing.rounds.day import Client, Costs, Day, Vehicle
from routing.rounds.model import Model
from routing.rounds.planning import usual_iterations
from routing.rounds.search import Effort, search
from routing.rounds.travel import Travel
from routing.traffic.country import Country
from routing.traffic.schedule import Times
from routing.trips.windows import Window

SETS = ("solomon", "gh200", "gh1000")
TENTHS = 10
"""The published figures cut each leg to a tenth, which here is a metre and a second."""
MIDNIGHT, NOWHERE = datetime(2027, 1, 12, tzinfo=UTC), LatLon(lat=0, lon=0)


def run(real_data: Path) -> Figures:
    """Give the mean and the worst gap to the best known distance, at the default effort."""
    figures = Figures()
    for name in SETS:
        solutions = sorted((real_data / "published" / "rounds" / name).glob("*.sol"))
        gaps = [gap_percent(each) for each in solutions]
        figures |= {f"{name}_mean_gap_percent": mean(gaps), f"{name}_worst_gap_percent": max(gaps)}
    return figures


def gap_percent(solution: Path) -> float:
    (path,) = (each for each in solution.parent.glob(f"{solution.stem}.*") if each != solution)
    problem = vrplib.read_instance(path, "vrplib" if path.suffix == ".vrp" else "solomon")
    legs = np.floor(TENTHS * problem["edge_weight"]).astype(np.int64)
    windows = [
        Window(*(MIDNIGHT + timedelta(seconds=TENTHS * int(end)) for end in each))
        for each in problem["time_window"]
    ]
    services = np.broadcast_to(problem["service_time"], len(windows)) * TENTHS
    clients = [
        Client(name="", position=NOWHERE, window=window, load=float(load), service_s=float(service))
        for window, load, service in zip(windows, problem["demand"], services, strict=True)
    ][1:]
    van = Vehicle(
        name="",
        start=NOWHERE,
        end=NOWHERE,
        shift=windows[0],
        capacity=problem["capacity"],
        costs=Costs(0, 1, 0),
    )
    schedule = Times(depart=MIDNIGHT).schedule(
        Country(ZoneInfo("UTC"), drives_on_left=False, weekend=(5, 6))
    )[0]
    day = Day(clients=tuple(clients), vehicles=(van,) * problem["vehicles"], schedule=schedule)
    model = Model(day, range(len(clients)), range(len(day.vehicles)), lambda _: Travel(legs, legs))
    orders = search(model, Effort(usual_iterations(len(clients)))).values()
    if sorted(each for order in orders for each in order) != list(range(len(clients))):
        raise AssertionError(f"{path.name} has a client that is not served once.")
    stops = [np.array([-1, *order, -1]) + 1 for order in orders]
    best = float(re.findall(r"Cost:? ([\d.]+)", solution.read_text())[0])
    return float(100 * (sum(legs[each[:-1], each[1:]].sum() for each in stops) / TENTHS / best - 1))
