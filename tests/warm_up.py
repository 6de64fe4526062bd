"""Compile the kernels that every server needs, so that the processes of a test run find them on disk."""

import gc
import os
import tempfile

from tests.roads.handmade import handmade, way
from webapp.app import create_app

if __name__ == "__main__":
    gc.disable()  # compiling makes millions of objects
    with tempfile.TemporaryDirectory() as os.environ["DTROUTE_HOME"]:
        create_app(
            handmade({"a": (0, 0), "b": (2000, 0), "c": (900, 900)}, way("ab"), way("acb")), offline=True
        )
