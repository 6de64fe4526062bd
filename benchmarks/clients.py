"""Our OSRM services against OSRM's own server, on the same roads: fields, error codes and time."""

import tempfile
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from http.client import HTTPConnection
from pathlib import Path
from statistics import median
from typing import Any
from urllib.parse import urlsplit

import orjson

from benchmarks import osrm
from benchmarks.measuring import SAMPLES, Figures, best_ms, seeded_positions
from benchmarks.running import served
from routing.roads.network import Network

TABLE_SIZE, LARGE_TABLE_SIZE = 100, 1000
DETAILED = (
    "route/v1/car/{three}?steps=true&annotations=true&overview=full&geometries=geojson",
    "route/v1/car/{two}?alternatives=true&overview=by_legs",
    "table/v1/car/{three}?annotations=duration,distance&sources=0;2&fallback_speed=10",
    "nearest/v1/car/{one}?number=3",
)
FAULTY = (
    "route/v1/car",
    "route/v2/car/{two}",
    "route/v1/car/{one}",
    "route/v1/car/{one};east",
    "route/v1/car/{one};31,121",
    "route/v1/car/{two}?overview=some",
    "route/v1/car/{two}?radiuses=5",
    "route/v1/car/{one};0,0?radiuses=;5",
    "route/v1/car/{two}?exclude=hills",
    "route/v1/car/{two}?alternatives=99",
    "table/v1/car/{two}?sources=2",
    "table/v1/car/{two}?annotations=speed",
    "table/v1/car/{two}?scale_factor=0",
    "nearest/v1/car/{two}",
    "nearest/v1/car/{one}?number=0",
    "nearest/v1/car/{one}?number=101",
)


def run(network: Network, roads: Path, package: Path, results: Path) -> Figures:
    """`clients-differences.json` lists the fields and the codes that differ."""
    points = [f"{each.lon},{each.lat}" for each in seeded_positions(network, LARGE_TABLE_SIZE)]
    with (
        tempfile.TemporaryDirectory() as scratch,
        osrm.routed(package, roads, Path(scratch), "CH") as their_port,
        served(roads, Path(scratch) / "home") as server,
    ):
        ports = urlsplit(server.url).port or 0, their_port
        differences = _differences(ports, points)
        figures: Figures = {f"{name}_count": len(listed) for name, listed in differences.items()}
        pairs = [";".join(points[2 * number :][:2]) for number in range(SAMPLES)]
        timed = {
            "route": [f"route/v1/car/{pair}" for pair in pairs],
            "route_with_steps": [f"route/v1/car/{pair}?steps=true" for pair in pairs],
            "table": [f"table/v1/car/{';'.join(points[:TABLE_SIZE])}?annotations=duration,distance"],
            "large_table": [f"table/v1/car/{';'.join(points)}?annotations=duration,distance"],
        }
        for name, addresses in timed.items():
            times_ms = [[best_ms(partial(_get, port, each)) for port in ports] for each in addresses]
            ours_ms, theirs_ms = map(median, zip(*times_ms, strict=True))
            figures |= {
                f"{name}_ms": ours_ms,
                f"{name}_osrm_ms": theirs_ms,
                f"{name}_ratio": ours_ms / theirs_ms,
            }
        tables = (_get(port, timed["table"][0])["durations"] for port in ports)
        ratios = [
            ours / theirs
            for rows in zip(*tables, strict=True)
            for ours, theirs in zip(*rows, strict=True)
            if ours and theirs
        ]
    (results / "clients-differences.json").write_bytes(orjson.dumps(differences, option=orjson.OPT_INDENT_2))
    return figures | {
        "table_durations_within_2_percent_share": sum(abs(r - 1) < 0.02 for r in ratios) / len(ratios)
    }


def _differences(ports: tuple[int, int], points: list[str]) -> dict[str, list[str]]:
    def address(form: str, first: int = 0) -> str:
        one, two, three = (";".join(points[first : first + count]) for count in (1, 2, 3))
        return form.format(one=one, two=two, three=three)

    ours, theirs = (
        {
            field
            for form in DETAILED
            for first in range(SAMPLES)
            for field in _fields(form.partition("/")[0], _get(port, address(form, first)))
        }
        for port in ports
    )
    codes = {form: [_get(port, address(form))["code"] for port in ports] for form in FAULTY}
    return {
        "shared_fields": sorted(ours & theirs),
        "missing_fields": sorted(theirs - ours),
        "added_fields": sorted(ours - theirs),
        "same_codes": [form for form, (own, other) in codes.items() if own == other],
        "other_codes": [
            f"{form}: {own}, not {other}" for form, (own, other) in codes.items() if own != other
        ],
    }


def _fields(path: str, value: Any) -> Iterator[str]:
    """Yield the path and the type of each value that a reply holds."""
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _fields(f"{path}.{key}", inner)
    elif isinstance(value, list):
        for inner in value:
            yield from _fields(f"{path}[]", inner)
    elif value is not None:
        yield f"{path}: {'number' if type(value) in (int, float) else type(value).__name__}"


def _get(port: int, address: str) -> Any:
    with closing(HTTPConnection("127.0.0.1", port, timeout=600)) as connection:
        connection.request("GET", f"/{address}")
        return orjson.loads(connection.getresponse().read())
