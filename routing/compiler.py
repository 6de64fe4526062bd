"""How kernels are compiled."""

import hashlib
import pickle
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np

try:
    from numba.core.caching import FunctionCache
except ImportError:  # it is private, and a later numba may move it
    FunctionCache = object

Function = TypeVar("Function", bound=Callable[..., Any])

# numba notices a change to a kernel's own file, but not to a helper or constant that it takes from another.
# Those all lie in dt/, so a hash of that folder goes into the name of each cached kernel.
_SHARED_SOURCES = sorted(Path(__file__).parent.glob("dt/*.py"))
_EDITION = hashlib.sha256(b"".join(path.read_bytes() for path in _SHARED_SOURCES)).hexdigest()[:8]


class _OptionalCache(FunctionCache):  # type: ignore[misc]
    """numba's own cache fails the call if the disk is full, or if an entry is damaged."""

    def load_overload(self, *key: Any) -> Any:
        try:
            return super().load_overload(*key)
        except (OSError, EOFError, pickle.UnpicklingError):
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, *entry: Any) -> None:
        with suppress(OSError, EOFError, pickle.UnpicklingError):
            super().save_overload(*entry)


def kernel(function: Function) -> Function:
    """Compile `function` on first use, keep the machine code on disk, and release the GIL while it runs."""
    function.__qualname__ += f"_{_EDITION}"
    try:
        compiled = numba.njit(function, nogil=True, cache=True)
    except RuntimeError:  # numba found no folder that it may write to
        compiled = numba.njit(function, nogil=True)
    # `_cache` is private. Where it is not what we know, numba's own cache stays.
    if type(getattr(compiled, "_cache", None)) is FunctionCache:
        compiled._cache = _OptionalCache(function)
    return cast("Function", compiled)


def inlined(function: Function) -> Function:
    """Mark a small helper of a kernel, so that naming it costs nothing at run time."""
    return cast("Function", numba.njit(function, inline="always"))


unsigned = cast("Callable[[Any], int]", np.uint64)
"""Mark an index in a hot loop as never negative, which spares the test for counting from the end."""
