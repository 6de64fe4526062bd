"""The two OpenStreetMap services: where they are, and how dtroute presents itself to them."""

import ipaddress
import os
import re
from dataclasses import dataclass
from importlib.metadata import version
from typing import Any
from urllib.parse import urlsplit

from routing.errors import NoConnectionError, OfflineError, ServiceError

CONNECT_TIMEOUT_S = 5


class ProxyError(NoConnectionError):
    """The service cannot be reached through the system's proxy."""

    code = "proxy_failed"


class RefusedError(ServiceError):
    """The service does not serve this user."""

    code = "service_refused"


@dataclass(frozen=True)
class Server:
    """One address of a service."""

    service: "Service"
    url: str

    def __str__(self) -> str:
        return f"{self.service.name} at {self.host}"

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

    @property
    def proxy(self) -> str | None:
        """The system's choice. A SOCKS proxy looks the host up too, as local DNS may be what blocks it."""
        from requests.utils import get_environ_proxies, select_proxy

        proxy = None if self.is_on_loopback else select_proxy(self.url, get_environ_proxies(self.url))
        return proxy and re.sub("^socks5?://", "socks5h://", proxy, flags=re.IGNORECASE)

    @property
    def request_options(self) -> dict[str, Any]:
        """For `requests`. Neither a proxy nor a redirect may take a loopback request off the machine."""
        if self.is_on_loopback:
            return {"proxies": {"no_proxy": self.host}, "allow_redirects": False}
        return {"proxies": {urlsplit(self.url).scheme: proxy}} if (proxy := self.proxy) else {}

    def no_connection(self) -> NoConnectionError:
        if proxy := self.proxy:
            without_password = re.sub("(^|(?<=://))[^/]*@", "", proxy)
            return ProxyError(
                f"No answer from {self} through the proxy {without_password}: check that the proxy is "
                "running, or change it in HTTPS_PROXY, ALL_PROXY or the system's settings."
            )
        return NoConnectionError(
            f"No answer from {self}: check the connection, or set {self.service.setting}."
        )

    def bad_reply(self, status: int) -> ServiceError:
        if status in (401, 403, 406):
            return RefusedError(
                f"{self} refuses the request (status {status}): set {self.service.setting} to another server."
            )
        what = "sent a reply that cannot be read" if status == 200 else f"answered with status {status}"
        return ServiceError(f"{self} {what}: try again later, or set {self.service.setting}.")


@dataclass(frozen=True)
class Service:
    """A service, at the addresses that the environment variable `setting` lists."""

    name: str
    setting: str
    default_urls: tuple[str, ...]

    @property
    def servers(self) -> list[Server]:
        """In order of preference."""
        urls = os.environ.get(self.setting, "").replace(",", " ").split() or self.default_urls
        return [Server(self, url.rstrip("/").removesuffix("/interpreter")) for url in urls]

    def is_allowed(self, *, offline: bool) -> bool:
        return not offline or all(server.is_on_loopback for server in self.servers)

    def require(self, *, offline: bool) -> None:
        """Raise unless the service may be contacted."""
        for server in self.servers:
            if not server.host:
                raise ServiceError(f"{self.setting} must be a web address, such as {self.default_urls[0]}.")
            if offline and not server.is_on_loopback:
                raise OfflineError(
                    f"Nothing can be downloaded with --offline, as {self.name} is at {server.host}."
                )


NOMINATIM = Service("Nominatim", "DTROUTE_NOMINATIM_URL", ("https://nominatim.openstreetmap.org",))
OVERPASS = Service(
    "Overpass", "DTROUTE_OVERPASS_URL", ("https://overpass-api.de/api", "https://overpass.private.coffee/api")
)


def user_agent() -> str:
    """Return the app's name, which both services require, with the operator's `DTROUTE_CONTACT`, if any."""
    contact = " ".join(os.environ.get("DTROUTE_CONTACT", "").encode("ascii", "ignore").decode().split())
    return f"dtroute/{version('dtroute')} ({contact or 'time-constrained route finder'})"
