"""Derive the population prior from the corpus, and score recognition with each person left out of it.

python benchmarks/recognition.py [prior] [suites] [settings] [assessment] [confidence] [drift] [speed]

`prior` rewrites emgmouse/recognition/prior.json; with no words, all the rest run. They need the corpus and its
score.py in ../shared, except `speed`.
"""

import json
import sys
import time
from collections import Counter, defaultdict
from functools import cache
from pathlib import Path
from unittest.mock import patch

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))

from emgmouse.dsp import segmenter
from emgmouse.recognition import classifier, examples, training
from emgmouse.recognition.calibration import calibrate, tabulate
from emgmouse.recognition.examples import find_examples, learn_sensing
from emgmouse.recognition.recogniser import Recogniser
from emgmouse.recognition.recording import Recording
from emgmouse.recognition.tuning import Tuning
from emgmouse.sources.simulated import Arm
from tests.recognition.scoring import cases, lessons, outcome, recording

USABLE = 4
"""A channel informs the prior when its weakest gesture is this many times rest."""
VARIATIONS = [
    (training, "RIDGE", training.RIDGE),  # the defaults
    *((training, "RIDGE", value) for value in (0.05, 0.4)),
    *((training, "PRIOR_EXAMPLES", value) for value in (20, 120)),
    *((classifier, "MEANT", value) for value in (5.5, 8)),
    *((examples, "START_PLACE", value) for value in (0.45, 0.6)),
    *((segmenter, "END_EVIDENCE", value) for value in (0.1, 0.17)),
]


@cache
def covariances():
    """Each person's feature covariances within and between gestures, averaged over days and usable channels."""
    found = defaultdict(list)
    for case in cases("four", all_channels=True):
        whole = [recording(case, name) for name in case.cues]
        for channel in range(whole[0].samples.shape[1]):
            recordings = [Recording(each.samples[:, [channel]], each.rate_hz, each.cues) for each in whole]
            sensing = learn_sensing(recordings)
            if sensing.weakest >= USABLE * sensing.rest:
                gestures, table = tabulate(find_examples(recordings, sensing), sensing)
                summed, freedom = training.scatter(table)
                means = [table.features[table.labels == label].mean(0) for label in range(len(gestures))]
                found[person(case)].append((summed / freedom, np.cov(means, rowvar=False)))
    return {name: np.mean(pairs, axis=0) for name, pairs in found.items()}


def person(case):
    """`clicks` and `switch` are other people than the prior's, whatever their numbers."""
    return None if case.suite in ("clicks", "switch") else case.path.stem.split("-")[0]


def population(without=None):
    return tuple(np.mean([pair for name, pair in covariances().items() if name != without], axis=0))


@cache
def taught(suite, **options):
    """Each case with a model whose prior has never seen that person."""
    pairs = []
    for case in cases(suite, **options):
        with patch.object(training, "population", return_value=population(without=person(case))):
            pairs.append((case, calibrate(lessons(case))))
    return pairs


def shares(counts):
    total = sum(counts, Counter())
    cues = total["right"] + total["wrong"] + total["missed"]
    return f"right {total['right'] / cues:6.1%}  wrong {total['wrong'] / cues:5.1%}  stray {total['stray']}"


def prior():
    rows = (",\n".join(json.dumps(row) for row in matrix.round(6).tolist()) for matrix in population())
    Path(training.__file__).with_name("prior.json").write_text(
        '{{"within": [\n{}\n],\n"between": [\n{}\n]}}\n'.format(*rows)
    )


def suites():
    runs = [(suite, {}) for suite in ("three", "four", "next-day", "touch-up", "clicks", "switch")]
    runs += [("four", {"all_channels": True})]
    runs += [("three", {"stress": stress}) for stress in ("hum", "wander", "fade", "envelope")]
    for suite, options in runs:
        counts = [outcome(case, Recogniser(model, case.rate))[0] for case, model in taught(suite, **options)]
        print(f"{suite:9}{shares(counts)}", options or "")


def settings():
    """Pick the best of the defaults and their variations on seven people, and score the eighth with it."""
    results = {}
    for module, name, value in VARIATIONS:
        taught.cache_clear()
        with patch.object(module, name, value):
            results[name, value] = [
                (case.suite, person(case), outcome(case, Recogniser(model, case.rate))[0])
                for case, model in taught("three") + taught("four")
            ]
    taught.cache_clear()
    counts = defaultdict(list)
    for left_out in covariances():
        merit = {
            setting: sum(count["right"] - count["wrong"] - count["stray"] for _, who, count in rows if who != left_out)
            for setting, rows in results.items()
        }
        best = max(merit, key=merit.get)
        print(f"without {left_out}: {best[0]} = {best[1]}")
        for suite, who, count in results[best]:
            counts[suite] += [count] * (who == left_out)
    for suite, each in counts.items():
        print(f"{suite:9}{shares(each)}")


