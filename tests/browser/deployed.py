"""gunicorn and nginx on loopback, set up by the very lines of docs/deployment.md."""

import importlib.util
import os
import re
import shlex
import shutil
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

import pytest

from tests.browser.server import POLL_S, ROOT, START_TIMEOUT_S, free_port
from tests.built_in import stock_built_in
from webapp.server.lanes import THREADS

MANUAL = (ROOT / "docs" / "deployment.md").read_text("utf-8")
DOCUMENTED_ADDRESS = "127.0.0.1:8000"
DOCUMENTED_LOCATION = re.search(r"```nginx\n(.*?)```", MANUAL, re.DOTALL)[1]


def require(is_present, name):
    if not is_present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")


@contextmanager
def gunicorn(folder, network, env):
    """Yield the port and the process. Its output goes to gunicorn.out and gunicorn.err."""
    require(importlib.util.find_spec("gunicorn"), "gunicorn")
    port = free_port()
    line = re.search(r"^gunicorn --.*", MANUAL, re.MULTILINE)[0].replace(
        DOCUMENTED_ADDRESS, f"127.0.0.1:{port}"
    )
    assert int(re.search(r"--threads (\d+)", line)[1]) >= THREADS
    *command, target = shlex.split(line)
    command = [sys.executable, "-m", *command, target.replace("()", f"({network!r}, offline=True)")]
    stock_built_in(folder / "home")
    # Its control socket would go to the user's own folders.
    own = {"DTROUTE_HOME": str(folder / "home"), "HOME": str(folder), "XDG_RUNTIME_DIR": str(folder)}
    with _listening(command, port, folder / "gunicorn", os.environ | env | own) as process:
        yield port, process


@contextmanager
def nginx(folder, locations):
    """Yield the port."""
    program = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
    require(program, "nginx")
    port = free_port()
    scratch = "".join(
        f"{kind}_temp_path {kind};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    )
    (folder / "nginx.conf").write_text(
        "daemon off; master_process off; pid nginx.pid; events {}"
        f"http {{ access_log off; {scratch} server {{ listen 127.0.0.1:{port}; {locations} }} }}"
    )
    with _listening(
        [program, "-p", folder, "-c", "nginx.conf", "-e", "stderr"], port, folder / "nginx", None
    ):
        yield port


@contextmanager
def _listening(command, port, log, env):
    with log.with_suffix(".out").open("wb") as out, log.with_suffix(".err").open("wb") as err:
        process = subprocess.Popen(command, cwd=ROOT, env=env, stdout=out, stderr=err)
    try:
        deadline = time.monotonic() + START_TIMEOUT_S
        while not _is_open(port):
            assert process.poll() is None, log.with_suffix(".err").read_text()
            assert time.monotonic() < deadline
            time.sleep(POLL_S)
        yield process
    finally:
        process.send_signal(signal.SIGINT)  # both stop at once on it
        process.wait()


def _is_open(port):
    with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
        return True
    return False
