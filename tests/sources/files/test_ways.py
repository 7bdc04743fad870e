"""The same recording gives the same samples, prompts and events however it was saved."""

import numpy as np
import pytest

from emgmouse.recognition.decoder import Decoder
from emgmouse.sources.files import read_recording
from emgmouse.sources.simulated import Arm
from tests.sources.files.savers import UNLABELLED, WAYS


@pytest.fixture(scope="module")
def original():
    return Arm(500, seed=3).perform(["hold", "left"])


def events(profile, recording, length):
    return Decoder(profile.model, recording.rate_hz, profile.tuning).feed(recording.samples[:length])


@pytest.mark.parametrize("way", WAYS)
def test_a_labelled_recording(way, original, profile, tmp_path):
    recording, length = read_recording(WAYS[way](tmp_path, original)), len(original.samples)
    assert (recording.rate_hz, recording.cues) == (500, original.cues)
    # EDF holds whole seconds.
    assert len(recording.samples) == (-(-length // 500) * 500 if "DF" in way else length)
    np.testing.assert_array_equal(recording.samples[:length], original.samples)
    assert events(profile, recording, length) == events(profile, original, length) != []


@pytest.mark.parametrize("way", UNLABELLED)
def test_captures_and_exports(way, original, tmp_path):
    recording = read_recording(UNLABELLED[way](tmp_path, original))
    assert recording.rate_hz == 500
    np.testing.assert_array_equal(recording.samples, original.samples)
