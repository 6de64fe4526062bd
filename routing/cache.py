"""A cache that threads share."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from concurrent.futures import Future, wait
from typing import Generic, TypeVar

from routing.cancelling import AbandonedError, stop_if_abandoned

Value = TypeVar("Value")
_CHECK_EVERY_S = 0.1


class Cache(Generic[Value]):
    """Keeps the most recently used values up to a total size, and builds each once however many ask."""

    def __init__(self, capacity: int, size_of: Callable[[Value], int] = lambda _: 1) -> None:
        self._capacity, self._size_of = capacity, size_of
        self._lock = threading.Lock()
        self._kept: OrderedDict[Hashable, tuple[Value, int]] = OrderedDict()
        self._building: dict[Hashable, Future[Value]] = {}
        self.size = 0

    def peek(self, key: Hashable) -> Value | None:
        """Return the value if it is ready."""
        with self._lock:
            if key not in self._kept:
                return None
            self._kept.move_to_end(key)
            return self._kept[key][0]

    def get(self, key: Hashable, build: Callable[[], Value], terms: Hashable = None) -> Value:
        """Return the value, or wait for a build of it on the same `terms`, whose failure all then share.

        If the builder's work is abandoned, one of those who wait builds it.
        """
        while True:
            with self._lock:
                if key in self._kept:
                    self._kept.move_to_end(key)
                    return self._kept[key][0]
                is_builder = (key, terms) not in self._building
                pending = self._building.setdefault((key, terms), Future())
            if is_builder:
                return self._build(key, terms, build, pending)
            while not wait([pending], _CHECK_EVERY_S).done:
                stop_if_abandoned()
            if not isinstance(pending.exception(), AbandonedError):
                return pending.result()

    def _build(
        self, key: Hashable, terms: Hashable, build: Callable[[], Value], pending: Future[Value]
    ) -> Value:
        try:
            try:
                self.put(key, value := build())
            finally:
                with self._lock:
                    del self._building[key, terms]
        except BaseException as error:
            pending.set_exception(error)
            raise
        pending.set_result(value)
        return value

    def drop(self, key: Hashable) -> None:
        with self._lock:
            if key in self._kept:
                self.size -= self._kept.pop(key)[1]

    def put(self, key: Hashable, value: Value) -> None:
        """Keep the value, unless it alone is larger than the cache."""
        size = self._size_of(value)
        with self._lock:
            if key in self._kept or size > self._capacity:
                return
            self._kept[key] = value, size
            self.size += size
            while self.size > self._capacity:
                self.size -= self._kept.popitem(last=False)[1][1]
