"""Fit thresholds and a classifier to one user's labelled recordings."""

import warnings
from collections.abc import Sequence

import numpy as np
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis

from emgmouse.dsp import Samples
from emgmouse.dsp.frontend import FrontEnd
from emgmouse.dsp.kind import detect_kind
from emgmouse.dsp.segmenter import Segmenter
from emgmouse.errors import EmgMouseError
from emgmouse.recognition.features import describe
from emgmouse.recognition.model import Assessment, Model
from emgmouse.recognition.recogniser import LEAD_S
from emgmouse.recognition.recording import Recording


def calibrate(recordings: Sequence[Recording]) -> Model:
    """Learn from recordings, oldest first. Only input that nothing can be learnt from raises."""
    if not recordings or not all(recording.cues for recording in recordings):
        raise EmgMouseError("A recording has no prompted gestures. Give it a label column that names them.")
    last = recordings[-1]
    channels, kind = last.samples.shape[1], detect_kind(last.samples, last.rate_hz)
    if any(recording.samples.shape[1] != channels for recording in recordings):
        raise EmgMouseError("The recordings have different numbers of channels. Use recordings from one sensor.")
    zero = np.quantile(last.samples, 0.01, axis=0) - 0.02 * last.samples.std(0)
    rows, names, efforts, missed = [], [], [], 0
    for recording in recordings:
        front = FrontEnd(kind, recording.rate_hz, channels, zero)
        hops = np.array(front.feed(recording.samples))
        power = (hops**2).mean((1, 2))
        level = np.sqrt(np.convolve(power, np.ones(round(0.1 / front.hop_s)), "same") * front.hop_s / 0.1)
        spans = [slice(cue.start // front.hop, cue.stop // front.hop + 1) for cue in recording.cues]
        rest = max(float(np.quantile(level, 0.3)), 1e-3 * level.max(), 1e-12)
        weak = max(float(np.quantile([np.quantile(level[span], 0.9) for span in spans], 0.15)), 2 * rest)
        start, end = rest**0.4 * weak**0.6, rest**0.6 * weak**0.4
        segmenter = Segmenter(front.hop_s, rest, start, end)
        edges = np.flatnonzero(np.diff([False, *map(segmenter.step, power.tolist()), False])).reshape(-1, 2)
        for cue, span in zip(recording.cues, spans, strict=True):
            inside = [(a, b) for a, b in edges if a < span.stop and b > span.start]
            if not inside:
                missed += 1
                continue
            a, b = max(inside, key=lambda edge: power[edge[0] : edge[1]].sum())
            burst = hops[max(0, a + 1 - round(LEAD_S / front.hop_s)) : b + 1].reshape(-1, channels)
            rows.append(describe(burst, front.rate_hz, kind))
            names.append(cue.gesture)
            efforts.append(np.sqrt((burst**2).mean()))
    if not rows:
        raise EmgMouseError("No effort stands out from rest during any prompt. Check the electrodes and record again.")
    gestures, labels = np.unique(names, return_inverse=True)
    features = np.array(rows)
    weights, offsets = _fit(features, labels, len(gestures))
    right = np.zeros(len(labels), bool)
    for fold in range(5):
        out = np.arange(len(labels)) % 5 == fold
        w, b = _fit(features[~out], labels[~out], len(gestures))
        right[out] = (features[out] @ w.T + b).argmax(1) == labels[out]
    reliability = {str(name): float(right[labels == index].mean()) for index, name in enumerate(gestures)}
    good = tuple(name for name in reliability if reliability[name] >= 0.8)
    assessment = Assessment(
        accuracy=right.mean(),
        reliability=reliability,
        confused=(),
        recommended=good or (max(reliability, key=lambda name: reliability[name]),),
        missed_prompts=missed,
    )
    return Model(
        gestures=gestures.tolist(),
        kind=kind,
        rate_hz=last.rate_hz,
        channels=channels,
        assessment=assessment,
        zero=zero.tolist(),
        rest=rest,
        start=start,
        end=end,
        effort=float(np.median(efforts)),
        weights=weights.tolist(),
        offsets=offsets.tolist(),
    )


def _fit(features: Samples, labels: np.ndarray, count: int) -> tuple[Samples, Samples]:
    weights, offsets = np.zeros((count, features.shape[1])), np.zeros(count)
    seen = np.unique(labels)
    if 1 < len(seen) < len(labels):
        centre, scale = features.mean(0), features.std(0) + 1e-9
        with warnings.catch_warnings(action="ignore"):  # a gesture with one example has no spread
            lda = LinearDiscriminantAnalysis(solver="lsqr", shrinkage=0.2).fit((features - centre) / scale, labels)
        rows = seen[-len(lda.coef_) :]
        weights[rows] = lda.coef_ / scale
        offsets[rows] = lda.intercept_ - weights[rows] @ centre
    return weights, offsets
