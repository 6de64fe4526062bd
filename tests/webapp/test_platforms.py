"""What differs between systems, and how the command's process ends."""

import io
import mimetypes
import os
import subprocess
import sys
from pathlib import Path

import pytest

from routing import Scenario, ScenarioStore
from routing.networks import quoted
from routing.networks.jobs.supervisor import Supervisor
from tests.roads.handmade import handmade, way
from webapp.app import ASSETS, create_app
from webapp.cli import main
from webapp.server import TOKEN_HEADER, headers

ROOT = Path(__file__).resolve().parents[2]
ROAD = handmade({"a": (0, 0), "b": (1000, 0)}, way("ab"))
TOKEN = "a-token-of-the-presenter"


def test_static_files_have_their_types_whatever_the_registry_says(monkeypatch):
    monkeypatch.setattr(mimetypes, "guess_type", lambda *_: ("text/plain", None))
    client = create_app(ROAD, offline=True).test_client()
    for path, expected in {
        "/static/js/main.js": "text/javascript; charset=utf-8",
        "/static/logo.svg": "image/svg+xml; charset=utf-8",
        "/leaflet/leaflet.css": "text/css; charset=utf-8",
        "/page/styles.css": "text/css; charset=utf-8",
        "/page/modules.js": "text/javascript; charset=utf-8",
        "/static/js/missing.js": "application/json",
    }.items():
        assert client.get(path).content_type == expected
    assert {path.suffix for path in ASSETS.glob("static/**/*.*")} <= set(headers.MEDIA_TYPES)


def test_only_the_presenter_and_the_log_learn_the_data_folder(home, caplog):
    client = create_app(ROAD, offline=True, token=TOKEN).test_client()
    home.mkdir(exist_ok=True)
    (home / "scenarios.sqlite").write_text("not a database, and long enough to be read as one" * 9)
    message = client.get("/api/v1/saved-scenarios").json["error"]["message"]
    assert message.startswith(f"[data folder]{os.sep}scenarios.sqlite is damaged.")
    assert str(home) in caplog.text
    told = client.get("/api/v1/saved-scenarios", headers={TOKEN_HEADER: TOKEN})
    assert str(home) in told.json["error"]["message"]


def test_a_failed_job_keeps_the_folder_from_visitors_too(tmp_path, monkeypatch):
    home = tmp_path / r"Users\张伟\dtroute"
    monkeypatch.setenv("DTROUTE_HOME", str(home))
    supervisor = Supervisor("import", "town", {})
    supervisor.job = supervisor.job.failed("storage", str(OSError(13, "Denied", str(home / "jobs"))))
    supervisor.end()
    (job,) = create_app(ROAD, offline=True, token=TOKEN).test_client().get("/page/jobs").json["jobs"]
    assert job["error"]["message"].startswith("[Errno 13] Denied: '[data folder]")


def test_a_suggested_command_is_quoted_for_the_system(monkeypatch):
    assert quoted("New York") == "'New York'"
    monkeypatch.setattr(sys, "platform", "win32")
    assert [quoted(name) for name in ("New York", "A&B", "崇明")] == ['"New York"', '"A&B"', "崇明"]


@pytest.mark.parametrize(
    ("encoding", "is_console", "shown"),
    [("cp1252", True, b"??"), ("gbk", True, "崇明".encode("gbk")), ("cp1252", False, "崇明".encode())],
)
def test_no_letter_is_too_strange_for_the_output(home, monkeypatch, encoding, is_console, shown):
    ScenarioStore().save("崇明", Scenario())
    written = io.BytesIO()
    written.isatty = lambda: is_console
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(written, encoding))
    with pytest.raises(SystemExit) as stop:
        main(["scenarios"])
    assert not stop.value.code
    assert shown in written.getvalue()


class FillingDisk(io.RawIOBase):
    """Takes a part of the first write, as a real one does, and nothing after."""

    room_bytes = 20

    def writable(self):
        return True

    def write(self, content):
        if not self.room_bytes:
            raise OSError(28, "No space left on device")
        taken, self.room_bytes = self.room_bytes, 0
        return taken


@pytest.mark.parametrize("layer", [lambda raw: raw, io.BufferedWriter], ids=["unbuffered", "buffered"])
def test_output_that_is_cut_short_is_a_failure(capsys, monkeypatch, layer):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(layer(FillingDisk()), write_through=True))
    with pytest.raises(SystemExit, match="1"):
        main(["scenarios", "--help"])
    sys.stdout.flush()  # as Python does at its end
    assert capsys.readouterr().err == "dtroute: No space left on device.\n"


@pytest.mark.parametrize(
    "loading",
    [
        "press()",
        "try: press()\n  except BaseException: raise ImportError",
        "type('Finalized', (), {'__del__': lambda _: press()})()",
    ],
)
def test_ctrl_c_while_a_library_loads_prints_one_line(loading):
    script = (
        "import signal, sys\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "def press(): signal.raise_signal(signal.SIGINT)\n"
        "def hook(event, about):\n"
        " if event == 'import' and about[0] == 'click':\n"
        f"  {loading}\n"
        "sys.addaudithook(hook)\n"
        "from webapp.__main__ import run; run()"
    )
    ended = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True)
    assert (ended.returncode, ended.stderr) == (130, "dtroute: Interrupted.\n")
