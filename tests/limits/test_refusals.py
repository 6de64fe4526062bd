"""Past each limit comes a quick, clear refusal."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.limits.capped import CASES


@pytest.mark.slow
def test_each_limit_holds_under_a_cap_on_memory_and_time(home):
    """It is one test, so that xdist does not start the process once for each worker."""
    child = subprocess.run(
        [sys.executable, "-m", "tests.limits.capped"],
        cwd=Path(__file__).parents[2],
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},  # it sets memory aside for each core
        capture_output=True,
        text=True,
    )
    outcomes = dict(map(json.loads, child.stdout.splitlines()))
    wrong = {
        name: outcomes.get(name)
        for name, (_, pattern) in CASES.items()
        if not re.search(pattern, outcomes.get(name, ""))
    }
    assert (wrong, child.returncode) == ({}, 0), child.stderr
