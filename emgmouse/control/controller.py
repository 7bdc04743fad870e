"""Turns events into actions by the user's bindings."""

from collections.abc import Mapping

from emgmouse.control.actions import Action, Click, Press, Release, Scroll
from emgmouse.control.settings import ControlSettings
from emgmouse.recognition.events import Event, Gesture


class Controller:
    def __init__(self, bindings: Mapping[str, str], settings: ControlSettings) -> None:
        self._bindings = bindings
        self._settings = settings
        self.paused = False
        self.dragging = False

    def handle(self, event: Event) -> list[Action]:
        if self.paused or not isinstance(event, Gesture):
            return []
        match self._bindings.get(event.gesture):
            case "left click" | "drag" if self.dragging:
                return self.cancel()
            case "left click":
                return [Click()]
            case "drag":
                self.dragging = True
                return [Press()]
            case "scroll up":
                return [Scroll(0, self._settings.scroll_notches)]
            case "scroll down":
                return [Scroll(0, -self._settings.scroll_notches)]
        return []

    def cancel(self) -> list[Action]:
        """Go back to idle with no button down."""
        dragging, self.dragging = self.dragging, False
        return [Release()] if dragging else []

    def pause(self) -> list[Action]:
        self.paused = True
        return self.cancel()

    def resume(self) -> None:
        self.paused = False
