"""The wake rhythm: three short squeezes, evenly spaced, with quiet before and after."""

import math
from itertools import pairwise

from emgmouse.control.settings import ControlSettings
from emgmouse.recognition.events import End, Event, Resume, Start

QUIET_BEFORE_S = 1.5
QUIET_AFTER_S = 1.0
SQUEEZE_S = 0.12, 2.0
LONGEST_GAP_S = 1.3


class WakeRhythm:
    def __init__(self, settings: ControlSettings) -> None:
        self._settings = settings
        self.reset()

    def reset(self) -> None:
        self._squeezes: list[tuple[float, float]] = []
        self._t_start: float | None = None
        self._t_let_go = -math.inf
        self._deadline = math.inf
        self._counting = False

    @property
    def count(self) -> int:
        return len(self._squeezes)

    def handle(self, event: Event) -> list[Resume]:
        resumes = self.advance(event.t)
        if isinstance(event, Start):
            self._deadline, self._t_start = math.inf, event.t
            if event.t - self._t_let_go >= QUIET_BEFORE_S:
                self._counting, self._squeezes = True, []
        elif isinstance(event, End):
            started, self._t_start = self._t_start, None
            self._t_let_go = event.t if started is None else started + event.duration_s
            if started is None or self.count == 3 or not SQUEEZE_S[0] <= event.duration_s <= SQUEEZE_S[1]:
                self._counting, self._squeezes = False, []
            elif self._counting:
                self._squeezes.append((started, self._t_let_go))
                self._deadline = max(event.t, self._t_let_go + (QUIET_AFTER_S if self.count == 3 else LONGEST_GAP_S))
        return resumes

    def advance(self, t: float) -> list[Resume]:
        if t < self._deadline:
            return []
        resumes = [Resume(self._deadline)] if self.count == 3 and self._even() else []
        self._counting, self._squeezes, self._deadline = False, [], math.inf
        return resumes

    def _even(self) -> bool:
        periods = [after[0] - before[0] for before, after in pairwise(self._squeezes)]
        return max(periods) <= 1.6 * min(periods)
