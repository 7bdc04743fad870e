"""Decide, hop by hop, whether the muscle is on."""

import math
from collections import deque

START_S = 0.03
END_S = 0.1
CONFIRM_S = 0.06


class Segmenter:
    """Separate start and end thresholds on the RMS, which rise with the resting tone."""

    def __init__(self, hop_s: float, rest: float, start: float, end: float) -> None:
        self._hop_s, self._rest, self._tone = hop_s, rest, rest
        self._start, self._end = start, end
        self._recent: deque[float] = deque(maxlen=max(2, round(END_S / hop_s)))
        self._needed = max(2, round(START_S / hop_s))
        self._confirm = max(1, round(CONFIRM_S / hop_s))
        self.fixed_start: float | None = None
        self.fixed_end: float | None = None
        self.level = 0.0
        self.restart()

    def restart(self) -> None:
        self.on, self._run = False, 0
        self._recent.clear()

    @property
    def start(self) -> float:
        return self.fixed_start or self._start * min(2.0, max(1.0, self._tone / self._rest) ** 0.5)

    @property
    def end(self) -> float:
        return self.fixed_end or min(self.start, self._end * min(2.0, max(1.0, self._tone / self._rest) ** 0.5))

    @property
    def wait_s(self) -> float:
        """How long after the muscle lets go the end is confirmed."""
        return END_S / 2 + CONFIRM_S

    def step(self, power: float) -> bool:
        """Take one hop's mean square, and say whether the muscle is on."""
        self._recent.append(power)
        self.level = math.sqrt(sum(self._recent) / len(self._recent))
        if self.on:
            self._run = self._run + 1 if self.level < self.end else 0
            if self._run >= self._confirm:
                self.on, self._run = False, 0
        else:
            self._tone += (self.level - self._tone) * self._hop_s
            self._run = self._run + 1 if power > self._end**2 else 0
            if self._run >= self._needed and self.level > self.start:
                self.on, self._run = True, 0
        return self.on
