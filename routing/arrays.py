"""The array types that every layer shares."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from routing.compiler import kernel

Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.float64]
Bools = NDArray[np.bool_]


def offsets_of(sizes: Ints) -> Ints:
    """Return `first`, such that group `i` of these sizes takes the positions `first[i]:first[i + 1]`."""
    first = np.zeros(len(sizes) + 1, np.int64)
    np.add.accumulate(sizes, dtype=np.int64, out=first[1:])
    return first


def group_by(keys: Ints, key_count: int) -> tuple[Ints, Ints]:
    """Return `first` and `members`: the positions that hold key `k` are `members[first[k]:first[k + 1]]`."""
    first = offsets_of(np.bincount(keys, minlength=key_count))
    return first, _deal_out(keys.astype(np.int64), first.copy())


@kernel
def _deal_out(keys: Ints, next_free: Ints) -> Ints:
    members = np.empty(len(keys), np.int64)
    for position, key in enumerate(keys):
        members[next_free[key]] = position
        next_free[key] += 1
    return members


def concatenate_ranges(starts: Ints, stops: Ints) -> Ints:
    """Return `range(starts[0], stops[0])`, then `range(starts[1], stops[1])` and so on, as one array."""
    sizes = stops - starts
    first = offsets_of(sizes)
    joined: Ints = np.arange(first[-1]) + (starts - first[:-1]).repeat(sizes)
    return joined


def enlarged(rows: Ints, row_count: int) -> Ints:
    """Return a copy of `rows` with room for `row_count` of them. The new rows hold anything."""
    larger = np.empty((row_count, *rows.shape[1:]), rows.dtype)
    larger[: len(rows)] = rows
    return larger


def narrow(values: Ints) -> Ints:
    """Halve the memory of an array, if its values allow."""
    fits = values.max(initial=0) <= np.iinfo(np.int32).max
    return np.ascontiguousarray(values, np.int32 if fits else np.int64)
