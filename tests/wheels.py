"""`make wheels`: on each system and Python that we claim, pip needs no compiler. It asks the package index.

pip takes the newest release even if that has no wheel, so the newest must be the ones that have.
"""

import os
import subprocess
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[1] / "pyproject.toml"
OLDEST_MACOS = "14.0"
SYSTEMS = (
    "x86_64-pc-windows-msvc",
    "aarch64-apple-darwin",
    "x86_64-apple-darwin",
    "x86_64-manylinux_2_28",
    "aarch64-manylinux_2_28",
)
NOT_CLAIMED = {("x86_64-apple-darwin", "3.14")}  # numba has no release for it


def pins(system, python, *options):
    command = [sys.executable, "-m", "uv", "pip", "compile", PROJECT, "-q", "--no-annotate", "--no-header"]
    command += ["--python-platform", system, "--python-version", python, *options]
    environment = os.environ | {"MACOSX_DEPLOYMENT_TARGET": OLDEST_MACOS}
    return set(
        subprocess.run(command, env=environment, capture_output=True, text=True, check=True).stdout.split()
    )


def fault(target):
    try:
        with_wheels = pins(*target, "--only-binary", ":all:")
        lacking = pins(*target) - with_wheels
    except subprocess.CalledProcessError as error:
        return error.stderr
    return lacking and f"no wheel for {', '.join(sorted(lacking))}"


if __name__ == "__main__":
    classifiers = tomllib.loads(PROJECT.read_text("utf-8"))["project"]["classifiers"]
    pythons = [each.split()[-1] for each in classifiers if "Python :: 3." in each]
    targets = [target for target in product(SYSTEMS, pythons) if target not in NOT_CLAIMED]
    with ThreadPoolExecutor(4) as pool:
        faults = list(pool.map(fault, targets))
    for (system, python), found in zip(targets, faults, strict=True):
        print(f"{system:24} {python}  {found or 'ok'}")
    sys.exit(any(faults))
