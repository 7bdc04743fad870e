"""Estimate by cross-validation how well a calibration will work, and which gestures to keep."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from emgmouse.dsp import Samples
from emgmouse.dsp.kind import Kind
from emgmouse.recognition.classifier import Classifier, probabilities
from emgmouse.recognition.model import Assessment
from emgmouse.recognition.recogniser import needed_confidence
from emgmouse.recognition.training import Table, train
from emgmouse.recognition.tuning import Tuning

FOLDS = 10
RELIABLE = 0.8
"""Every gesture of a recommended set is recognised at least this often."""
CONFUSED = 0.1
"""Two gestures are confused when this much of their belief goes to each other."""


def held_out_scores(table: Table, gestures: int, kind: Kind) -> Samples:
    """Each example's scores from a classifier that has not seen it. Folds take one of each gesture in turn."""
    folds = np.argsort(np.argsort(table.labels, kind="stable")) % FOLDS
    scores = np.zeros((len(folds), gestures + 1))
    for fold in np.unique(folds) if len(folds) > 1 else ():
        classifier = Classifier(train(table.rows(folds != fold), gestures, kind))
        scores[folds == fold] = [classifier.scores(row) for row in table.features[folds == fold]]
    return scores


def assess(table: Table, gestures: Sequence[str], kind: Kind, prompted: Sequence[str]) -> Assessment:
    """`prompted` names the gesture of every prompt, answered or not."""
    scores = held_out_scores(table, len(gestures), kind)
    everything = list(range(len(gestures)))

    def reliability(chosen: list[int]) -> Samples:
        belief = probabilities(scores[:, [*chosen, -1]])
        needed = needed_confidence(Tuning())
        return np.array([np.mean(belief[table.labels == label, at] >= needed) for at, label in enumerate(chosen)])

    chosen = everything
    while len(chosen) > 1 and reliability(chosen).min() < RELIABLE:
        smaller = ([label for label in chosen if label != dropped] for dropped in chosen)
        chosen = max(smaller, key=lambda subset: reliability(subset).min() + reliability(subset).mean())
    if len(chosen) == 1:  # the best switch is the gesture that stands furthest above rest
        chosen = [max(everything, key=lambda label: np.quantile(table.features[table.labels == label, 0], 0.2))]

    belief = probabilities(scores)
    given = np.array([belief[table.labels == label].mean(0) for label in everything])
    mixed = {(gestures[a], gestures[b]): (given[a, b] + given[b, a]) / 2 for a, b in combinations(everything, 2)}
    each = reliability(everything)
    return Assessment(
        accuracy=round(float(each.mean()), 3),
        reliability=dict.fromkeys(prompted, 0.0) | dict(zip(gestures, each.round(3).tolist(), strict=True)),
        confused=tuple(pair for pair in sorted(mixed, key=lambda pair: -mixed[pair]) if mixed[pair] >= CONFUSED),
        recommended=tuple(gestures[label] for label in chosen),
        missed_prompts=len(prompted) - len(table.labels),
    )
