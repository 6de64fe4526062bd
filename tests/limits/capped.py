"""Go past each limit in a process whose memory and CPU time are capped.

Run as a module, it prints a line of JSON for each of `CASES`: its name, and what came of it.
"""

import gzip
import io
import json
import math
import tempfile
import time
import zlib
from contextlib import redirect_stderr, redirect_stdout, suppress
from functools import cache
from pathlib import Path
from unittest.mock import patch

import networkx

import routing
from routing.networks.store import save_network
from routing.output import shapes
from tests.dt.oracle import exponential_graph
from tests.legs.one_timing import TripFinder
from tests.limits.ladder import SIDE_ROADS, WINDING_END, junction, ladder, side_road
from webapp.app import create_app
from webapp.cli import main

MEMORY_CAP_BYTES = 3 * 2**30
CPU_CAP_S = 20
"""For each case. Waiting for a busy machine does not count."""


@cache
def client():
    save_network(*ladder(25, "long"))
    return create_app(save_network(*ladder(17, "short")), offline=True).test_client()


def ask(path, method="GET", **request):
    reply = client().open(path, method=method, **request)
    error = reply.json["error"]["message"] if reply.status_code >= 400 else f"{len(reply.data) // 10**6} MB"
    return f"{reply.status_code} {error}"


def trip(path, to, network="long", **query):
    return ask(
        path, query_string={"from": junction(0), "at": junction(0), "to": to, "network": network, **query}
    )


def post(path, data, content_type="application/json", **request):
    return ask(path, "POST", data=data, content_type=content_type, **request)


def claim(path, size_bytes, content_type="application/json"):
    """Say that a body is this large. It is refused unread."""
    return post(path, b"{}", content_type, environ_overrides={"CONTENT_LENGTH": str(size_bytes)})


def post_without_length(path, content):
    chunked = {
        "headers": {"Transfer-Encoding": "chunked"},
        "environ_overrides": {"wsgi.input_terminated": True},
    }
    return post(path, content, **chunked)


def command(name, file_name, content, *options):
    output = io.StringIO()
    with tempfile.TemporaryDirectory() as folder, redirect_stdout(io.TextIOWrapper(written := io.BytesIO())):
        Path(folder, file_name).write_bytes(content)
        with redirect_stderr(output), suppress(SystemExit):
            main([name, str(Path(folder, file_name)), *options])
        return written.getvalue().decode() + output.getvalue()


def library(graph, destination):
    try:
        dt_graph = routing.build_dt_graph(routing.Graph.from_networkx(graph), 0)
        return repr(routing.build_variant_tree(dt_graph, destination))
    except routing.BudgetError as error:
        return str(error)


def one_pair(graph, destination):
    try:
        return repr(routing.search_between(routing.Graph.from_networkx(graph), 0, destination))
    except routing.BudgetError as error:
        return str(error)


def with_tail(graph, length, weight=1):
    networkx.add_path(graph, range(len(graph) - 1, len(graph) + length), length=weight, travel_time=1)
    return graph


def with_head(graph, length):
    graph = networkx.relabel_nodes(graph, lambda node: node + length)
    networkx.add_path(graph, range(length + 1), length=1, travel_time=1)
    return graph


def pbf_bomb():
    def varint(number):
        return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + varint(number >> 7)

    packed = zlib.compress(bytes(2**24))
    blob = b"\x10" + varint(2**24) + b"\x1a" + varint(len(packed)) + packed
    header = b"\x0a\x07OSMData\x18" + varint(len(blob))
    return (len(header).to_bytes(4, "big") + header + blob) * 1000


def batch():
    rows = "".join(f'"{junction(0)}","{to}"\n' for to in (side_road(SIDE_ROADS), junction(3)))
    return command("batch", "trips.csv", f"from,to\n{rows}".encode(), "--network", "long")


def many_pieces():
    with patch.object(shapes, "MAX_LISTED_SHAPES", 100_000):  # a ladder has too few rungs for the real one
        return trip("/api/v1/front", junction(14))


DEEP = b'{"edits":' + b"[" * 10**6

