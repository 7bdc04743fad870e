"""Samples to events, for one calibrated user."""

from collections import deque

import numpy as np

from emgmouse.dsp import Samples
from emgmouse.dsp.frontend import BAND_HZ, FrontEnd
from emgmouse.dsp.segmenter import Segmenter
from emgmouse.errors import EmgMouseError
from emgmouse.recognition.events import End, Event, Gesture, Meter, Rejected, Start
from emgmouse.recognition.features import describe
from emgmouse.recognition.model import Model
from emgmouse.recognition.tuning import Tuning

LEAD_S = 0.1
LONGEST_S = 10.0


class Recogniser:
    def __init__(self, model: Model, rate_hz: float, tuning: Tuning = Tuning()) -> None:  # noqa: B008 (frozen)
        if model.kind == "raw" and rate_hz < 0.8 * min(model.rate_hz, 2 * BAND_HZ):
            raise EmgMouseError(
                f"This profile was made at {model.rate_hz:g} Hz and listens to frequencies that {rate_hz:g} Hz cannot "
                "carry. Set the sensor to the faster rate, or calibrate again."
            )
        self._model, self._rate_hz = model, rate_hz
        self._front = FrontEnd(model.kind, rate_hz, model.channels, np.array(model.zero))
        self._segmenter = Segmenter(self._front.hop_s, model.rest, model.start, model.end)
        self._hops: deque[Samples] = deque(maxlen=round(LONGEST_S / self._front.hop_s))
        self._count = self._started = 0
        self.retune(tuning)

    @property
    def meter(self) -> Meter:
        return Meter(self._segmenter.level, self._segmenter.start, self._segmenter.end)

    def retune(self, tuning: Tuning) -> None:
        self._needed = 0.8 - 0.5 * tuning.eagerness
        self._segmenter.fixed_start, self._segmenter.fixed_end = tuning.start_threshold, tuning.end_threshold

    def skip(self, count: int) -> None:
        """Pass over `count` bad samples. A burst in progress is dropped without an event."""
        self._count += count + self._front.pending
        self._front.restart()
        self._segmenter.restart()
        self._hops.clear()

    def feed(self, samples: Samples) -> list[Event]:
        if samples.shape[1] != self._model.channels:
            raise EmgMouseError(
                f"This profile was made with {self._model.channels} channel(s), but the signal has "
                f"{samples.shape[1]}. Use the same sensor, or calibrate again."
            )
        events: list[Event] = []
        for hop in self._front.feed(samples):
            self._count += self._front.hop
            self._hops.append(hop)
            was_on, t = self._segmenter.on, (self._count - 1) / self._rate_hz
            if self._segmenter.step(float(np.vdot(hop, hop)) / hop.size) == was_on:
                continue
            if was_on:
                events += self._finish(t)
            else:
                self._started = self._count
                events.append(Start(t))
        return events

    def _finish(self, t: float) -> list[Event]:
        model, on_s = self._model, (self._count - self._started) / self._rate_hz
        burst = np.concatenate(list(self._hops)[-round((on_s + LEAD_S) / self._front.hop_s) :])
        scores = np.array(model.weights) @ describe(burst, self._front.rate_hz, model.kind) + model.offsets
        confidence = float(1 / np.exp(scores - scores.max()).sum())
        end = End(t, max(0.0, on_s - self._segmenter.wait_s), float(np.sqrt((burst**2).mean())) / model.effort)
        if confidence < self._needed or end.duration_s < 0.15:
            return [end, Rejected(t)]
        return [end, Gesture(t, model.gestures[scores.argmax()], confidence)]
