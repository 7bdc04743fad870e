import numpy as np
import pytest

from emgmouse.dsp.kind import detect_kind
from tests.recognition.signals import envelope, mains, noise

SCRIPT = [(2, 1), (1, 15)] * 4
RAW = noise(SCRIPT)
DRIFT = 300 * np.sin(np.arange(len(RAW)) / 400)[:, None]


@pytest.mark.parametrize(
    ("kind", "rate_hz", "samples"),
    [
        ("raw", 1000, RAW),
        ("raw", 200, noise(SCRIPT, 200)),
        ("raw", 1000, RAW + DRIFT),
        ("raw", 1000, RAW + mains(12, 1000, 50, [100])),
        ("raw", 1000, RAW.clip(490, 520)),
        ("raw", 1000, np.vstack([np.zeros((2000, 1)), RAW - 503])),
        ("raw", 1000, np.zeros((5000, 1))),
        ("raw", 1000, np.zeros((0, 1))),
        ("envelope", 20, envelope(SCRIPT, 20)),
        ("envelope", 500, envelope(SCRIPT, 500)),
        ("envelope", 500, envelope(SCRIPT, 500).clip(0, 80)),
        ("envelope", 1000, abs(RAW - 500)),
        ("envelope", 1000, (RAW - 500) ** 2),
    ],
)
def test_raw_and_envelope_are_told_apart(kind, rate_hz, samples):
    assert detect_kind(samples, rate_hz) == kind
