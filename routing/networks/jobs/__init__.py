"""Downloads and imports, each in a child process, with their state in the data folder.

One process admits and starts a job, and any other can follow or cancel it. `download` waits for its job.
"""

from routing.networks.jobs.downloads import admit_download, download
from routing.networks.jobs.imports import (
    MAX_FILE_NAME_LENGTH,
    MAX_UPLOAD_BYTES,
    SHAPEFILE_PARTS,
    admit_import,
)
from routing.networks.jobs.records import Job, cancel_job, find_job, list_jobs

__all__ = [
    "MAX_FILE_NAME_LENGTH",
    "MAX_UPLOAD_BYTES",
    "SHAPEFILE_PARTS",
    "Job",
    "admit_download",
    "admit_import",
    "cancel_job",
    "download",
    "find_job",
    "list_jobs",
]
