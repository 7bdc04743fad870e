"""Made-up muscle signal for tests: noise whose size follows a script."""

import numpy as np

from emgmouse.recognition.recording import Cue, Recording

GESTURES = {"short": (0.35, 20.0), "long": (1.1, 20.0), "soft": (0.7, 7.0)}
"""Seconds, and size as a multiple of rest."""


def noise(script, rate_hz=1000, seed=0):
    """Raw EMG for (seconds, size) steps, on an offset. Its band is the same at any rate."""
    size = np.concatenate([np.full(round(seconds * rate_hz), float(value)) for seconds, value in script])
    spectrum = np.fft.rfft(np.random.default_rng(seed).normal(size=len(size)))
    frequency_hz = np.fft.rfftfreq(len(size), 1 / rate_hz)
    carrier = np.fft.irfft(spectrum * ((frequency_hz > 25) & (frequency_hz < 220)), len(size))
    return (500 + size * carrier / carrier.std())[:, None]


def envelope(script, rate_hz=50, seed=0):
    """What a sensor that rectifies and smooths would send."""
    decay = np.exp(-np.arange(200) / 30)
    smooth = np.convolve(abs(noise(script, 1000, seed)[:, 0] - 500), decay / decay.sum())[200:-200]
    smooth = np.r_[smooth[:200], smooth]
    return (40 + 8 * smooth[(np.arange(len(smooth) * rate_hz // 1000) * 1000 // rate_hz)])[:, None]


def mains(seconds, rate_hz, mains_hz, amplitudes):
    """Hum, with an amplitude for each harmonic."""
    t = np.arange(round(seconds * rate_hz))[:, None] / rate_hz
    return sum(size * np.sin(2 * np.pi * n * mains_hz * t + n) for n, size in enumerate(amplitudes, 1))


def lesson(names, rate_hz=1000, seed=0, sensor=noise, gestures=GESTURES, gain=1.0):
    """A labelled recording with one prompt for each name. Efforts vary a little, as people's do."""
    rng, script, cues, at_s = np.random.default_rng(seed), [(3, 1)], [], 3.0
    for name in names:
        seconds, size = gestures[name] * rng.uniform(0.9, 1.1, 2)
        script += [(0.4, 1), (seconds, max(1, size * gain)), (1.6, 1)]
        cues.append(Cue(name, round(at_s * rate_hz), round((at_s + seconds + 0.9) * rate_hz)))
        at_s += seconds + 2
    return Recording(sensor(script, rate_hz, seed), rate_hz, tuple(cues))
