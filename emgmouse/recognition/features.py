"""The numbers that describe one burst. docs/recognition.md gives their formulas.

They weigh each moment by its effort and measure time from the burst's centre, so they hardly move when the edges do.
"""

import numpy as np
from numpy.typing import ArrayLike

from emgmouse.dsp import Samples
from emgmouse.dsp.kind import Kind

FRAME_S = 0.01
PROFILE_EDGES_S = np.array([-0.8, -0.5, -0.3, -0.15, 0, 0.15, 0.3, 0.5, 0.8])
BAND_EDGES_HZ = (0, 25, 40, 55, 70, 85)

OUTLINE = (
    "peak",
    "level",
    "length",
    *(f"profile {n}" for n in range(8)),
    "spread",
    "lean",
    "tails",
    "jitter",
    "ripple",
)
"""What any sensor shows."""
TEXTURE = (*(f"band {edge}" for edge in BAND_EDGES_HZ), "skew")
"""What only a raw signal shows."""


def feature_count(kind: Kind, channels: int) -> int:
    return len(OUTLINE) + (len(TEXTURE) if kind == "raw" else 0) + (2 * channels if channels > 1 else 0)


def moving_mean(values: Samples, count: int) -> Samples:
    """Centred, for an odd `count`. The ends are mirrored."""
    at = np.arange(-(count // 2), len(values) + count // 2)
    return (
        np.convolve(values.take(np.minimum(abs(at), 2 * len(values) - 1 - at), mode="clip"), np.ones(count), "valid")
        / count
    )


def describe(samples: Samples, rate_hz: float, kind: Kind, rest: float) -> Samples:
    """The features of a clean burst of shape (n, channels). `rest` is the resting RMS at calibration."""
    squares = samples**2 + (0.01 * rest) ** 2
    edges_s = FRAME_S * np.arange(max(2, round(len(samples) / rate_hz / FRAME_S)) + 1)
    sums = np.concatenate([[0], squares.mean(1).cumsum()])
    power = np.diff(np.interp(edges_s * rate_hz, np.arange(len(sums)), sums)) / (FRAME_S * rate_hz) + (0.01 * rest) ** 2
    t = edges_s[1:] - FRAME_S / 2
    fine, medium, smooth, broad = (np.sqrt(moving_mean(power, count)) for count in (5, 9, 15, 31))
    peak = smooth.max()
    weight = np.maximum(fine - 1.2 * rest, 0) + 1e-3 * peak
    weight /= weight.sum()

    area = np.concatenate([[0], fine.cumsum()]) * FRAME_S
    profile = np.diff(np.interp(power @ t / power.sum() + PROFILE_EDGES_S, edges_s, area)) / np.diff(PROFILE_EDGES_S)
    centre_s = weight @ t
    spread_s = np.sqrt(weight @ (t - centre_s) ** 2) + FRAME_S
    z = (t - centre_s) / spread_s
    values: list[ArrayLike] = [
        [np.log(peak), weight @ np.log(fine), np.log(edges_s[-1])],
        np.log((profile + rest / 2) / peak + 0.05),
        [np.log(spread_s), np.arcsinh(weight @ z**3), np.log(weight @ z**4 + 0.1)],
        np.log([weight @ np.log(fine / smooth) ** 2 + 1e-4, weight @ np.log(medium / broad) ** 2 + 1e-4]),
    ]
    sample_t = (np.arange(len(samples)) + 0.5) / rate_hz
    if kind == "raw":
        size = np.interp(sample_t, t, smooth)[:, None]
        # Evening out the size lets the whole burst speak, and not only its loudest, often clipped, part.
        even = samples * size / (size + 2 * rest) / np.sqrt(size + rest)
        length = max(1024, 1 << len(samples).bit_length())
        spectrum = (abs(np.fft.rfft(even, length, axis=0)) ** 2).sum(1) + 1e-12 * rest
        bands = np.bincount(
            np.digitize(np.fft.rfftfreq(length, 1 / rate_hz), BAND_EDGES_HZ[1:]), spectrum, len(BAND_EDGES_HZ)
        )
        unit, share = samples / (size + rest), np.interp(sample_t, t, weight)
        second, third = (np.average((unit**order).mean(1), weights=share) for order in (2, 3))
        values += [np.log(bands / bands.sum() + 1e-3), [third / (second + 1e-6) ** 1.5]]
    if samples.shape[1] > 1:
        early = 1 / (1 + np.exp(np.clip(3 * (sample_t - centre_s) / spread_s, -30, 30)))
        halves = np.log(np.array([early, 1 - early]) @ squares) / 2
        values.append((halves - halves.mean(1, keepdims=True)).ravel())
    return np.concatenate(values)
