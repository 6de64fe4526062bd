"""The install folder and the data folder refuse every write, even to root."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import requests
from numba.core.caching import UserWideCacheLocator

from tests.faults.stored import TRIP, assert_intact
from webapp.server.tokens import FILE_NAME, presenter_token

ROOT = Path(__file__).parents[2]
WITHOUT_OVERRIDE = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"]
"""Root heeds permissions once it lacks this capability."""


@pytest.fixture
def start(stocked, tmp_path):
    """Start Python in a read-only copy of the project, on the read-only data folder."""
    if sys.platform != "linux":
        pytest.skip("numba's cache folder is moved by XDG_CACHE_HOME, which only Linux heeds")
    prefix = WITHOUT_OVERRIDE if os.geteuid() == 0 else []
    if prefix and not shutil.which(prefix[0]):
        pytest.skip("root can write anywhere, and setpriv is not installed")
    install = tmp_path / "install"
    for part in ("routing", "webapp", "static", "templates"):
        shutil.copytree(ROOT / part, install / part, ignore=shutil.ignore_patterns("*.nb[ic]"))
    paths = [install, *install.rglob("*"), stocked, *stocked.rglob("*")]
    for path in paths:
        path.chmod(path.stat().st_mode & ~0o222)

    def run(*arguments, cache):
        environment = os.environ | {"XDG_CACHE_HOME": str(cache)}
        command = [*prefix, sys.executable, *arguments]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        return subprocess.Popen(command, cwd=install, env=environment, text=True, **pipes)

    yield run
    assert {*install.rglob("*"), *stocked.rglob("*")} <= set(paths)
    for path in paths:
        path.chmod(path.stat().st_mode | 0o200)
    assert_intact()


def fill_cache(cache, install):
    """Put the kernels where an earlier start would have, which spares compiling them again."""
    for compiled in ROOT.glob("routing/**/__pycache__/*.nb[ic]"):
        source = install / compiled.parent.parent.relative_to(ROOT) / "any.py"
        folder = cache / "numba" / UserWideCacheLocator.get_suitable_cache_subpath(str(source))
        folder.mkdir(parents=True, exist_ok=True)
        shutil.copy(compiled, folder)


def test_the_built_in_network_is_served_and_each_write_is_refused(start, tmp_path):
    fill_cache(tmp_path / "cache", tmp_path / "install")
    arguments = ["-m", "webapp", "serve", "--offline", "--no-browser", "--port", "0"]
    with start(*arguments, cache=tmp_path / "cache") as server, requests.Session() as web:
        try:
            web.trust_env = False
            ready = next(line for line in server.stdout if line.startswith("Serving"))
            url = next(word for word in ready.split() if word.startswith("http"))
            assert web.get(url).ok
            for query in (
                {"from": "-29.9533,-71.3395", "to": "-29.9027,-71.2519"},
                TRIP | {"network": "town", "scenario": "jam"},
            ):
                assert web.get(f"{url}api/v1/route", params=query).json()["status"] == "ok"
            for reply in (
                web.post(f"{url}api/v1/scenarios", json={"edits": [{"everything": True, "factor": 3}]}),
                web.delete(f"{url}api/v1/saved-scenarios?name=jam"),
                web.post(f"{url}page/imports", files={"file": ("a.geojson", b"{}")}),
            ):
                assert (reply.status_code, reply.json()["error"]["message"][:15]) == (507, "Cannot write to")
            assert "cannot be removed" in web.delete(f"{url}page/networks?network=town").text
        finally:
            server.kill()


@pytest.mark.usefixtures("stand_in")
def test_a_command_is_refused_in_one_line(start, tmp_path):
    with start("-m", "webapp", "download", "chongming", cache=tmp_path / "cache") as command:
        (line,) = command.stdout
    assert (command.returncode, "Cannot write to" in line, "Permission denied" in line) == (1, True, True)


@pytest.mark.skipif(os.name != "posix", reason="only POSIX has these permissions")
def test_another_user_may_read_the_networks_but_not_the_token(stocked):
    presenter_token()
    (usual := stocked / "usual").touch()
    (network,) = stocked.glob("networks/*")
    assert (network.stat().st_mode, (stocked / FILE_NAME).stat().st_mode & 0o077) == (usual.stat().st_mode, 0)


def test_a_kernel_runs_with_nowhere_to_keep_it(start, tmp_path):
    code = (
        "from numpy import array; from routing.dt.climbing import first_row_at as find\n"
        "print(find(array([[0, 0, 3], [0, 0, 7]]), 5), find.stats.cache_path)"
    )
    with start("-c", code, cache=tmp_path / "install" / "cache") as child:
        assert child.stdout.read().strip() == "1 None"
