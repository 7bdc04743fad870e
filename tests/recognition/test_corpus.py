"""Guards the scores on real people. Each bound is a point or two short of what is measured."""

from collections import Counter

import pytest

from emgmouse.recognition.calibration import calibrate
from emgmouse.recognition.recogniser import Recogniser
from tests.recognition.scoring import cases, lessons, outcome
from tests.support.corpus import needs_corpus


@needs_corpus
@pytest.mark.parametrize(
    ("suite", "stress", "right", "wrong", "strays"),
    [
        ("three", "hum", 93, 4, 4),
        ("four", None, 87, 7, 7),
        ("touch-up", None, 92, 5, 2),
        ("three", "envelope", 91, 5, 4),
        ("clicks", None, 94, 3, 0),
        ("switch", None, 97, 3, 2),
    ],
)
def test_scores_have_not_fallen(suite, stress, right, wrong, strays):
    total = Counter()
    for case in cases(suite, stress=stress):
        total += outcome(case, Recogniser(calibrate(lessons(case)), case.rate))[0]
    cues = total["right"] + total["wrong"] + total["missed"]
    assert 100 * total["right"] / cues >= right
    assert 100 * total["wrong"] / cues <= wrong
    assert total["stray"] <= strays
