"""OSRM as a second opinion: its own rules for cars, but timed as we time a trip with no departure."""

import socket
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from http.client import HTTPConnection
from importlib.util import find_spec
from pathlib import Path
from typing import Literal, NamedTuple

import orjson

from routing.importing.building.times import BOARDING_S
from routing.importing.tags import CLASS_SPEED_KMH, UNLIMITED_KMH
from routing.roads.coordinates import LatLon
from routing.roads.network import FERRY

# The stock profile still decides access, direction, barriers and restrictions, and reads the limits.
# It would drop an open road that still has a `construction` tag, and drive at 140 km/h on `maxspeed=none`.
# Its car weighs 2 t, and the Isle of Man's level crossings would stop it.
PROFILE = """
package.path = [[{profiles}/?.lua;]] .. package.path
local car = require("car")
local unlimited = {{ {unlimited} }}
return {{
  setup = function()
    local profile = car.setup()
    profile.properties.weight_name = "limits"
    profile.speed_reduction = 1
    profile.speeds.highway = {{ {speeds} }}
    profile.route_speeds = {{ ferry = {ferry_kmh} }}
    profile.bridge_speeds, profile.surface_speeds = {{}}, {{}}
    profile.tracktype_speeds, profile.smoothness_speeds = {{}}, {{}}
    profile.avoid.construction = nil
    profile.vehicle_weight = 1500
    profile.barrier_whitelist["lift_gate,lights"] = true
    return profile
  end,
  process_node = car.process_node,
  process_way = function(profile, way, result, relations)
    car.process_way(profile, way, result, relations)
    local highway = way:get_value_by_key("highway")
    if way:get_value_by_key("maxspeed") == "none" and result.forward_speed > 0 then
      local kmh = unlimited[highway] or profile.speeds.highway[highway] or result.forward_speed
      result.forward_speed, result.backward_speed = kmh, kmh
    end
    result.forward_rate, result.backward_rate = result.forward_speed / 3.6, result.backward_speed / 3.6
    if result.duration > 0 then result.weight = result.duration end
    if highway == "service" then
      result.forward_restricted, result.backward_restricted = true, true
    end
  end,
  process_turn = function(profile, turn)
    local boards = turn.source_mode ~= mode.ferry and turn.target_mode == mode.ferry
    turn.duration = boards and {boarding_s} or 0
    local enters = turn.target_restricted and not turn.source_restricted
    turn.weight = enters and constants.max_turn_weight or turn.duration
  end,
}}
"""


class Answer(NamedTuple):
    """A fastest route, by the OSM nodes that it passes."""

    time_s: float
    node_ids: list[int]


def installed() -> Path | None:
    """Return the folder of the package `osrm-bindings`, which has the programs and the profiles."""
    spec = find_spec("osrm")
    return Path(spec.origin).parent if spec and spec.origin else None


@contextmanager
def serving(package: Path, roads: Path, scratch: Path) -> Iterator[Callable[[LatLon, LatLon], Answer | None]]:
    """Prepare an OSM file, and yield a function that asks a server on loopback for the fastest route."""
    with routed(package, roads, scratch, "MLD") as port:
        yield partial(_ask, port)


@contextmanager
def routed(package: Path, roads: Path, scratch: Path, algorithm: Literal["MLD", "CH"]) -> Iterator[int]:
    """Prepare an OSM file, and yield the port of a server on loopback. CH answers sooner than MLD."""
    profile = scratch / "limits.lua"
    profile.write_text(
        PROFILE.format(
            profiles=package.resolve() / "share" / "profiles",
            speeds=", ".join(f"{name} = {kmh}" for name, kmh in CLASS_SPEED_KMH.items() if name != FERRY),
            unlimited=", ".join(f"{name} = {kmh}" for name, kmh in UNLIMITED_KMH.items()),
            ferry_kmh=CLASS_SPEED_KMH[FERRY],
            boarding_s=BOARDING_S,
        )
    )
    link = scratch / ("roads.osm" + roads.name.partition(".osm")[2])  # OSRM writes beside its input
    link.symlink_to(roads.resolve())

    def command(program: str, *arguments: str | Path) -> list[str | Path]:
        return [package / "bin" / f"osrm-{program}", "--threads=1", "--verbosity=ERROR", *arguments]

    subprocess.run(command("extract", "-p", profile, link), check=True)
    base = next(scratch.glob("*.ebg")).with_suffix("")
    for program in ("partition", "customize") if algorithm == "MLD" else ("contract",):
        subprocess.run(command(program, base), check=True)
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    with subprocess.Popen(
        command("routed", "-a", algorithm, "-i", "127.0.0.1", "-p", str(port), "--max-table-size=1000", base)
    ) as server:
        try:
            _wait_for(server, port)
            yield port
        finally:
            server.terminate()


def _wait_for(server: "subprocess.Popen[bytes]", port: int) -> None:
    while True:
        try:
            return socket.create_connection(("127.0.0.1", port)).close()
        except ConnectionRefusedError:
            if server.poll() is not None:
                raise
            time.sleep(0.1)


def _ask(port: int, source: LatLon, destination: LatLon) -> Answer | None:
    ends = ";".join(f"{end.lon:.6f},{end.lat:.6f}" for end in (source, destination))
    connection = HTTPConnection("127.0.0.1", port, timeout=60)
    connection.request("GET", f"/route/v1/car/{ends}?overview=false&annotations=nodes&snapping=any")
    reply = orjson.loads(connection.getresponse().read())
    connection.close()
    if reply["code"] == "NoRoute":
        return None
    [leg] = reply["routes"][0]["legs"]
    return Answer(leg["duration"], [int(node) for node in leg["annotation"]["nodes"]])
