"""Owns one source, decoder, controller and desktop: the only place where they meet."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from queue import SimpleQueue
from typing import Literal

from emgmouse.control.actions import Action
from emgmouse.control.controller import Controller
from emgmouse.desktop.desktop import Desktop
from emgmouse.profile.schema import Profile
from emgmouse.recognition.decoder import Decoder
from emgmouse.recognition.events import Event, Meter
from emgmouse.sources.source import Source

State = Literal["active", "paused", "dragging", "no signal"]

_SILENCE_S = 0.4


@dataclass(frozen=True)
class Status:
    state: State
    profile: str


class Engine:
    """`run` belongs to one thread. The other methods and `status` may be used from any."""

    def __init__(self, profile: Profile, source: Source, desktop: Desktop) -> None:
        self._source, self._desktop = source, desktop
        self._requests: SimpleQueue[Callable[[], None]] = SimpleQueue()
        self._running = True
        self._build(profile)
        self.listeners: list[Callable[[Event | Action], None]] = []
        self.status = Status("no signal", profile.name)

    @property
    def meter(self) -> Meter:
        return self._decoder.meter

    def pause(self) -> None:
        self._requests.put(lambda: self._perform(self._controller.pause()))

    def resume(self) -> None:
        self._requests.put(lambda: self._controller.resume())

    def use(self, profile: Profile) -> None:
        def change() -> None:
            self._perform(self._controller.cancel())
            self._build(profile)

        self._requests.put(change)

    def stop(self) -> None:
        self._running = False

    def run(self) -> None:
        try:
            while self._running:
                self._step()
        except EOFError:
            pass
        finally:
            self._perform(self._controller.cancel())
            self._source.close()

    def _build(self, profile: Profile) -> None:
        self.profile = profile
        self._decoder = Decoder(profile.model, self._source.rate_hz, profile.tuning)
        self._controller = Controller(profile.all_bindings(), profile.control)

    def _step(self) -> None:
        while not self._requests.empty():
            self._requests.get()()
        samples = self._source.read(_SILENCE_S)
        for event in self._decoder.feed(samples):
            self._tell(event)
            self._perform(self._controller.handle(event))
        state: State = "paused" if self._controller.paused else "dragging" if self._controller.dragging else "active"
        self.status = Status(state if len(samples) else "no signal", self.profile.name)

    def _perform(self, actions: Iterable[Action]) -> None:
        for action in actions:
            self._desktop.perform(action)
            self._tell(action)

    def _tell(self, news: Event | Action) -> None:
        for listener in self.listeners:
            listener(news)
