"""Work that goes on behind the requests, for as long as someone keeps asking for it."""

import logging
import threading
import time
from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import dataclass

from routing.dt.search import Watcher

PATIENCE_S = 2.0


@dataclass
class _Task:
    work: Callable[[Watcher], None]
    asked_at: float
    times_asked: int = 0
    progress: int = 0


class _AbandonedError(Exception):
    pass


class Background:
    """Runs one task at a time, on a thread that lives only while there is one.

    A task starts when it is asked for a second time or `at_once`, so a marker that is being dragged starts
    none. It is dropped, even in mid-run, once nobody has asked for PATIENCE_S.
    """

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._lock = threading.Lock()
        self._tasks: dict[Hashable, _Task] = {}
        self._is_running = False

    def ask(self, key: Hashable, work: Callable[[Watcher], None], *, at_once: bool = False) -> int:
        """Ask that `work` be done, and return the most that it has told its watcher so far."""
        with self._lock:
            self._tasks = {other: task for other, task in self._tasks.items() if self._is_wanted(task)}
            task = self._tasks.setdefault(key, _Task(work, self._clock()))
            task.asked_at, task.times_asked = self._clock(), task.times_asked + 1 + at_once
            if task.times_asked > 1 and not self._is_running:
                self._is_running = True
                threading.Thread(target=self._work_through, name="dtroute-background", daemon=True).start()
            return task.progress

    def _is_wanted(self, task: _Task) -> bool:
        return self._clock() - task.asked_at <= PATIENCE_S

    def _work_through(self) -> None:
        while task := self._next():
            try:
                with suppress(_AbandonedError):
                    task.work(self._watcher_of(task))
            except Exception:  # such as running out of memory, which must not end the other tasks
                logging.getLogger(__name__).exception("A background task failed.")
            with self._lock:
                self._tasks = {key: other for key, other in self._tasks.items() if other is not task}

    def _next(self) -> _Task | None:
        with self._lock:
            due = [task for task in self._tasks.values() if task.times_asked > 1 and self._is_wanted(task)]
            self._is_running = bool(due)
            return due[0] if due else None

    def _watcher_of(self, task: _Task) -> Watcher:
        def watch(count: int) -> None:
            task.progress = max(task.progress, count)
            if not self._is_wanted(task):
                raise _AbandonedError

        return watch
