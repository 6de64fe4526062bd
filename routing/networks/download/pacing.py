"""Nominatim's rule of one request a second, kept by all the processes that share a data folder."""

import threading
import time
from contextlib import suppress

from filelock import FileLock

from routing.errors import ServiceBusyError
from routing.home import data_folder

INTERVAL_S = 1.0
MAX_WAIT_S = 3.0

_booking = threading.Lock()
_next_turn_s = 0.0


def wait_for_turn() -> None:
    """Return when a request may be sent. Raise `ServiceBusyError` at once if that is too far off."""
    global _next_turn_s
    with _booking:
        try:
            turn_s = _book_in_data_folder()
        except OSError:  # with a read-only data folder, a process can only pace itself
            turn_s = _first_free(_next_turn_s)
        _next_turn_s = turn_s + INTERVAL_S
    time.sleep(max(0, turn_s - time.time()))


def _book_in_data_folder() -> float:
    path = data_folder() / "nominatim.turn"
    path.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(path.with_suffix(".lock"), timeout=MAX_WAIT_S):
        booked_until_s = 0.0
        with suppress(FileNotFoundError, ValueError):
            booked_until_s = float(path.read_text())
        turn_s = _first_free(booked_until_s)
        path.write_text(str(turn_s + INTERVAL_S))
    return turn_s


def _first_free(booked_until_s: float) -> float:
    now_s = time.time()
    wait_s = booked_until_s - now_s
    if not 0 < wait_s <= MAX_WAIT_S + INTERVAL_S:  # a longer wait means that the clock was set back
        return now_s
    if wait_s > MAX_WAIT_S:
        raise ServiceBusyError("Too many place searches at once: try again in a few seconds.")
    return booked_until_s
