"""Tell activity that nobody means from brisk use."""

from collections import deque

# Deliberate squeezes come at up to about two a second.
_STARTS, _STARTS_WITHIN_S = 8, 3.0
_REJECTIONS, _REJECTIONS_WITHIN_S = 10, 10.0


class StormWatch:
    """Each method takes note of something, and says whether that makes a storm."""

    def __init__(self) -> None:
        self._starts: deque[float] = deque(maxlen=_STARTS)
        self._rejections: deque[float] = deque(maxlen=_REJECTIONS)

    def started(self, t: float) -> bool:
        self._starts.append(t)
        return len(self._starts) == _STARTS and t - self._starts[0] < _STARTS_WITHIN_S

    def rejected(self, t: float) -> bool:
        self._rejections.append(t)
        return len(self._rejections) == _REJECTIONS and t - self._rejections[0] < _REJECTIONS_WITHIN_S
