"""The real server in a process of its own, and the real page in a browser."""

import os
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from urllib.request import urlopen

import psutil
from playwright.sync_api import Browser, Page

from webapp.server import worker_count
from webapp.server.lanes import THREADS
from webapp.server.process import IDLE_CONNECTION_S

DTROUTE = [sys.executable, "-m", "webapp"]
IMPORT_APP = 'const { app } = await import("main.js");'


@dataclass(frozen=True)
class Server:
    """A `dtroute serve` that is ready for requests."""

    url: str
    process: psutil.Process
    started_at: float
    """By `time.perf_counter`."""

    @property
    def memory_mb(self) -> float:
        """Pages that workers share count once."""
        if len(family := self._family) == 1:
            return float(self.process.memory_info().rss) / 1e6
        return sum(float(each.memory_full_info().pss) for each in family) / 1e6

    @property
    def cpu_s(self) -> float:
        return sum(sum(each.cpu_times()[:2]) for each in self._family)

    @property
    def _family(self) -> list[psutil.Process]:
        return [self.process, *self.process.children()]


@contextmanager
def served(network: Path | str | None, home: Path) -> Iterator[Server]:
    """Serve a file, a network stored in `home`, or for None the built-in one."""
    command = [
        *DTROUTE,
        "serve",
        *([str(network)] if network else []),
        "--offline",
        "--no-browser",
        "--port=0",
    ]
    environment, started_at = os.environ | {"DTROUTE_HOME": str(home)}, time.perf_counter()
    with (
        tempfile.TemporaryFile() as log,
        subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, stderr=log, text=True) as process,
    ):
        try:
            url = next(
                (word for line in process.stdout or () for word in line.split() if "://" in word), None
            )
            if url is None:
                log.seek(0)
                raise RuntimeError(f"The server did not start: {log.read().decode()}")
            yield Server(url, psutil.Process(process.pid), started_at)
        finally:
            process.kill()


@contextmanager
def served_by_gunicorn(network: Path | None, home: Path) -> Iterator[Server]:
    """Serve a file as docs/deployment.md says, with the workers and the idle time of `dtroute serve`."""
    with socket.create_server(("127.0.0.1", 0), backlog=socket.SOMAXCONN) as listener:
        command = [
            *(sys.executable, "-m", "gunicorn", "--preload", "--no-control-socket"),
            f"--workers={worker_count(None)}",
            f"--threads={THREADS}",
            f"--keep-alive={IDLE_CONNECTION_S}",
            f"--bind=fd://{listener.fileno()}",
            f"webapp.wsgi:create({network and str(network)!r}, offline=True)",
        ]
        url, started_at = f"http://127.0.0.1:{listener.getsockname()[1]}/", time.perf_counter()
        process = psutil.Popen(
            command,
            env=os.environ | {"DTROUTE_HOME": str(home)},
            pass_fds=[listener.fileno()],
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
    with process:
        try:
            urlopen(f"{url}api/v1/health").close()
            yield Server(url, process, started_at)
        finally:
            process.terminate()


def open_page(browser: Browser, url: str) -> Page:
    """Open the page with an empty cache, and return once it shows a route."""
    page = browser.new_page(viewport={"width": 1440, "height": 900})
    page.set_default_timeout(120_000)
    page.goto(url, wait_until="commit")
    page.locator(".figure.distance").wait_for()
    return page
