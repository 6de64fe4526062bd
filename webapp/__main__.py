"""The process of the `dtroute` command, and of `python -m webapp`.

It imports nothing slow at the top, so that Ctrl+C is taken care of from the first moment.
"""

import os
import signal
import sys
from typing import Any, NoReturn


def run() -> NoReturn:
    """Run the command line. Ctrl+C ends it with one line, whichever library is at work."""
    is_interrupted = False

    def interrupt(*_: object) -> NoReturn:
        nonlocal is_interrupted
        is_interrupted = True
        raise KeyboardInterrupt

    def on_unraisable(event: Any) -> None:
        # Python would print it and go on, if it came in a finalizer or in a callback of the compiler.
        if is_interrupted:
            _end_as_interrupted()
        sys.__unraisablehook__(event)

    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:  # a background job ignores it
        signal.signal(signal.SIGINT, interrupt)
    sys.unraisablehook = on_unraisable
    try:
        from webapp.cli import main

        main()
    except (KeyboardInterrupt, Exception):
        if is_interrupted:  # an extension module that is loading turns it into an ImportError
            _end_as_interrupted()
        raise


def _end_as_interrupted() -> NoReturn:
    print("dtroute: Interrupted.", file=sys.stderr, flush=True)
    os._exit(130)


if __name__ == "__main__":
    run()
