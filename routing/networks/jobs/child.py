"""The process that does one job.

It reads its task from standard input, and writes each change to its `Job` as a line of JSON. Empty lines
in between are its pulse: once they cannot be written, the parent is gone and the child ends too.
"""

import json
import os
import sys
import threading
import time
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any

from routing.errors import RoutingError, ServiceError
from routing.importing.report import Report
from routing.networks.store import save_network
from routing.roads.network import Network

PULSE_S = 0.2


class Parent:
    """The line to the supervising process."""

    def __init__(self) -> None:
        # Whatever a library prints must not get in between.
        self._pipe = os.fdopen(os.dup(1), "wb")
        os.dup2(2, 1)
        self.line = threading.RLock()
        """Holding it also holds off the end of this process."""
        threading.Thread(target=self._pulse, daemon=True).start()

    def tell(self, **changes: Any) -> None:
        with self.line:
            try:
                self._pipe.write(json.dumps(changes).encode() + b"\n" if changes else b"\n")
                self._pipe.flush()
            except OSError:
                os._exit(1)

    def _pulse(self) -> None:
        while True:
            self.tell()
            time.sleep(PULSE_S)


def _download(task: dict[str, Any], parent: Parent) -> tuple[Network, Report]:
    # osmnx takes seconds to load matplotlib if that is installed, and does without if it is not.
    sys.modules["matplotlib"] = None  # type: ignore[assignment]
    import shapely

    from routing.importing.building import build_network
    from routing.importing.clipping import NoRoadsError
    from routing.networks.download.fetching import fetch_roads

    outline = shapely.MultiPolygon(list(shapely.get_parts(shapely.from_wkb(task["outline"]))))
    raw = fetch_roads(outline, parent.tell)
    if not raw.ways:
        raise NoRoadsError(f"OpenStreetMap has no roads in {task['name']}: choose another or a larger area.")
    parent.tell(step="building")
    return build_network(raw, name=task["name"])


def _import(task: dict[str, Any], parent: Parent) -> tuple[Network, Report]:
    from routing.importing.sources import read_network
    from routing.importing.sources.options import ReadOptions

    parent.tell(step="reading")
    return read_network(Path(task["file"]), name=task["name"], options=ReadOptions(**task["options"]))


WORK: dict[str, Callable[[dict[str, Any], Parent], tuple[Network, Report]]] = {
    "download": _download,
    "import": _import,
}


def main() -> None:
    parent = Parent()
    task = json.loads(sys.stdin.buffer.readline())
    try:
        network, report = WORK[task["kind"]](task, parent)
        # The parent agrees only if the job is not cancelled, so a cancelled job never stores anything.
        parent.tell(step="storing")
        if sys.stdin.buffer.readline():
            with parent.line:
                save_network(network, report, overwrite=task.get("overwrite", False))
                parent.tell(state="done", report=report.to_json())
    except RoutingError as error:
        way_out = task.get("way_out", {}) if isinstance(error, ServiceError) else {}
        parent.tell(state="failed", error=error.to_json() | way_out)
    except Exception as error:
        traceback.print_exc()
        cause = "it ran out of memory" if isinstance(error, MemoryError) else repr(error)[:200]
        parent.tell(
            state="failed", error={"code": "crashed", "message": f"The {task['kind']} failed: {cause}."}
        )


if __name__ == "__main__":
    main()
