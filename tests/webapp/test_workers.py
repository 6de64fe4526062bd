"""`dtroute serve` with several workers, in processes of their own."""

import os
import signal
import subprocess
import sys
import time
from contextlib import ExitStack, closing, contextmanager, suppress
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

import orjson
import psutil
import pytest

from routing.errors import InputError
from routing.networks.store import save_network
from tests.roads.handmade import handmade_with_report, way
from webapp.server import TOKEN_HEADER, worker_count

TOKEN = "a-token-of-the-presenter"
FRONT = "/api/v1/front?from=0,10&to=0,10.005"
forks = pytest.mark.skipif(sys.platform != "linux", reason="workers need Linux")


@contextmanager
def served():
    """Give the first process, and a way to open connections that stay open."""
    save_network(*(stored := handmade_with_report({"a": (0, 0), "b": (1000, 0)}, way("ab"))))
    options = ["--workers=2", "--port=0", "--shared", "--offline", "--no-browser"]
    server = psutil.Popen(
        [sys.executable, "-m", "webapp", "serve", stored[0].name, *options],
        cwd=Path(__file__).parents[2],
        env=os.environ | {"DTROUTE_TOKEN": TOKEN},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    with server, ExitStack() as stack:
        try:
            url = next(word for line in server.stdout for word in line.split() if "://" in word)
            yield (
                server,
                lambda: stack.enter_context(closing(HTTPConnection(urlsplit(url).netloc, timeout=60))),
            )
        finally:
            with suppress(ProcessLookupError):
                os.killpg(server.pid, signal.SIGKILL)


def ask(connection, path, body=None):
    headers = {TOKEN_HEADER: TOKEN, "Content-Type": "application/json"}
    connection.request("POST" if body else "GET", path, body and orjson.dumps(body), headers)
    reply = connection.getresponse()
    content = reply.read()
    assert reply.status < 300, content
    return orjson.loads(content)


def held_by(server):
    return sorted(
        sum(bool(each.raddr) for each in worker.net_connections("tcp")) for worker in server.children()
    )


def wait_until(condition):
    deadline_s = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline_s
        time.sleep(0.02)


@forks
@pytest.mark.slow
def test_workers_share_a_room_and_a_store_outlive_each_other_and_end_on_ctrl_c(home):
    with served() as (server, connect):
        browser = [connect() for _ in range(6)]
        (plain_s,) = {ask(each, FRONT)["front"][0]["time_s"] for each in browser}
        assert held_by(server) == [0, 6]
        room = browser + [connect() for _ in range(14)]
        for factor in (2, 3):
            made = ask(
                room[0], "/api/v1/scenarios", {"edits": [{"highway": "residential", "factor": factor}]}
            )
            ask(room[0], "/api/v1/saved-scenarios", {"name": "jam", "scenario": made["id"], "replace": True})
            (time_s,) = {ask(each, f"{FRONT}&scenario=jam")["front"][0]["time_s"] for each in room}
            assert time_s == pytest.approx(factor * plain_s, abs=0.1)
        assert all(ask(each, "/page/access")["is_presenter"] for each in room)
        assert held_by(server) == [10, 10]

        for each in room:
            each.close()
        (lost := server.children()[0]).kill()
        wait_until(lambda: not lost.is_running() and held_by(server) == [0, 0])
        assert all(ask(each, FRONT)["status"] == "ok" for each in room)
        assert min(held_by(server)) > 0

        workers = server.children()
        os.killpg(server.pid, signal.SIGINT)
        log = server.communicate(timeout=60)[1]
        assert (server.returncode, [each for each in workers if each.is_running()]) == (0, [])
        assert "Traceback" not in log
        assert log.count("another takes its place") == 1


@forks
@pytest.mark.slow
def test_no_worker_outlives_a_killed_server(home):
    with served() as (server, connect):
        ask(connect(), FRONT)
        assert len(server.children()) == 2
        server.kill()
        assert "Traceback" not in server.communicate(timeout=60)[1]  # a worker would hold the pipes open


@pytest.mark.parametrize("system", ["win32", "darwin"])
def test_other_systems_have_one_process(monkeypatch, system):
    monkeypatch.setattr(sys, "platform", system)
    assert worker_count(None) == worker_count(1) == 1
    with pytest.raises(InputError, match="need Linux"):
        worker_count(2)
