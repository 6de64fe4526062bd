"""Which addresses are for other programs."""

OSRM_SERVICES = ("route", "table", "nearest")
OTHER_OSRM_SERVICES = ("match", "trip", "tile")
"""These are not served, and are refused in OSRM's words."""


def osrm_service(path: str) -> str | None:
    """Return the service of OSRM's that a path asks for, if any."""
    service = path.removeprefix("/").partition("/")[0]
    return service if service in (*OSRM_SERVICES, *OTHER_OSRM_SERVICES) else None


def is_public(path: str) -> bool:
    """Whether a path keeps working from release to release. The others belong to the page."""
    return path.startswith("/api/v1/") or osrm_service(path) is not None
