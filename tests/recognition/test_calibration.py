from dataclasses import replace

import numpy as np
import pytest
from pydantic import ValidationError

from emgmouse.errors import EmgMouseError
from emgmouse.recognition.calibration import calibrate
from emgmouse.recognition.events import Gesture
from emgmouse.recognition.model import Model
from emgmouse.recognition.recogniser import Recogniser
from emgmouse.recognition.recording import Cue, Recording
from tests.recognition.signals import GESTURES, envelope, lesson, mains, noise

EACH = [*GESTURES]


def heard(model, recording):
    events = Recogniser(model, recording.rate_hz).feed(recording.samples)
    return [event.gesture for event in events if isinstance(event, Gesture)]


@pytest.mark.parametrize("taught", [EACH * 2, EACH, ["long"] * 2, ["long"]])
def test_very_few_examples_are_enough(taught):
    assert heard(calibrate([lesson(taught)]), lesson(taught, seed=1)) == taught


def test_distinct_gestures_are_all_recommended():
    assessment = calibrate([lesson(EACH * 5)]).assessment
    assert (assessment.accuracy, assessment.confused, assessment.missed_prompts) == (1, (), 0)
    assert set(assessment.recommended) == set(EACH)


def test_twins_are_named_and_one_is_dropped():
    gestures = GESTURES | {"twin": GESTURES["long"]}
    recording = lesson([*gestures] * 8, gestures=gestures)
    assessment = calibrate([recording]).assessment
    assert assessment.confused == (("long", "twin"),)
    assert assessment.reliability["twin"] < 0.8 < assessment.reliability["short"]
    assert set(assessment.recommended) in ({"short", "soft", "long"}, {"short", "soft", "twin"})
    narrowed = calibrate([recording], only=assessment.recommended)
    assert (set(narrowed.gestures), narrowed.assessment.accuracy) == (set(assessment.recommended), 1)


def test_gestures_that_are_all_alike_leave_one_switch():
    gestures = dict.fromkeys("abc", GESTURES["long"])
    assert len(calibrate([lesson([*gestures] * 8, gestures=gestures)]).assessment.recommended) == 1


def test_missed_prompts_are_left_out():
    recording = lesson([*EACH, "nothing"] * 4, gestures=GESTURES | {"nothing": (1, 0)})
    cues = list(recording.cues)
    cues[3] = replace(cues[3], gesture="long")
    model = calibrate([replace(recording, cues=tuple(cues))])
    assert model.assessment.missed_prompts == 4
    assert model.assessment.reliability == dict.fromkeys(EACH, 1) | {"nothing": 0}
    assert heard(model, lesson(EACH, seed=1)) == EACH


def test_three_new_repetitions_outweigh_many_old_ones():
    today = GESTURES | {"short": GESTURES["soft"], "soft": (0.3, 30)}
    old, test = lesson(EACH * 15), lesson(["short"] * 3, seed=2, gestures=today)
    assert heard(calibrate([old]), test) != ["short"] * 3
    assert heard(calibrate([old, lesson(EACH * 3, 500, seed=1, gestures=today)]), test) == ["short"] * 3


def test_gaps_wild_values_and_hum_in_the_lesson_do_no_harm():
    recording = lesson(EACH * 4)
    samples = recording.samples + mains(len(recording.samples) / 1000, 1000, 50, [30])
    samples[::701], samples[5::2999], samples[9000] = np.nan, 512513, np.inf
    assert heard(calibrate([replace(recording, samples=samples)]), lesson(EACH, seed=1)) == EACH


def test_channels_tell_apart_what_one_cannot_whatever_their_units():
    def two_sites(seed):
        near, far = {"in": (0.6, 20), "out": (0.6, 8)}, {"in": (0.6, 8), "out": (0.6, 20)}
        a, b = (lesson(["in", "out"] * 4, seed=seed, gestures=gestures) for gestures in (near, far))
        return replace(a, samples=np.hstack([a.samples, 1e-3 * b.samples, np.full_like(a.samples, 7)]))

    assert heard(calibrate([two_sites(0)]), two_sites(1)) == ["in", "out"] * 4


@pytest.mark.parametrize(
    "sensor",
    [
        lambda *a: 1e-6 * noise(*a),
        lambda *a: 1e5 * noise(*a),
        lambda *a: (noise(*a) / 4).round(),
        lambda *a: abs(noise(*a) - 500),
        lambda *a: (noise(*a) - 500) ** 2,
        lambda *a: np.maximum(envelope(*a) - 55, 0).round(),
    ],
    ids=["volts", "large", "coarse", "rectified", "squared", "flat at rest"],
)
def test_any_sensors_scale_and_form_is_learnt(sensor):
    model = calibrate([lesson(EACH * 4, sensor=sensor)])
    assert heard(model, lesson(EACH * 2, seed=1, sensor=sensor)) == EACH * 2


CUE = (Cue("a", 1000, 2000),)


@pytest.mark.parametrize(
    ("recordings", "message"),
    [
        ([], "no prompted gestures"),
        ([Recording(noise([(5, 1)]), 1000)], "no prompted gestures"),
        ([Recording(noise([(5, 1)]), 1000, CUE)], "No effort"),
        ([Recording(np.zeros((5000, 1)), 1000, CUE)], "No effort"),
        ([Recording(np.zeros((5000, 2)), 50, CUE)], "No effort"),
        ([Recording(np.full((5000, 1), np.nan), 1000, CUE)], "No effort"),
        ([Recording(np.ones((3, 1)), 1000, (Cue("a", 0, 2),))], "under a second"),
        ([Recording(noise([(50, 1)])[::1000], 1, (Cue("a", 0, 2),))], "too few"),
        ([lesson(EACH), Recording(np.ones((5000, 2)), 1000, CUE)], "numbers of channels"),
        ([lesson(EACH), lesson(EACH, 50, sensor=envelope)], "raw EMG and some are an envelope"),
    ],
)
def test_what_cannot_be_learnt_from_says_why(recordings, message):
    with pytest.raises(EmgMouseError, match=message):
        calibrate(recordings)


def test_a_model_survives_json_and_a_damaged_one_is_refused():
    model = calibrate([lesson(EACH * 2)])
    assert Model.model_validate_json(model.model_dump_json()) == model
    for part, key, value in [
        ("discriminant", "axes", model.discriminant.axes[1:]),
        ("discriminant", "means", model.discriminant.means[1:]),
        ("discriminant", "centre", (np.nan,) * len(model.discriminant.centre)),
        ("sensing", "kind", "envelope"),
        ("sensing", "gains", (1, 1)),
        ("sensing", "rest", 0),
    ]:
        stored = model.model_dump()
        stored[part][key] = value
        with pytest.raises(ValidationError):
            Model.model_validate(stored)
