"""Numbers as text, one sample a line."""

import numpy as np

from emgmouse.dsp import Samples

_LONGEST_LINE = 64 * 1024


class TextLines:
    def __init__(self) -> None:
        self._partial = b""
        self._first = True

    def feed(self, data: bytes) -> Samples:
        *lines, partial = (self._partial + data).split(b"\n")
        self._partial = partial[-_LONGEST_LINE:]
        if lines and self._first:
            # The port may have opened in the middle of a line.
            lines, self._first = lines[1:], False
        return np.array([_number(line) for line in lines if line.strip()]).reshape(-1, 1)


def _number(line: bytes) -> float:
    try:
        return float(line)
    except ValueError:
        return np.nan
