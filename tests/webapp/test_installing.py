"""An installed dtroute serves from any folder. Its dependencies are borrowed, so nothing is downloaded."""

import os
import shutil
import socket
import subprocess
import sys
import urllib.request
from pathlib import Path

import pytest

from webapp.cli import main

ROOT = Path(__file__).resolve().parents[2]
PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
ALONE = ["--no-deps", "--no-index", "--no-build-isolation"]
FETCH = urllib.request.build_opener(urllib.request.ProxyHandler({})).open


def installed(requirement, folder):
    subprocess.run([*PIP, "install", *ALONE, "--no-compile", "--target", folder, requirement], check=True)
    return {path.relative_to(folder) for path in folder.glob("[rw]*/**/*") if path.is_file()}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    subprocess.run([*PIP, "wheel", *ALONE, "--wheel-dir", folder, ROOT], check=True)
    return folder / "site", installed(next(folder.glob("*.whl")), folder / "site")


@pytest.mark.slow
def test_the_wheel_serves_from_any_folder(site, tmp_path):
    environment = os.environ | {"PYTHONPATH": str(site[0])}
    for compiled in ROOT.glob(
        "routing/**/__pycache__"
    ):  # spares a second compilation, where they are current
        shutil.copytree(
            compiled, site[0] / compiled.relative_to(ROOT), ignore=shutil.ignore_patterns("*.pyc", "*.tmp*")
        )
    where = [sys.executable, "-c", "import webapp.app; print(webapp.app.ASSETS)"]
    assert subprocess.check_output(where, cwd=tmp_path, env=environment, text=True).startswith(str(site[0]))

    nodes = "".join(f'<node id="{n}" lat="0.0{n % 2}" lon="0.0{n}"/>' for n in (1, 2, 3))
    road = '<way id="1"><nd ref="1"/><nd ref="2"/><nd ref="3"/><tag k="highway" v="primary"/></way>'
    (tmp_path / "roads.osm").write_text(f'<osm version="0.6">{nodes}{road}</osm>')
    command = [
        shutil.which("dtroute", path=site[0] / "bin"),
        "serve",
        "roads.osm",
        "--offline",
        "--no-browser",
    ]
    with subprocess.Popen(
        [*command, "--port", "0"], cwd=tmp_path, env=environment, stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            url = next(word for line in server.stdout for word in line.split() if "://" in word)
            assert b"page/modules.js" in FETCH(url).read()
            assert b'"state/store.js": "data:' in FETCH(f"{url}page/modules.js").read()
            assert b'"status":"ok"' in FETCH(f"{url}api/v1/front?from=0.01,0.01&to=0.01,0.03").read()
        finally:
            server.kill()
    assert Path("routing/bundle/coquimbo-roads.geojson.gz") in site[1]


@pytest.mark.slow
def test_a_git_url_installs_the_same_files(site, tmp_path):
    clone = tmp_path / "clone"
    for name in ("routing", "webapp", "static", "templates"):
        shutil.copytree(ROOT / name, clone / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, clone)
    git = ["git", "-C", clone, "-c", "user.name=test", "-c", "user.email=test@localhost"]
    for step in (["init", "-q"], ["add", "."], ["commit", "-qm", "Copy"]):
        subprocess.run([*git, *step], check=True)
    assert installed(f"git+{clone.as_uri()}", tmp_path / "site") == site[1]


def test_a_port_in_use_gets_one_line(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with pytest.raises(SystemExit, match="1"):
            main(["serve", "--offline", "--no-browser", "--port", str(port)])
    assert capsys.readouterr().err == f"dtroute: Port {port} is in use: choose another with --port.\n"
