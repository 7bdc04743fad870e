"""A profile that the first release wrote must open and work for ever. Never rewrite the sample."""

import json
from pathlib import Path

from emgmouse.profile import store
from emgmouse.recognition.decoder import Decoder
from emgmouse.recognition.events import Gesture
from emgmouse.sources.simulated import Arm

SAMPLE = Path(__file__).with_name("format-1.json")


def within(old, new):
    return all(within(value, new[key]) for key, value in old.items()) if isinstance(old, dict) else old == new


def test_it_opens_whole():
    assert within(json.loads(SAMPLE.read_bytes()), store.load(SAMPLE).model_dump(mode="json"))


def test_it_decodes_its_own_lesson():
    profile = store.load(SAMPLE)
    lesson = profile.lessons[0].recording()
    news = Decoder(profile.model, lesson.rate_hz, profile.tuning).feed(lesson.samples)
    assert [each.gesture for each in news if isinstance(each, Gesture)] == [cue.gesture for cue in lesson.cues]


def test_it_can_be_touched_up():
    profile = store.load(SAMPLE)
    assert profile.touched_up(Arm(200, seed=1).lesson(2)).model.gestures == profile.model.gestures
