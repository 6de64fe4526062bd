"""The two OpenStreetMap services: where they are, and how dtroute presents itself to them."""

import ipaddress
import os
from dataclasses import dataclass
from importlib.metadata import version
from typing import Any
from urllib.parse import urlsplit

from routing.errors import NoConnectionError, OfflineError, ServiceError

CONNECT_TIMEOUT_S = 5


@dataclass(frozen=True)
class Service:
    """A service, at the address that the environment variable `setting` gives."""

    name: str
    setting: str
    default_url: str

    @property
    def url(self) -> str:
        return (os.environ.get(self.setting, "").strip() or self.default_url).rstrip("/")

    @property
    def host(self) -> str:
        """Empty if the address is not a web address."""
        try:
            parts = urlsplit(self.url)
        except ValueError:
            return ""
        return (parts.hostname or "") if parts.scheme in ("http", "https") else ""

    @property
    def is_on_loopback(self) -> bool:
        try:
            return self.host == "localhost" or ipaddress.ip_address(self.host).is_loopback
        except ValueError:
            return False

    def is_allowed(self, *, offline: bool) -> bool:
        return not offline or self.is_on_loopback

    def require(self, *, offline: bool) -> None:
        """Raise unless the service may be contacted."""
        if not self.host:
            raise ServiceError(f"{self.setting} must be a web address, such as {self.default_url}.")
        if not self.is_allowed(offline=offline):
            raise OfflineError(f"Nothing can be downloaded with --offline, as {self.name} is at {self.host}.")

    @property
    def request_options(self) -> dict[str, Any]:
        """For `requests`. Neither a proxy nor a redirect may take a loopback request off the machine."""
        return {"proxies": {"no_proxy": self.host}, "allow_redirects": False} if self.is_on_loopback else {}

    def no_connection(self) -> NoConnectionError:
        return NoConnectionError(
            f"No answer from {self.name} at {self.host}: check the connection, or set {self.setting}."
        )

    def bad_reply(self, status: int) -> ServiceError:
        what = "sent a reply that cannot be read" if status == 200 else f"answered with status {status}"
        return ServiceError(f"{self.name} at {self.host} {what}: try again later, or set {self.setting}.")


NOMINATIM = Service("Nominatim", "DTROUTE_NOMINATIM_URL", "https://nominatim.openstreetmap.org")
OVERPASS = Service("Overpass", "DTROUTE_OVERPASS_URL", "https://overpass-api.de/api")


def user_agent() -> str:
    """Return the app's name, which both services require, with the operator's `DTROUTE_CONTACT`, if any."""
    contact = " ".join(os.environ.get("DTROUTE_CONTACT", "").encode("ascii", "ignore").decode().split())
    return f"dtroute/{version('dtroute')} ({contact or 'time-constrained route planner'})"
