"""Samples in, events out: the one path that `decode`, the wizard and live use share."""

from emgmouse.dsp import Samples
from emgmouse.recognition.events import Event, Meter
from emgmouse.recognition.model import Model
from emgmouse.recognition.recogniser import Recogniser
from emgmouse.recognition.tuning import Tuning


class Decoder:
    def __init__(self, model: Model, rate_hz: float, tuning: Tuning | None = None) -> None:
        self._recogniser = Recogniser(model, rate_hz, tuning or Tuning())
        self._rate_hz = rate_hz
        self._count = 0

    @property
    def t(self) -> float:
        """Seconds of signal seen so far."""
        return self._count / self._rate_hz

    @property
    def meter(self) -> Meter:
        return self._recogniser.meter

    def feed(self, samples: Samples) -> list[Event]:
        """Take the next samples, of shape (n, channels), and return the events that they decide."""
        self._count += len(samples)
        return self._recogniser.feed(samples)
