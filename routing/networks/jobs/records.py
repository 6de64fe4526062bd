"""The state of jobs, a folder each, which any process can read.

| in `jobs/ID` | is |
|---|---|
| `job.json` | the `Job` |
| `lock` | held by the process that supervises the job. The system frees it if that process is killed. |
| `cancel` | made by whoever wants the job stopped |
| `work/` | the child's working folder, with any uploaded files. It goes when the job ends. |
| `log` | the child's standard error |
"""

import json
import re
import shutil
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any, Literal

from filelock import BaseFileLock, FileLock

from routing.errors import NotFoundError, StorageError
from routing.home import data_folder, once_free, written_whole

FORMAT = 2
"""Format 1 lacks `server` and `wait_s`."""
MAX_ENDED_JOBS = 20
_ID = re.compile("[0-9a-f]{16}")

Kind = Literal["download", "import"]


@dataclass(frozen=True, kw_only=True)
class Job:
    """What is known of one job."""

    id: str
    kind: Kind
    name: str
    """Of the network that it makes."""
    started_s: float
    state: Literal["running", "done", "failed", "cancelled"] = "running"
    step: str = "starting"
    """Then `reading`, or the steps of a download in docs/jobs.md, then `building` and `storing`."""
    done: int = 0
    total: int = 0
    """How many requests a download needs."""
    server: str = ""
    """The host that a download asks, or waits for."""
    wait_s: int = 0
    """What is left of that wait."""
    error: dict[str, Any] | None = None
    """`code` and `message`. If Overpass failed, also the `extract` to get and the `command` to import it."""
    report: dict[str, Any] | None = None

    def failed(self, code: str, message: str) -> "Job":
        return replace(self, state="failed", error={"code": code, "message": message})


def jobs_folder() -> Path:
    return data_folder().absolute() / "jobs"


def lock_of(folder: Path) -> BaseFileLock:
    """Return the lock of a job's folder. It raises `TimeoutError` at once if it is held."""
    return FileLock(folder / "lock", timeout=0, thread_local=False)


def write_job(folder: Path, job: Job) -> None:
    with written_whole(folder / "job.json") as stream:
        stream.write(json.dumps({"format": FORMAT, **asdict(job)}).encode())


def end_job(folder: Path, job: Job) -> None:
    """Clear a job's files away and record its end, as far as the disk allows."""
    with suppress(OSError):
        once_free(lambda: shutil.rmtree(folder / "work"))
    with suppress(StorageError):
        write_job(folder, job)


def find_job(job_id: str) -> Job:
    """Return a job's present state. One that has lost its supervisor is ended here."""
    folder = jobs_folder() / job_id
    job = _read(folder) if _ID.fullmatch(job_id) else None
    if job and job.state == "running":
        with suppress(OSError), lock_of(folder):
            job = _read(folder)  # it may have ended just before the lock came free
            if job and job.state == "running":
                job = job.failed(
                    "interrupted", f"The {job.kind} was cut short when dtroute stopped: try again."
                )
                end_job(folder, job)
    if not job:
        raise NotFoundError(f"There is no job {job_id[:60]!r}.")
    return job


def list_jobs() -> list[Job]:
    """Return the jobs that can be read, the latest first."""
    jobs = []
    for folder in jobs_folder().glob("*/"):
        with suppress(NotFoundError, StorageError):
            jobs.append(find_job(folder.name))
    return sorted(jobs, key=lambda job: -job.started_s)


def cancel_job(job_id: str) -> None:
    """Ask a job to stop. One that has begun to store its network finishes."""
    if find_job(job_id).state == "running":
        with written_whole(jobs_folder() / job_id / "cancel"):
            pass


def forget_old_jobs(jobs: list[Job]) -> None:
    """Remove all but the latest of the ended jobs, out of what `list_jobs` returned.

    Call it while no job is being admitted, as it also removes the folders that never got a record.
    """
    for folder in jobs_folder().glob("*/"):
        if _ID.fullmatch(folder.name) and not (folder / "job.json").exists():
            shutil.rmtree(folder, ignore_errors=True)
    for job in [job for job in jobs if job.state != "running"][MAX_ENDED_JOBS:]:
        shutil.rmtree(jobs_folder() / job.id, ignore_errors=True)


def _read(folder: Path) -> Job | None:
    try:
        fields = json.loads(once_free((folder / "job.json").read_bytes))
        if fields.pop("format") > FORMAT:
            raise StorageError(f"Job {folder.name} is from a newer release of dtroute.")
        return Job(**fields)
    except (FileNotFoundError, NotADirectoryError):
        return None
    except (OSError, ValueError, TypeError, KeyError, AttributeError) as error:
        raise StorageError(f"The record of job {folder.name} is damaged.") from error
