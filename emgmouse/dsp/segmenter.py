"""Decide, hop by hop, whether the muscle is on.

Each decision adds up evidence: time spent past the threshold, weighted by the logarithm of how far past. A clear
change is therefore reported quickly, and a doubtful one slowly. No single hop can count for much.
"""

import math
from dataclasses import dataclass

LEVEL_S = 0.1

START_EVIDENCE = 0.019
START_WEIGHTS = (-0.35, 0.72)
OVER_TONE = 1.85
TONE_S = 0.9
OVER_TROUGH = 1.7
TROUGH_S = 0.5
AFTERMATH = 0.75
AFTERMATH_S = 0.6
REACH = 0.85
"""The start threshold stays under this share of the weakest gesture..."""
CLEARANCE = 1.5
"""...unless that would be less than this many times the resting tone."""

END_EVIDENCE = 0.135
END_WEIGHTS = (-0.45, 1.5)
END_OVER_TONE = 1.2
HYSTERESIS = 0.875
DROP = 0.25
"""A fall to this share of the held level ends a burst, even when the tone stays high after it."""
MIDWAY = 0.53
"""So does a fall to this place between the tone (0) and the held level (1), on a logarithmic scale."""
SAG_S = 1.4
LONGEST_S = 60.0


@dataclass(frozen=True)
class Levels:
    """What calibration found, as RMS."""

    rest: float
    weakest: float
    start: float
    end: float
    patience: float = 1.0
    """Scales the evidence that a start needs."""


class Segmenter:
    def __init__(self, hop_s: float, levels: Levels) -> None:
        self._hop_s, self._levels = hop_s, levels
        self._smoothing = min(1.0, hop_s / LEVEL_S)
        self.gain = 1.0
        """How strong the user's gestures are now, against calibration."""
        self.fixed_start: float | None = None
        self.fixed_end: float | None = None
        self.level = self.tone = self._trough = levels.rest
        self._held = self._peak = self._aftermath = self._evidence = 0.0
        self.on = False
        self.age = self._on_hops = 0
        """Hops since the evidence for the coming change, or the one just reported, began to build."""
        self.adjust()

    def adjust(self) -> None:
        """Work out the thresholds from the calibration, the gain, the resting tone and the user's wishes."""
        levels, scale = self._levels, math.sqrt(self.gain)
        start = max(levels.start * scale, OVER_TONE * self.tone, OVER_TROUGH * self._trough)
        start = max(min(start, REACH * levels.weakest * min(1.0, self.gain)), CLEARANCE * self.tone)
        start = self.fixed_start or max(start, (self.fixed_end or 0) / HYSTERESIS)
        end = min(max(levels.end * scale, END_OVER_TONE * self.tone), HYSTERESIS * start)
        self.end = self._lowest_end = min(self.fixed_end or end, start)
        self.start = self.fixed_start or max(start, self._aftermath)

    def prime(self, rms: float) -> None:
        """Take a stretch at rest as the tone, and forget any burst."""
        self.level = self.tone = self._trough = max(rms, 0.01 * self._levels.rest)
        self.restart()

    def restart(self) -> None:
        self.on, self._evidence, self._aftermath = False, 0.0, 0.0
        self.level = self._trough = self.tone
        self.adjust()

    def rescale(self, rms: float) -> None:
        """The burst in progress was swollen by hum, and is really this large."""
        self.level = self._held = self._peak = rms

    def step(self, rms: float) -> bool:
        """Take one hop's RMS, and say whether the muscle is on."""
        self.level += self._smoothing * (rms - self.level)
        rms = max(rms, 1e-6 * self.end)
        if self.on:
            self._watch_for_end(rms)
        else:
            self._watch_for_start(rms)
        return self.on

    def _weigh(self, ratio: float, weights: tuple[float, float]) -> float:
        self.age = self.age + 1 if self._evidence else 1
        self._evidence = max(0.0, self._evidence + self._hop_s * min(max(math.log(ratio), weights[0]), weights[1]))
        return self._evidence

    def _watch_for_start(self, rms: float) -> None:
        hop_s, level = self._hop_s, self.level
        self._aftermath *= 1 - hop_s / AFTERMATH_S
        self._trough = min(level, self._trough + (level - self._trough) * hop_s / TROUGH_S)
        self.adjust()
        self.tone += (min(max(level, 0.01 * self._levels.rest), 2 * self.tone) - self.tone) * hop_s / TONE_S
        if self._weigh(rms / self.start, START_WEIGHTS) >= START_EVIDENCE * self._levels.patience:
            self.on, self._evidence, self._on_hops = True, 0.0, 0
            self._held = self._peak = level

    def _watch_for_end(self, rms: float) -> None:
        hop_s, level = self._hop_s, self.level
        self._on_hops += 1
        self._held += (level - self._held) * (hop_s / SAG_S if level < self._held else self._smoothing)
        self._peak = max(level, self._peak * (1 - hop_s))
        if not self.fixed_end:
            fall = max(DROP * self._held, self.tone * (self._held / self.tone) ** MIDWAY)
            self.end = min(max(self._lowest_end, fall), HYSTERESIS * (self.fixed_start or math.inf))
        if self._weigh(self.end / rms, END_WEIGHTS) >= END_EVIDENCE:
            # Letting go often makes a burst of its own, so the next start must for a moment rival this one.
            self.on, self._evidence, self._trough, self._aftermath = False, 0.0, level, AFTERMATH * self._peak
        elif self._on_hops * hop_s >= LONGEST_S:
            self.age = 0
            self.prime(self._held)
