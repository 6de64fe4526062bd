"""How much the compressed blocks of a PBF file hold. osmium bounds each block, but not their total.

The file is a series of three things: four bytes of length, a `BlobHeader` of that length, and a `Blob`.
"""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

_DATASIZE, _RAW_SIZE = 3, 2  # the numbers of those fields, in a BlobHeader and in a Blob
_VARINT, _BYTES = 0, 2
_MOST_FIELDS = 8


def unpacked_sizes(path: Path) -> Iterator[int]:
    """Yield the size that each block declares. osmium refuses a block that unpacks to more.

    Raises:
        ValueError: The file is not such a series.
    """
    with path.open("rb") as stream:
        while length := stream.read(4):
            blob_bytes = _number_in(stream, int.from_bytes(length, "big"), _DATASIZE)
            if not blob_bytes:
                raise ValueError("a block is empty")
            yield _number_in(stream, blob_bytes, _RAW_SIZE)


def _number_in(stream: BinaryIO, message_bytes: int, field: int) -> int:
    """Pass over one protobuf message, and return the number in this field, or else 0."""
    end, found = stream.tell() + message_bytes, 0
    for _ in range(_MOST_FIELDS):
        if stream.tell() == end:
            return found
        (number, kind), value = divmod(_varint(stream), 8), _varint(stream)
        if kind == _BYTES:
            stream.seek(value, os.SEEK_CUR)
        elif kind != _VARINT or (number == field and found):  # of two sizes, osmium might take the other
            break
        elif number == field:
            found = value
    raise ValueError("a block is malformed")


def _varint(stream: BinaryIO) -> int:
    value = 0
    for shift in range(0, 35, 7):
        if not (byte := stream.read(1)):
            break
        value |= (byte[0] & 127) << shift
        if byte[0] < 128:
            return value
    raise ValueError("a block ends too soon")
