"""Tell a raw EMG signal from the smoothed envelope that many hobby sensors send."""

from typing import Literal

import numpy as np

from emgmouse.dsp import Samples

Kind = Literal["raw", "envelope"]
MIN_RAW_RATE_HZ = 90.0


def detect_kind(samples: Samples, rate_hz: float) -> Kind:
    """Needs a few seconds that hold both rest and effort. An envelope rises with effort; raw EMG only swings wider."""
    return plain_kind(samples, rate_hz) or "raw"


def plain_kind(samples: Samples, rate_hz: float) -> Kind | None:
    """None when the signal does not show it."""
    if rate_hz < MIN_RAW_RATE_HZ:
        return "envelope"
    length = round(0.1 * rate_hz)
    blocks = samples[: len(samples) // length * length].reshape(-1, length, samples.shape[1])
    if len(blocks) < 5:
        return None
    middle, swing = blocks.mean(1), blocks.std(1)
    channel = np.quantile(swing, 0.9, axis=0).argmax()
    middle, swing = middle[:, channel], swing[:, channel]
    busy, calm = swing >= np.quantile(swing, 0.85), swing <= np.quantile(swing, 0.4)
    rise = np.median(middle[busy]) - np.median(middle[calm])
    above = np.mean(middle[busy] > np.quantile(middle[calm], 0.9))
    if rise > 0.7 * np.median(swing[busy]) and above > 0.75:
        return "envelope"
    # Less plain cases. Drift and cable movement also shift the middle, but not in step with the swing.
    ranks = np.argsort(np.argsort([middle, swing], kind="stable"))
    together = np.corrcoef(ranks).min() if np.ptp(swing) and np.ptp(middle) else 0.0
    weak_envelope = together > max(0.4, 3.5 / len(blocks) ** 0.5) and abs(np.diff(middle)).mean() > 0.7 * swing.mean()
    squared = together > 0.9 and np.mean(blocks[:, :, channel] < middle[:, None]) > 0.6
    clipped = 0.05 < np.mean(blocks[:, :, channel].min(1) >= np.quantile(blocks[:, :, channel], 0.999)) < 0.9
    if weak_envelope or squared or clipped:
        return "envelope"
    return "raw" if abs(np.diff(middle)).mean() < 0.2 * swing.mean() else None