def assessment():
    """How well calibration's own estimate predicts the test, and how the recommended gestures fare."""
    expected, found, kept = [], [], defaultdict(list)
    for case, model in taught("three") + taught("four"):
        count = outcome(case, Recogniser(model, case.rate))[0]
        expected.append(model.assessment.accuracy)
        found.append(count["right"] / len(case.cues["test"]))
        names = model.assessment.recommended
        with patch.object(training, "population", return_value=population(without=person(case))):
            narrowed = calibrate(lessons(case), only=names)
        count = outcome(case, Recogniser(narrowed, case.rate), names)[0]
        kept[case.suite, len(names)].append(count - Counter(stray=count["stray"]))
    error = 100 * np.subtract(expected, found)
    print(
        f"estimate less result, in points: mean {error.mean():+.1f}, mean size {abs(error).mean():.1f}, "
        f"worst {abs(error).max():.0f}; correlation {np.corrcoef(expected, found)[0, 1]:.2f}"
    )
    for (suite, size), counts in sorted(kept.items()):
        print(f"{suite}, {size} recommended in {len(counts)} cases: {shares(counts).partition('  stray')[0]}")


def confidence():
    for eagerness in (0, 0.25, 0.5, 1):
        tuning = Tuning(eagerness=eagerness)
        for suite in ("three", "four"):
            counts = [outcome(case, Recogniser(model, case.rate, tuning))[0] for case, model in taught(suite)]
            print(f"eagerness {eagerness:<4} {suite:6}{shares(counts)}")
    claims = []
    for case, model in taught("three") + taught("four") + taught("next-day"):
        for event in outcome(case, Recogniser(model, case.rate, Tuning(eagerness=1)))[1]:
            if event["event"] == "gesture":
                cued = [
                    cue[0] for cue in case.cues["test"] if cue[1] <= event["t"] * case.rate < cue[2] + case.rate / 2
                ]
                claims.append((event["confidence"], event["gesture"] in cued))
    said, right = np.transpose(claims)
    for low, high in ((0, 0.55), (0.55, 0.7), (0.7, 0.85), (0.85, 0.95), (0.95, 1.01)):
        inside = (low <= said) & (said < high)
        print(f"confidence {said[inside].mean():.2f}: {right[inside].mean():.0%} right of {inside.sum()}")


def drift():
    """`three` after self-training on the wrong things, and with the gain changed at a stroke."""
    meals = {person(case): case.emg["test"][: case.cues["test"][0][1]][-60_000:] for case in cases("asleep")}
    counts = defaultdict(list)
    for index, case in enumerate(cases("three")):
        model = calibrate(lessons(case))
        lesson, favourite = lessons(case)[0], model.gestures[index % 3]
        one = [lesson.samples[cue.start - 100 : cue.stop + 100] for cue in lesson.cues if cue.gesture == favourite]
        for name, before in (
            ("5 minutes of meals", meals[person(case)]),
            ("one gesture 100 times", np.vstack(one * 10)),
        ):
            recogniser = Recogniser(model, case.rate)
            recogniser.feed(before.astype(float))
            counts[f"after {name}"].append(outcome(case, recogniser, from_s=len(before) / case.rate)[0])
        for gain in (0.5, 2):
            counts[f"gain x{gain}"].append(outcome(case, Recogniser(model, case.rate), gain=gain)[0])
    for name, each in counts.items():
        print(f"{name:28}{shares(each)}")


def speed():
    model, arm = calibrate([Arm(1000).lesson()]), Arm(1000, seed=1)
    busy, resting = arm.lesson(25).samples, np.split(arm.rest(60), 12000)
    recogniser, began_s = Recogniser(model, 1000), time.process_time()
    recogniser.feed(busy)
    print(f"{len(busy) / 1000 / (time.process_time() - began_s):.0f} times real time at 1 kHz, with gestures and hum")
    began_s = time.process_time()
    for chunk in resting:
        recogniser.feed(chunk)
    print(f"{1e6 * (time.process_time() - began_s) / len(resting):.0f} microseconds for each 5 samples at rest")


if __name__ == "__main__":
    tasks = {task.__name__: task for task in (prior, suites, settings, assessment, confidence, drift, speed)}
    if set(sys.argv[1:]) - set(tasks):
        sys.exit(__doc__)
    for word in sys.argv[1:] or list(tasks)[1:]:
        tasks[word]()
