"""The loop that watches one process's sockets for waitress.

Its own loop asks every connection, several times for each request, what it waits for. Most of a room's
connections are idle, and asking them costs more than the routes do.
"""

import selectors
import time
from collections.abc import Callable
from typing import Any

from waitress import wasyncore

ROUND_S = 1.0
"""How often the idle ones are asked too, since waitress marks them for closing."""


class Sockets(dict[int, Any]):
    """Waitress's map from file numbers to its dispatchers, which add and remove themselves."""

    def __init__(self, on_close: Callable[[], object] = lambda: None) -> None:
        super().__init__()
        self._on_close = on_close
        self._selector = selectors.DefaultSelector()
        self._events: dict[int, int] = {}
        self._stirred: set[int] = set()
        self.unread = 0
        """How many more sockets are known to be ready."""

    def __setitem__(self, number: int, dispatcher: Any) -> None:
        super().__setitem__(number, dispatcher)
        self._stirred.add(number)

    def __delitem__(self, number: int) -> None:
        self._watch(number, 0)
        self._stirred.discard(number)
        super().__delitem__(number)
        self._on_close()

    def run(self) -> None:
        """Serve until every socket is closed."""
        next_round_s = 0.0
        with self._selector:
            while self:
                if time.monotonic() > next_round_s:
                    self._stirred.update(self)
                    next_round_s = time.monotonic() + ROUND_S
                self._ask_the_stirred()
                ready = self._selector.select(ROUND_S)
                self.unread = len(ready)
                for key, events in ready:
                    self.unread -= 1
                    self._handle(key, events)

    def close(self) -> None:
        wasyncore.close_all(self)

    def _ask_the_stirred(self) -> None:
        for number in list(self._stirred):
            dispatcher = self[number]
            # Read it first: once a connection has no request, no other thread changes what it waits for.
            is_at_rest = not getattr(dispatcher, "requests", True)
            reading = selectors.EVENT_READ if dispatcher.readable() else 0
            writing = selectors.EVENT_WRITE if dispatcher.writable() else 0
            self._watch(number, reading | writing)
            if is_at_rest and not writing:
                self._stirred.remove(number)

    def _watch(self, number: int, events: int) -> None:
        if events != (before := self._events.get(number, 0)):
            if before:
                self._selector.unregister(number)
            if events:
                self._selector.register(number, events, self[number])
            self._events[number] = events

    def _handle(self, key: selectors.SelectorKey, events: int) -> None:
        for event, act in ((selectors.EVENT_READ, wasyncore.read), (selectors.EVENT_WRITE, wasyncore.write)):
            if events & event and self.get(key.fd) is key.data:
                self._stirred.add(key.fd)
                act(self[key.fd])
