"""From a sensor's samples to clean muscle signal, one hop of about 10 ms at a time."""

import numpy as np

from emgmouse.dsp import Samples
from emgmouse.dsp.filters import BlockFilter, butterworth
from emgmouse.dsp.kind import Kind

HOP_S = 0.01
HIGHPASS_HZ = 20.0
BAND_HZ = 250.0


class FrontEnd:
    """Detrends and decimates. `feed` returns the hops that its samples completed."""

    def __init__(self, kind: Kind, rate_hz: float, channels: int, zero: Samples | float = 0.0) -> None:
        step = max(1, int(rate_hz // (2.5 * BAND_HZ)))
        self.hop = step * max(1, round(HOP_S * rate_hz / step))
        self.hop_s, self.rate_hz = self.hop / rate_hz, rate_hz / step
        self._zero, self._raw = zero, kind == "raw"
        sections = butterworth(HIGHPASS_HZ, rate_hz, 2, highpass=True) if self._raw else []
        if rate_hz > 2.2 * BAND_HZ:
            sections += butterworth(BAND_HZ, rate_hz, 4, highpass=False)
        self._filter = BlockFilter(sections, self.hop, channels, step)
        self._pending = np.empty((0, channels))
        self._settled = False

    @property
    def pending(self) -> int:
        return len(self._pending)

    def restart(self) -> None:
        self._pending, self._settled = self._pending[:0], False

    def feed(self, samples: Samples) -> list[Samples]:
        samples = np.concatenate([self._pending, samples])
        whole = len(samples) // self.hop * self.hop
        self._pending = samples[whole:].copy()
        if whole and not self._settled:
            self._filter.settle(samples[0])
            self._settled = True
        hops = [self._filter(samples[at : at + self.hop]) for at in range(0, whole, self.hop)]
        return hops if self._raw else [np.maximum(hop - self._zero, 0) for hop in hops]
