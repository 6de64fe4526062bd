"""Download an area into the store."""

from routing.errors import ServiceError
from routing.importing.report import Report
from routing.networks.download.areas import Area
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
    return Supervisor("download", name, {"outline": area.outline.wkb_hex, "overwrite": overwrite})


def download(
    area: Area, name: str, *, offline: bool, overwrite: bool = False, watch: Watcher | None = None
) -> Report:
    """Return once the network is stored. Raise a `RoutingError` if it is not."""
    job = admit_download(area, name, offline=offline, overwrite=overwrite).run(watch)
    if job.report is None:
        raise ServiceError(job.error["message"] if job.error else "The download was cancelled.")
    return Report(**job.report)
