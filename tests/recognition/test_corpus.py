"""Guards the scores on real people. Each bound is a point or two short of what is measured."""

from collections import Counter

import pytest

from emgmouse.recognition.calibration import calibrate
from emgmouse.recognition.recogniser import Recogniser
from tests.recognition.scoring import cases, lessons, outcome
from tests.support.corpus import needs_corpus


@needs_corpus
@pytest.mark.parametrize(
    ("suite", "right", "wrong", "strays"),
    [
        ("four", 87, 7, 7),
        ("touch-up", 92, 5, 2),
        ("clicks", 94, 3, 0),
        ("switch", 97, 3, 2),
    ],
)
def test_scores_have_not_fallen(suite, right, wrong, strays):
    total = Counter()
    for case in cases(suite):
        total += outcome(case, Recogniser(calibrate(lessons(case)), case.rate))[0]
    cues = total["right"] + total["wrong"] + total["missed"]
    assert 100 * total["right"] / cues >= right
    assert 100 * total["wrong"] / cues <= wrong
    assert total["stray"] <= strays