CASES = {
    "dt nodes in networkx": (lambda: library(with_tail(exponential_graph(18), 99), 0), "20,000,000 dt nodes"),
    "tree in networkx": (
        lambda: library(with_head(exponential_graph(17), 140), 157),
        "20,000,000 edges in all",
    ),
    "climb in networkx": (lambda: one_pair(exponential_graph(50), 50), "round one end"),
    "candidates in networkx": (lambda: library(exponential_graph(50), 50), "8,000,000 candidates"),
    "dt nodes": (lambda: trip("/api/v1/front", junction(25)), "^422 .*dt nodes"),
    "one route of millions": (lambda: trip("/api/v1/route", junction(25)), "^200"),
    "routes": (lambda: trip("/api/v1/front", junction(16)), "^422 There are 65,536 best routes"),
    "a front just within": (lambda: trip("/api/v1/front", junction(15)), r"^200 \d MB"),
    "routes times length": (lambda: trip("/api/v1/front", side_road(SIDE_ROADS)), "^422 .*edges in all"),
    "legs together": (
        lambda: trip("/api/v1/front", side_road(300), via=[side_road(300), junction(0)]),
        "^422 .*edges in all",
    ),
    "pieces to draw": (many_pieces, "^422 .*pieces to draw"),
    "combinations": (lambda: trip("/api/v1/front", junction(0), via=junction(15)), "^422 .*fewer via points"),
    "via points": (
        lambda: trip("/api/v1/front", junction(1), via=[junction(0)] * 101),
        "^400 .*100 via points",
    ),
    "exported routes": (lambda: trip("/api/v1/front", junction(11), format="geojson"), "^422 .*use CSV"),
    "exported points": (lambda: trip("/api/v1/front", WINDING_END, format="geojson"), "^422 .*points"),
    "hand-out": (lambda: trip("/page/handout", junction(16)), "^422 .*best routes"),
    "tree diagram": (lambda: trip("/page/insight/tree", side_road(60)), "^422 .*too many to draw"),
    "reach": (lambda: trip("/page/insight/reach", junction(0), "short"), "^200 0 MB"),
    "reach with no DT graph": (lambda: trip("/page/insight/reach", junction(0)), "^200 0 MB"),
    "junction": (lambda: trip("/page/insight/junction", "", "short", junction=15), "^422 .*best routes"),
    "opening the network": (lambda: ask("/page/network"), "^200"),
    "batch, which unfolds no whole front": (batch, r"(?s),ok,.*,ok,.*Trips: 2 ok"),
    "body": (lambda: claim("/api/v1/saved-scenarios", 2**24 + 1), "^413 .* 16 MiB"),
    "body of no length": (lambda: post_without_length("/page/edits", b"{}" + b" " * 2**24), "^413 .* 16 MiB"),
    "scenario": (lambda: claim("/api/v1/scenarios", 2**26 + 1), "^413 .* 64 MiB"),
    "table": (lambda: claim("/api/v1/scenarios/table", 2**27 + 1, "text/csv"), "^413 .* 128 MiB"),
    "table in a form": (
        lambda: claim("/api/v1/scenarios/table", 2**27 + 1, "multipart/form-data; boundary=x"),
        "^413 .* 128 MiB",
    ),
    "upload": (lambda: claim("/page/imports", 10**9, "multipart/form-data; boundary=x"), "^413 .* 500 MB"),
    "depth of a body": (lambda: post("/page/edits", DEEP), "^400 .*64 levels deep"),
    "depth of a scenario": (lambda: post("/api/v1/scenarios", DEEP), "^400 .*64 levels deep"),
    "depth of a file": (lambda: command("import", "a.geojson", DEEP), "64 levels deep"),
    "rows": (
        lambda: post("/api/v1/scenarios/table", b"name,factor\n" + b"a,2\n" * 1_000_001, "text/csv"),
        "^400 .*over 1,000,000 rows",
    ),
    "download area": (lambda: post("/page/downloads", '{"box": "0,0,5,5"}'), "^400 .*limit is 30,000"),
    "gzip": (lambda: command("import", "a.osm.gz", gzip.compress(b" " * 2**20) * 100), "unpacks to over"),
    "blocks of a PBF": (lambda: command("import", "a.osm.pbf", pbf_bomb()), "unpacks to over 4,000 MB"),
}
"""What to do, and a pattern for what must come of it."""


def cap(kind, most):
    """macOS ignores the cap on memory or refuses it, and Windows has neither."""
    with suppress(ImportError, ValueError):
        import resource

        kind = getattr(resource, kind)
        resource.setrlimit(kind, (most, resource.getrlimit(kind)[1]))


def compile_kernels():
    """In a fresh clone that takes longer than any case may."""
    library(exponential_graph(2), 2)
    library(with_tail(exponential_graph(1), 2, weight=2**40), 2)  # wide numbers have their own kernels
    trip("/page/insight/reach", junction(0), "short")
    network = client().application.extensions["dtroute"].region("short").network
    TripFinder(network, budget=1000).plan(junction(0), junction(2))


if __name__ == "__main__":
    compile_kernels()
    cap("RLIMIT_CORE", 0)
    cap("RLIMIT_DATA", MEMORY_CAP_BYTES)
    for name, (case, _) in CASES.items():
        cap("RLIMIT_CPU", math.ceil(time.process_time()) + CPU_CAP_S)
        print(json.dumps([name, case()]), flush=True)
