"""The real recordings beside the checkout, for the tests that skip without them."""

import importlib.util
from pathlib import Path

import pytest

from emgmouse.recognition.recording import Cue, Recording

SHARED = Path(__file__).parents[3] / "shared"
needs_corpus = pytest.mark.skipif(not (SHARED / "corpus").is_dir(), reason="../shared/corpus is absent")


def scorer():
    spec = importlib.util.spec_from_file_location("score", SHARED / "score.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def person(case):
    """A case such as "four/p01-day1" as (calibration, test). Nobody in the corpus circles, so tap stands in."""
    stored = scorer().Case(SHARED / "corpus" / f"{case}.npz")
    return tuple(
        Recording(
            stored.emg[name].astype(float),
            stored.rate,
            tuple(Cue(gesture.replace("tap", "circling"), *marks[:2]) for gesture, *marks in stored.cues[name]),
        )
        for name in ("calibration_0", "test")
    )
