import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from emgmouse.recognition.calibration import calibrate
from emgmouse.recognition.events import Gesture
from emgmouse.recognition.recogniser import Recogniser
from tests.recognition.signals import GESTURES, lesson


@pytest.fixture(scope="module")
def model():
    return calibrate([lesson([*GESTURES] * 6)])


def names(events):
    return [event.gesture for event in events if isinstance(event, Gesture)]


@settings(max_examples=25, derandomize=True, deadline=None, database=None)
@given(sizes=st.lists(st.integers(0, 40) | st.integers(0, 3000), min_size=1, max_size=20).filter(any))
def test_events_are_the_same_however_the_stream_is_cut(model, sizes):
    samples = lesson(["short", "long"], seed=1).samples
    whole = Recogniser(model, 1000).feed(samples)
    cuts = np.cumsum(sizes * (len(samples) // sum(sizes) + 1))
    recogniser = Recogniser(model, 1000)
    assert [event for chunk in np.split(samples, cuts) for event in recogniser.feed(chunk)] == whole
    assert names(whole) == ["short", "long"]
