"""The real server in a process of its own, and the real page in a browser."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import psutil
from playwright.sync_api import Browser, Page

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


def open_page(browser: Browser, url: str) -> Page:
    """Open the page with an empty cache, and return once it shows a route."""
    page = browser.new_page(viewport={"width": 1440, "height": 900})
    page.set_default_timeout(120_000)
    page.goto(url, wait_until="commit")
    page.locator(".figure.distance").wait_for()
    return page
