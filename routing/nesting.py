"""How deep JSON may be nested. It is measured before parsing, as parsers and messages recurse."""

import re

import numpy as np

from routing.errors import InputError

MAX_JSON_DEPTH = 64
_ALL_BUT_BRACKETS = re.compile(r'(?:"(?:[^"\\]++|\\.)*+"?|[^"\[\]{}]++)++')


def require_shallow(text: str, subject: str) -> None:
    """Refuse JSON that is nested too deep. `subject` is what the error calls it."""
    brackets = np.frombuffer(_ALL_BUT_BRACKETS.sub("", text).encode(), np.uint8)
    steps = np.where((brackets == ord("[")) | (brackets == ord("{")), np.int8(1), np.int8(-1))
    if steps.cumsum(dtype=np.int32).max(initial=0) > MAX_JSON_DEPTH:
        raise InputError(f"{subject} is nested more than {MAX_JSON_DEPTH} levels deep.")
