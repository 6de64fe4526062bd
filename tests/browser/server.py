"""A real `dtroute serve`, offline unless told otherwise, in a process of its own."""

import os
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import suppress
from pathlib import Path

from tests.built_in import stock_built_in

ROOT = Path(__file__).resolve().parents[2]
# The first start in a fresh clone compiles the kernels.
START_TIMEOUT_S = 180
POLL_S = 0.05


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


class Server:
    """It can be stopped and started again, on the same port and data folder."""

    def __init__(self, folder, args=(), env=None, offline=True):
        port = free_port()
        self.url = f"http://127.0.0.1:{port}/"
        self.home = folder / "home"
        self.log = folder / "server.log"
        self._command = [sys.executable, "-m", "webapp", "serve", "--no-browser"]
        self._command += ["--offline"] if offline else []
        self._command += ["--port", str(port), *map(str, args)]
        self._env = {**os.environ, "DTROUTE_HOME": str(self.home), **(env or {})}
        if not args:
            stock_built_in(self.home)

    def start(self):
        with self.log.open("ab") as log:
            self._process = subprocess.Popen(self._command, cwd=ROOT, env=self._env, stdout=log, stderr=log)
        deadline = time.monotonic() + START_TIMEOUT_S
        while not self._answers():
            with suppress(subprocess.TimeoutExpired):
                self._process.wait(POLL_S)
            if self._process.returncode is not None or time.monotonic() > deadline:
                self.stop()
                raise RuntimeError(f"the server did not start:\n{self.log.read_text()}")

    def stop(self):
        self._process.kill()
        self._process.wait()

    def _answers(self):
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with suppress(OSError), direct.open(self.url, timeout=START_TIMEOUT_S):
            return True
        return False
