"""Each feature against a value worked out on paper, or by another library."""

import numpy as np
import pytest
from scipy.linalg import solve_toeplitz
from scipy.signal import lfilter

from emgmouse.evaluation.measures import describe
from emgmouse.recognition.methods import features as f

# Steps: -3, 6, -4, -1, -4, 7, -1. Squares: 1, 4, 16, 0, 1, 25, 4, 1.
X = np.array([1.0, -2, 4, 0, -1, -5, 2, 1])

# At 80 Hz, 16 samples give bins 5 Hz apart. The eight amplitudes are 0, 2, 0, 1.5, 0, 1.5, 0, 0.
T = np.arange(16) / 80
TONES = 9 + 4 * np.sin(2 * np.pi * 10 * T) + 3 * np.cos(2 * np.pi * 20 * T) + 3 * np.sin(2 * np.pi * 30 * T + 1)


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (f.maximum(X), 4),
        (f.minimum(X), -5),
        (f.mean(X + 3), 3),
        (f.variance(X + 3), 52 / 7),
        (f.var(X + 3), (52 + 8 * 9) / 7),
        (f.length_s(X, 80), 0.1),
        (f.maximum_position(X), 2 / 7),
        (f.minimum_position(X), 5 / 7),
        (f.iemg(X), 16),
        (f.mav(X), 2),
        (f.mav1(X), (0.5 + 2 + 4 + 0 + 1 + 5 + 1 + 0.5) / 8),
        (f.ssi(X), 52),
        (f.rms(X), 6.5**0.5),
        (f.wl(X), 26),
        (f.zc(X), 3),
        (f.ssc(X), 4),
        (f.wamp(X, 3), 4),
        (f.slope(X, 80), 4 / 0.05),
        (f.slope(np.array([0.0, 1, 0, 5, 0]), 80), 0),
        (f.mean_power(TONES), 8.5 / 8),
        (f.mean_frequency_hz(TONES, 80), (4 * 10 + 2.25 * 20 + 2.25 * 30) / 8.5),
        (f.median_frequency_hz(TONES, 80), 20),
        (f.peak_frequency_hz(TONES, 80), 10),
        (f.spectrum_variance(TONES), 8.5 / 8 - (5 / 8) ** 2),
        (f.region_length(TONES), 3),
    ],
)
def test_a_feature_has_its_worked_value(value, expected):
    assert value == pytest.approx(expected)


def test_ar_solves_the_yule_walker_equations():
    lags = np.correlate(X, X, "full")[7:12]
    assert f.ar(X) == pytest.approx(solve_toeplitz(lags[:4], lags[1:]))


def test_ar_recovers_the_process_that_made_a_signal():
    signal = lfilter([1], [1, -0.6, 0.3, 0, -0.1], np.random.default_rng(0).standard_normal(50_000))
    assert f.ar(signal) == pytest.approx([0.6, -0.3, 0, 0.1], abs=0.02)


def test_one_call_on_many_windows_gives_what_each_gives_alone():
    windows = np.random.default_rng(0).standard_normal((3, 2, 40))
    together = describe(windows, 200, 0.3)
    for at in np.ndindex(3, 2):
        for name, value in describe(windows[at], 200, 0.3).items():
            assert together[name][at] == pytest.approx(value), name


@pytest.mark.parametrize("signal", [np.zeros(30), np.ones(30), np.array([1.0, -1]), 1e30 * X, 1e-30 * X])
def test_every_feature_is_finite_on_a_degenerate_window(signal):
    assert np.isfinite(list(describe(signal, 200, 0.1).values())).all()
