"""Tell a raw EMG signal from the smoothed envelope that many hobby sensors send."""

from typing import Literal

import numpy as np

from emgmouse.dsp import Samples

Kind = Literal["raw", "envelope"]
MIN_RAW_RATE_HZ = 90.0


def detect_kind(samples: Samples, rate_hz: float) -> Kind:
    """Needs a few seconds that hold both rest and effort. An envelope rises with effort; raw EMG only swings wider."""
    if rate_hz < MIN_RAW_RATE_HZ:
        return "envelope"
    length = round(0.1 * rate_hz)
    blocks = samples[: len(samples) // length * length].reshape(-1, length, samples.shape[1])
    if len(blocks) < 5:
        return "raw"
    middle, swing = blocks.mean(1), blocks.std(1)
    channel = np.ptp(swing, axis=0).argmax()
    middle, swing = middle[:, channel], swing[:, channel]
    busy, calm = swing >= np.quantile(swing, 0.85), swing <= np.quantile(swing, 0.4)
    rise = np.median(middle[busy]) - np.median(middle[calm])
    above = np.mean(middle[busy] > np.quantile(middle[calm], 0.9))
    return "envelope" if rise > 0.7 * np.median(swing[busy]) and above > 0.75 else "raw"
