"""Download an area into the store."""

from routing.errors import ServiceError
from routing.importing.report import Report
from routing.networks.download.areas import Area
from routing.networks.download.extracts import way_out
from routing.networks.download.services import OVERPASS
from routing.networks.jobs.supervisor import Supervisor, Watcher
from routing.networks.store import BUILT_IN, NameTakenError, checked_name, is_taken


def admit_download(area: Area, name: str, *, offline: bool, overwrite: bool = False) -> Supervisor:
    """Make every check that needs no reply from Overpass, and admit the job."""
    name = checked_name(name)
    area.require_within_limits()
    OVERPASS.require(offline=offline)
    if name == BUILT_IN or (is_taken(name) and not overwrite):
        raise NameTakenError(f"Another network is named {name!r}: choose a new name, or remove it.")
    task = {"outline": area.outline.wkb_hex, "overwrite": overwrite}
    return Supervisor("download", name, task | {"way_out": way_out(area, name, overwrite=overwrite)})


def download(
    area: Area, name: str, *, offline: bool, overwrite: bool = False, watch: Watcher | None = None
) -> Report:
    """Return once the network is stored. Raise a `RoutingError` if it is not."""
    job = admit_download(area, name, offline=offline, overwrite=overwrite).run(watch)
    if job.report is not None:
        return Report(**job.report)
    cause = job.error or {"code": "cancelled", "message": "The download was cancelled."}
    advice = " Or get {extract} and run: {command}".format_map(cause) if "extract" in cause else ""
    error = ServiceError(cause["message"] + advice)
    error.code = cause["code"]
    raise error
