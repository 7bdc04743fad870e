"""A progress bar for long work."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_WIDTH = 30
_REDRAW_S = 0.1


@contextmanager
def progress_bar(label: str, after_s: float = 0.5) -> Iterator[Callable[[float], None]]:
    """Gives a function to call with the part done, from 0 to 1.

    The bar goes to standard error if that is a terminal, once the work has lasted `after_s`, and is wiped at the end.
    """
    due, drawn = time.monotonic() + after_s, ""

    def show(done: float) -> None:
        nonlocal due, drawn
        if time.monotonic() >= due and sys.stderr and sys.stderr.isatty():
            due, done = time.monotonic() + _REDRAW_S, min(done, 1)
            drawn = f"{label[:40]} [{'#' * round(done * _WIDTH):-<{_WIDTH}}] {done:4.0%}"
            print(drawn, end="\r", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        if drawn:
            print(" " * len(drawn), end="\r", file=sys.stderr, flush=True)
