"""How kernels are compiled."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np

Function = TypeVar("Function", bound=Callable[..., Any])

# numba notices a change to a kernel's own file, but not to a helper or constant that it takes from another.
# Those all lie in dt/, so a hash of that folder goes into the name of each cached kernel.
_SHARED_SOURCES = sorted(Path(__file__).parent.glob("dt/*.py"))
_EDITION = hashlib.sha256(b"".join(path.read_bytes() for path in _SHARED_SOURCES)).hexdigest()[:8]


def kernel(function: Function) -> Function:
    """Compile `function` on first use, keep the machine code on disk, and release the GIL while it runs."""
    function.__qualname__ += f"_{_EDITION}"
    try:
        return cast("Function", numba.njit(function, cache=True, nogil=True))
    except RuntimeError:  # numba found no folder that it may write to
        return cast("Function", numba.njit(function, nogil=True))


def inlined(function: Function) -> Function:
    """Mark a small helper of a kernel, so that naming it costs nothing at run time."""
    return cast("Function", numba.njit(function, inline="always"))


unsigned = cast("Callable[[Any], int]", np.uint64)
"""Mark an index in a hot loop as never negative, which spares the test for counting from the end."""
