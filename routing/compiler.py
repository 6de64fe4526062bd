"""How kernels are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile `function` on first use, keep the machine code on disk, and release the GIL while it runs."""
    try:
        return cast("Function", numba.njit(function, cache=True, nogil=True))
    except RuntimeError:  # numba found no folder that it may write to
        return cast("Function", numba.njit(function, nogil=True))


def inlined(function: Function) -> Function:
    """Mark a small helper of a kernel, so that naming it costs nothing at run time."""
    return cast("Function", numba.njit(function, inline="always"))


signed = cast("Callable[[Any], int]", np.int64)
"""Widen an unsigned integer in a kernel, where mixing it with a signed one would give a float."""
