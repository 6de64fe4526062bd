"""Import uploaded files into the store."""

import re
import shutil
from collections.abc import Callable, Mapping
from dataclasses import asdict
from typing import IO

from routing.errors import InputError, StorageError
from routing.importing.sources import SOURCE_BY_ENDING
from routing.importing.sources.options import ReadOptions
from routing.networks.jobs.supervisor import Supervisor

MAX_UPLOAD_BYTES = 500 * 10**6
MAX_UPLOADED_FILES = 20
MAX_FILE_NAME_LENGTH = 60
SHAPEFILE_PARTS = (".dbf", ".shx", ".prj", ".cpg", ".qix", ".sbn", ".sbx", ".qmd", ".shp.xml")
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|(com|lpt)[0-9¹²³]) *", re.IGNORECASE)


def admit_import(
    files: Mapping[str, IO[bytes]], choose_name: Callable[[str], str], options: ReadOptions
) -> Supervisor:
    """Admit the import of one road file, or of a shapefile's parts, given by their names.

    `choose_name` turns the file's name, less its ending, into the network's.
    """
    if len(files) > MAX_UPLOADED_FILES:
        raise InputError(
            f"An import may have {MAX_UPLOADED_FILES} files, not {len(files)}.",
            reason="too_many_files",
            limit=MAX_UPLOADED_FILES,
        )
    parts = [(*_split(name), stream) for name, stream in files.items()]
    main = [(stem, ending) for stem, ending, _ in parts if ending in SOURCE_BY_ENDING]
    if len(main) != 1:
        raise InputError(
            f"These are {len(main)} road files: import one at a time."
            if main
            else "There is no road file: choose one, or a shapefile's .shp together with its other files.",
            reason="not_one_road_file",
        )
    stem, main_ending = main[0]
    plain_stem = _harmless(stem)
    supervisor = Supervisor(
        "import", choose_name(stem), {"file": plain_stem + main_ending, "options": asdict(options)}
    )
    try:
        for own_stem, ending, stream in parts:
            if own_stem.casefold() == stem.casefold():
                with (supervisor.work_folder / (plain_stem + ending)).open("wb") as copy:
                    shutil.copyfileobj(stream, copy)
    except OSError as error:
        supervisor.end()
        raise StorageError(f"The upload cannot be kept: {error.strerror or error}.") from error
    return supervisor


def _split(file_name: str) -> tuple[str, str]:
    """Return the stem and the known ending of an uploaded file's name, without any folder."""
    name = re.split(r"[/\\]", file_name)[-1]
    endings = [end for end in (*SOURCE_BY_ENDING, *SHAPEFILE_PARTS) if name.lower().endswith(end)]
    if not endings:
        raise InputError(
            f"{name[:60]!r} is no road file: its name must end in {', '.join(SOURCE_BY_ENDING)}."
        )
    ending = max(endings, key=len)
    return name[: -len(ending)].strip() or "roads", ending


def _harmless(stem: str) -> str:
    """Messages quote the file's name, so keep its letters. The rest could mean something to GDAL."""
    plain = re.sub(r"[^\w -]", "_", stem)[:MAX_FILE_NAME_LENGTH]
    return f"_{plain}" if _WINDOWS_DEVICE.fullmatch(plain) else plain
