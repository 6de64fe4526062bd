"""`dtroute rounds` from a sheet of stops to its plan, as a process of its own and at the default effort."""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.measuring import Figures
from benchmarks.rounds import CAPACITY, seeded_day
from routing.roads.network import Network
from routing.tables.writing import csv_bytes
from routing.trips import ScenarioRouter

STOPS, WINDOW_MIN = (40, 200, 1000), 120


def run(network: Network, path: Path | None, counts: tuple[int, ...] = STOPS) -> Figures:
    """The network is already stored, and the kernels are compiled by a first small day."""
    figures = Figures()
    with tempfile.TemporaryDirectory() as folder:
        sheet, plan = Path(folder, "stops.csv"), Path(folder, "plan.json")
        for count in (8, *counts):
            day = seeded_day(ScenarioRouter.of(network), count, WINDOW_MIN)
            depart, van = day.schedule.depart, day.vehicles[0]
            rows = [
                (each.name, str(each.position), each.window.text(depart), each.load) for each in day.clients
            ]
            sheet.write_bytes(csv_bytes(("name", "place", "window", "load"), rows))
            options = {
                "depot": van.start,
                "date": depart.date(),
                "shift": van.shift.text(depart),
                "output": plan,
            }
            options |= {"capacity": CAPACITY, "service": 10} | ({"network": path} if path else {})
            command = [sys.executable, "-m", "webapp", "rounds", str(sheet)]
            began = time.perf_counter()
            with subprocess.Popen(
                [*command, *(f"--{name}={value}" for name, value in options.items())]
            ) as process:
                usage = os.wait4(process.pid, 0)[2]
            took_s, answer = time.perf_counter() - began, json.loads(plan.read_bytes())
            plan.unlink()
            if count in counts:
                figures[f"{count}_stops_s"] = took_s
                figures[f"{count}_stops_cpu_s"] = usage.ru_utime + usage.ru_stime
                figures[f"{count}_stops_peak_mb"] = usage.ru_maxrss / 1000
                figures[f"{count}_stops_vehicles"] = len(answer["rounds"])
                figures[f"{count}_stops_left_out"] = len(answer["left_out"])
    return figures
