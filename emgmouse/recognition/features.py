"""The numbers that describe one burst."""

import numpy as np
from numpy.typing import ArrayLike

from emgmouse.dsp import Samples
from emgmouse.dsp.kind import Kind

BAND_EDGES_HZ = (0.0, 40.0, 70.0, 1e9)


def feature_count(kind: Kind, channels: int) -> int:
    return 11 + (2 + len(BAND_EDGES_HZ) - 1 if kind == "raw" else 0) + (channels if channels > 1 else 0)


def describe(burst: Samples, rate_hz: float, kind: Kind) -> Samples:
    power = (burst**2).mean(1) + 1e-30
    size, time_s = np.sqrt(power), np.arange(len(power)) / rate_hz
    weight = size / size.sum()
    centre_s = weight @ time_s
    spread_s = np.sqrt(weight @ (time_s - centre_s) ** 2) + 0.01
    parts = np.diff(np.interp(np.linspace(0, len(size), 7), np.arange(len(size) + 1), np.r_[0, weight.cumsum()]))
    length_s = len(size) / rate_hz
    values: list[ArrayLike] = [
        np.log([length_s, size.mean(), power.sum() ** 0.5 / rate_hz**0.5, spread_s]),
        [centre_s / length_s],
    ]
    values.append(np.sqrt(parts))
    if kind == "raw":
        spectrum = (abs(np.fft.rfft(burst, axis=0)) ** 2).sum(1) + 1e-30
        bands = np.histogram(np.fft.rfftfreq(len(burst), 1 / rate_hz), BAND_EDGES_HZ, weights=spectrum)[0]
        values += [np.sqrt(bands / bands.sum()), [np.log((power**2).mean() / power.mean() ** 2)]]
        values.append([(burst**3).mean() / power.mean() ** 1.5])
    if burst.shape[1] > 1:
        values.append(np.log((burst**2).mean(0) / power.mean() + 1e-6) / 2)
    return np.concatenate(values)
