"""What every desktop shares: actions broken into the four things that a system can be told."""

import logging
import time
from abc import ABC, abstractmethod

from emgmouse.control.actions import Action, Button, Click, KeyDown, KeyUp, Move, Press, Release, Scroll
from emgmouse.desktop.keys import keysym

log = logging.getLogger(__name__)

# Toolkits see no double click in two clicks with one time stamp, and Windows' stamps step by 16 ms.
_BETWEEN_CLICKS_S = 0.02


class Injector(ABC):
    def perform(self, action: Action) -> None:
        match action:
            case Click(button, count):
                self._click(button, count)
            case Press(button) | Release(button):
                self._button(button, isinstance(action, Press))
            case Scroll(dx, dy):
                self._scroll(dx, dy)
            case Move(x, y):
                self.move(x, y)
            case KeyDown(key) | KeyUp(key):
                # One wrong binding must not take the rest of the mouse away.
                if keysym(key) is None or not self._key(key, isinstance(action, KeyDown)):
                    log.warning("This desktop has no key %r. Bind another.", key)

    def _click(self, button: Button, count: int) -> None:
        for number in range(count):
            if number:
                time.sleep(_BETWEEN_CLICKS_S)
            self._button(button, True)
            self._button(button, False)

    @abstractmethod
    def _button(self, button: Button, down: bool) -> None: ...

    @abstractmethod
    def _scroll(self, dx: int, dy: int) -> None: ...

    @abstractmethod
    def move(self, x: float, y: float) -> None: ...

    @abstractmethod
    def _key(self, key: str, down: bool) -> bool:
        """False if the system has no such key."""
