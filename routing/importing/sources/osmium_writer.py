"""A writer of osmium's that can fail, as on a full disk, without ending the process."""

import ctypes
from collections.abc import Iterator
from contextlib import contextmanager

import osmium


@contextmanager
def writer_to(file: osmium.io.File) -> Iterator[osmium.SimpleWriter]:
    writer = osmium.SimpleWriter(file, overwrite=True)
    try:
        yield writer
        writer.close()
    except BaseException:
        try:
            writer.close()
        except Exception:
            # Its destructor would try once more and abort the process, so it must never be freed.
            ctypes.pythonapi.Py_IncRef(ctypes.py_object(writer))
        raise
