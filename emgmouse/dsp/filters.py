"""Causal recursive filters that advance one short block at a time.

A block costs one matrix product. That is several times cheaper than a call of `scipy.signal.sosfilt` on ten samples,
and spares the running program the time and memory of importing `scipy.signal`.
"""

import math
from collections.abc import Sequence

import numpy as np

from emgmouse.dsp import Samples

Section = tuple[float, float, float, float, float]
"""A second-order section: b0, b1, b2, a1, a2."""


def butterworth(corner_hz: float, rate_hz: float, order: int, *, highpass: bool) -> list[Section]:
    """A Butterworth filter of even order, by the bilinear transform."""
    k = math.tan(math.pi * corner_hz / rate_hz)
    sections = []
    for pair in range(order // 2):
        damping = 2 * math.sin(math.pi * (2 * pair + 1) / (2 * order))
        a0 = 1 + damping * k + k * k
        gain = (1 if highpass else k * k) / a0
        sections.append(
            (gain, (-2 if highpass else 2) * gain, gain, 2 * (k * k - 1) / a0, (1 - damping * k + k * k) / a0)
        )
    return sections


class BlockFilter:
    """A cascade of sections over blocks of `length` samples, keeping every `step`-th output."""

    def __init__(self, sections: Sequence[Section], length: int, channels: int, step: int = 1) -> None:
        # The filter is linear, so running it on each unit input and each unit state gives its whole matrix.
        unit = np.eye(length + 2 * len(sections))
        rows, state = unit[:length], unit[length:]
        for index, (b0, b1, b2, a1, a2) in enumerate(sections):
            first, second = state[2 * index], state[2 * index + 1]
            for row in rows:
                out = b0 * row + first
                first[:], second[:] = b1 * row - a1 * out + second, b2 * row - a2 * out
                row[:] = out
        self._matrix = np.vstack([rows[step - 1 :: step], state])
        self._length, self._outputs = length, length // step
        self._work = np.zeros((len(unit), channels))

    def settle(self, sample: Samples) -> None:
        """Behave as if `sample` had always been the input, so that an offset makes no spike."""
        drive, decay = np.hsplit(self._matrix[self._outputs :], [self._length])
        self._work[self._length :] = np.outer(np.linalg.solve(np.eye(len(decay)) - decay, drive.sum(1)), sample)

    def __call__(self, block: Samples) -> Samples:
        self._work[: self._length] = block
        result = self._matrix.dot(self._work)
        self._work[self._length :] = result[self._outputs :]
        return result[: self._outputs]
