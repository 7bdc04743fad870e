"""Samples to events, for one calibrated user."""

import math

import numpy as np

from emgmouse.dsp import Samples
from emgmouse.recognition.bursts import Burst, BurstFinder
from emgmouse.recognition.classifier import Classifier, probabilities
from emgmouse.recognition.events import End, Event, Gesture, Meter, Rejected
from emgmouse.recognition.features import describe
from emgmouse.recognition.model import Model
from emgmouse.recognition.tuning import Tuning

GAIN_RATE = 0.15
GAIN_LIMIT = 3.0
CAUTIOUS, USUAL, EAGER = 0.95, 0.6, 0.3


def needed_confidence(tuning: Tuning) -> float:
    return float(np.interp(tuning.eagerness, (0, 0.5, 1), (CAUTIOUS, USUAL, EAGER)))


class Recogniser:
    def __init__(self, model: Model, rate_hz: float, tuning: Tuning = Tuning()) -> None:  # noqa: B008 (frozen)
        self.learning = True
        """Whether bursts are taken as gestures to adapt to. Turn it off while squeezes mean something else."""
        self._model, self._rate_hz = model, rate_hz
        self._finder = BurstFinder(model.sensing, rate_hz)
        self._segmenter = self._finder.segmenter
        self._classifier = Classifier(model.discriminant)
        self.retune(tuning)

    @property
    def meter(self) -> Meter:
        return Meter(self._segmenter.level, self._segmenter.start, self._segmenter.end)

    def retune(self, tuning: Tuning) -> None:
        self._needed = needed_confidence(tuning)
        self._segmenter.fixed_start, self._segmenter.fixed_end = tuning.start_threshold, tuning.end_threshold
        self._segmenter.adjust()

    def skip(self, count: int) -> None:
        """Pass over `count` bad samples. A burst in progress is dropped without an event; what was adapted is kept."""
        self._finder.skip(count)

    def feed(self, samples: Samples) -> list[Event]:
        """Take the next finite samples, of shape (n, channels), and return the events that they decide."""
        events: list[Event] = []
        for found in self._finder.feed(samples):
            events += self._judge(found) if isinstance(found, Burst) else [found]
        return events

    def _judge(self, burst: Burst) -> list[Event]:
        model, t = self._model, burst.stop / self._rate_hz
        if not burst.duration_s:
            return [End(t, 0.0, 0.0), Rejected(t)]
        features = describe(burst.samples, burst.rate_hz, model.kind, model.sensing.rest)
        belief = probabilities(self._classifier.scores(features))[:-1]
        best, peak, gain = int(belief.argmax()), math.exp(features[0]), self._segmenter.gain
        end = End(t, burst.duration_s, peak / (gain * model.sensing.usual))
        if self.learning:
            self._classifier.learn(features)
        if belief[best] < self._needed:
            return [end, Rejected(t)]
        if self.learning:
            gain *= (peak / model.discriminant.peaks[best] / gain) ** GAIN_RATE
            self._segmenter.gain = min(max(gain, 1 / GAIN_LIMIT), GAIN_LIMIT)
        return [end, Gesture(t, model.gestures[best], float(belief[best]))]
