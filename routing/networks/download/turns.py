"""Ask Overpass by its rules: one request at a time for all who share a data folder, and none too soon."""

import hashlib
import math
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout

from routing.errors import ServiceBusyError, ServiceError, StorageError
from routing.home import data_folder
from routing.networks.download.overpass import (
    MAX_RETRY_WAIT_S,
    Answer,
    SetbackError,
    TileTooLargeError,
    ask,
    slot_wait_s,
)
from routing.networks.download.queries import Part
from routing.networks.download.services import OVERPASS, Server

Tell = Callable[..., None]
"""It takes changes to the fields of a `Job`, by name."""


@dataclass(frozen=True)
class Clock:
    """Every wait of a download goes by one of these."""

    now_s: Callable[[], float] = time.time
    sleep: Callable[[float], None] = time.sleep


class Turn:
    """The right to ask, which `turn_at_overpass` gives."""

    def __init__(self, folder: Path, tell: Tell, clock: Clock) -> None:
        self._folder, self._tell, self._clock = folder, tell, clock
        self._servers = OVERPASS.servers
        self._not_before_s = {server: self._noted_s(server) for server in self._servers}

    def fetch(self, part: Part, *, most_tries: float = math.inf) -> Answer:
        """Try the servers in turn, and stay with the one that answers.

        Raises:
            ServiceError: The first server's last failure. No other server is asked once the user's share of
                one is used up, or for a tile that is too large.
        """
        failures: Counter[Server] = Counter()
        causes: dict[Server, ServiceError] = {}
        servers = list(self._servers)
        while servers and failures.total() < most_tries:
            server = servers.pop(0)
            is_busy = server not in causes or isinstance(causes[server], ServiceBusyError)
            self._wait(
                "waiting" if is_busy else "retrying", server, self._not_before_s[server] - self._clock.now_s()
            )
            self._wait("waiting", server, slot_wait_s(server))
            self._tell(step="downloading" if part.is_needed else "scenery", server=server.host, wait_s=0)
            try:
                answer = ask(server, part)
            except SetbackError as setback:
                failures[server] += 1
                causes[server] = setback.cause
                self._hold_off(server, setback.wait_s)
                if failures[server] < setback.tries:
                    servers.insert(0 if setback.is_quota else len(servers), server)
                elif setback.is_quota or isinstance(setback.cause, TileTooLargeError):
                    raise setback.cause from None
            else:
                self._servers.sort(key=lambda other: other != server)
                return answer
        raise next(iter(causes.values()))

    def _wait(self, step: str, server: Server, wait_s: float) -> None:
        if wait_s > 0:
            self._tell(step=step, server=server.host, wait_s=math.ceil(wait_s))
            for left_s in reversed(range(math.ceil(wait_s))):
                self._clock.sleep(1)
                self._tell(wait_s=left_s)

    def _hold_off(self, server: Server, wait_s: float) -> None:
        """It is noted on disk too, so that starting again does not cut a wait short."""
        self._not_before_s[server] = self._clock.now_s() + wait_s
        with suppress(OSError):
            self._note(server).write_text(str(self._not_before_s[server]))

    def _noted_s(self, server: Server) -> float:
        with suppress(OSError, ValueError):
            noted_s = float(self._note(server).read_text())
            if noted_s <= self._clock.now_s() + MAX_RETRY_WAIT_S:  # or else the clock was set back
                return noted_s
        return 0

    def _note(self, server: Server) -> Path:
        return self._folder / f"{hashlib.sha256(ascii(server.url).encode()).hexdigest()[:16]}.turn"


def overpass_folder() -> Path:
    return data_folder() / "cache" / "overpass"


@contextmanager
def turn_at_overpass(tell: Tell, clock: Clock) -> Iterator[Turn]:
    """Wait until no other download is asking. The system frees the lock if its holder is killed."""
    folder = overpass_folder()
    lock = FileLock(folder / "lock")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        try:
            lock.acquire(timeout=0)
        except Timeout:
            tell(step="queued")
            lock.acquire()
    except OSError as error:
        raise StorageError(f"Cannot write to the data folder: {error.strerror or error}.") from error
    try:
        yield Turn(folder, tell, clock)
    finally:
        lock.release()
