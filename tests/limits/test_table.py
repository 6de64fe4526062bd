"""The table in docs/limits.md is true, and leaves no limit out."""

import pkgutil
import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
ROWS = re.findall(r"\| ([\d,]+) ?(\S*) \| `([\w.]+)` \|", (ROOT / "docs/limits.md").read_text("utf-8"))
SCALE_BY_UNIT = {"MB": 10**6, "GB": 10**9, "MiB": 2**20, "hours": 3600}
LEFT_OUT = {
    "told in deployment.md": "BACKLOG CONNECTIONS DEFAULT_WORKERS HURRIED_WAIT_S SHARE_OF_ROOM "
    "VISITORS_SHARE WORK",
    "told in algorithm.md": "DECIMALS SUM",
    "no real file comes near": "LIMIT_S ID_DIGITS PRJ_BYTES",
    "refuses nothing by its size": "CACHED_NETWORKS ENDED_JOBS FILE_NAME_LENGTH LISTED_EDITS MATCHES "
    "RETRY_WAIT_S SEGMENT_TIME_CS WAIT_S",
}


def test_each_value_is_its_constants():
    stated = {name: int(value.replace(",", "")) * SCALE_BY_UNIT.get(unit, 1) for value, unit, name in ROWS}
    assert stated == {name: pkgutil.resolve_name(name) for name in stated}


def test_each_constant_has_a_row_or_a_reason():
    left_out = " ".join(LEFT_OUT.values()).split()
    constants = {
        ".".join([*path.relative_to(ROOT).with_suffix("").parts, f"MAX_{name}"])
        for package in ("routing", "webapp")
        for path in (ROOT / package).rglob("*.py")
        for name in re.findall(r"^MAX_(\w+) =", path.read_text("utf-8"), re.MULTILINE)
        if name not in left_out
    }
    assert constants == {name for _, _, name in ROWS if ".MAX_" in name}
