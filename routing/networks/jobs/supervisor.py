"""Start a job's child process and see it to its end. Only the supervisor writes a running job's record."""

import json
import os
import queue
import secrets
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import IO, Any

from routing.errors import RoutingError, StorageError
from routing.networks.jobs.records import (
    Job,
    Kind,
    end_job,
    forget_old_jobs,
    jobs_folder,
    list_jobs,
    lock_of,
    write_job,
)
from routing.networks.store import NameTakenError

MAX_JOBS_AT_ONCE = 2
MAX_JOB_S = 2 * 3600
ADMISSION_TIMEOUT_S = 10
POLL_S = 0.1

Watcher = Callable[[Job], None]


class TooManyJobsError(RoutingError):
    """As many jobs are running as may."""

    code = "too_many_jobs"


class Supervisor:
    """Making one admits a job, which others then see. `run`, `start` or `end` must follow."""

    def __init__(self, kind: Kind, name: str, task: dict[str, Any]) -> None:
        self._task = {**task, "kind": kind, "name": name}
        self.job = Job(id=secrets.token_hex(8), kind=kind, name=name, started_s=time.time())
        self._folder = jobs_folder() / self.job.id
        self.work_folder = self._folder / "work"
        self._lock = lock_of(self._folder)
        try:
            jobs_folder().mkdir(parents=True, exist_ok=True)
            with lock_of(jobs_folder()).acquire(timeout=ADMISSION_TIMEOUT_S):
                self._admit()
        except OSError as error:
            raise StorageError(f"Cannot write to {jobs_folder()}: {error.strerror or error}.") from error

    def _admit(self) -> None:
        jobs = list_jobs()
        forget_old_jobs(jobs)
        running = [job.name for job in jobs if job.state == "running"]
        if self.job.name in running:
            raise NameTakenError(f"A network named {self.job.name!r} is being made already: wait for it.")
        if len(running) >= MAX_JOBS_AT_ONCE:
            raise TooManyJobsError(f"{len(running)} downloads or imports are running: wait, or cancel one.")
        self.work_folder.mkdir(parents=True)
        self._lock.acquire()
        try:
            write_job(self._folder, self.job)
        except StorageError:
            self.end()
            raise

    def start(self) -> Job:
        """Run the job in the background, for as long as this process lives."""
        threading.Thread(target=self.run, daemon=True).start()
        return self.job

    def run(self, watch: Watcher | None = None) -> Job:
        """Have a child do the task, and return the ended job."""
        try:
            with self._child() as child:
                self._follow(child, watch)
        except (OSError, StorageError) as error:
            self.job = self.job.failed(StorageError.code, f"The {self.job.kind} could not go on: {error}")
        finally:
            self.end()
        return self.job

    def end(self) -> None:
        """End the job, as cancelled if it has no other outcome."""
        if self.job.state == "running":
            self.job = replace(self.job, state="cancelled")
        end_job(self._folder, self.job)
        self._lock.release()

    @contextmanager
    def _child(self) -> Iterator[subprocess.Popen[bytes]]:
        # -P keeps uploaded files out of the module path, which is otherwise this process's own.
        command = [sys.executable, "-P", "-m", "routing.networks.jobs.child"]
        environment = os.environ | {
            "PYTHONPATH": os.pathsep.join(str(Path(entry).absolute()) for entry in sys.path),
            "DTROUTE_HOME": str(jobs_folder().parent),
            # So that a killed child leaves no unpacked file behind.
            **dict.fromkeys(("TMPDIR", "TEMP", "TMP"), str(self.work_folder)),
        }
        with (self._folder / "log").open("wb") as log:
            pipe = subprocess.PIPE
            child = subprocess.Popen(
                command,
                stdin=pipe,
                stdout=pipe,
                stderr=log,
                cwd=self.work_folder,
                env=environment,
                # On Windows, the child then opens no window, and leaves Ctrl+C to its parent.
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        try:
            yield child
        finally:
            child.kill()
            with suppress(OSError):
                _pipe(child.stdin).close()
            child.wait()

    def _follow(self, child: subprocess.Popen[bytes], watch: Watcher | None) -> None:
        _send(child, self._task)
        deadline_s = time.monotonic() + MAX_JOB_S
        for changes in _changes(_pipe(child.stdout)):
            if self.job.step != "storing" and (self._folder / "cancel").exists():
                return
            if time.monotonic() > deadline_s:
                self.job = self.job.failed(
                    "too_slow", f"The {self.job.kind} took over {MAX_JOB_S / 3600:g} hours."
                )
                return
            if changes:
                self.job = replace(self.job, **changes)
                if self.job.state != "running":
                    return
                with suppress(StorageError):  # progress that cannot be shown is no reason to stop
                    write_job(self._folder, self.job)
                if watch and "step" in changes:
                    watch(self.job)
                if self.job.step == "storing":
                    _send(child, "agreed")
        self.job = self.job.failed(
            "killed", f"The {self.job.kind}'s process crashed or was killed, perhaps for lack of memory."
        )


def _pipe(stream: IO[bytes] | None) -> IO[bytes]:
    assert stream is not None
    return stream


def _send(child: subprocess.Popen[bytes], message: Any) -> None:
    with suppress(OSError):  # a child that is gone shows by the end of its output
        _pipe(child.stdin).write(json.dumps(message).encode() + b"\n")
        _pipe(child.stdin).flush()


def _changes(output: IO[bytes]) -> Iterator[dict[str, Any]]:
    """Yield what the child says until it ends, and nothing every `POLL_S`, even if it hangs."""
    lines: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()

    def read() -> None:
        with output:
            for line in output:
                lines.put(line)
        lines.put(None)

    threading.Thread(target=read, daemon=True).start()
    while True:
        try:
            line = lines.get(timeout=POLL_S)
        except queue.Empty:
            line = b""
        if line is None:
            return
        yield json.loads(line) if line.endswith(b"}\n") else {}
