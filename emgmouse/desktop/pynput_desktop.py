"""Injection through pynput, which Windows and macOS share."""

from pynput import keyboard, mouse

from emgmouse.control.actions import Button
from emgmouse.desktop.injector import Injector


class PynputDesktop(Injector):
    def __init__(self) -> None:
        # One controller does everything: on macOS, only the one that pressed a button drags with it.
        self._mouse = mouse.Controller()
        self._keyboard = keyboard.Controller()

    def pointer(self) -> tuple[int, int] | None:
        position = self._mouse.position
        return None if position is None else (round(position[0]), round(position[1]))

    def move(self, x: float, y: float) -> None:
        self._mouse.position = (x, y)

    def _resolve(self, button: Button) -> mouse.Button:
        return mouse.Button[button]

    def _click(self, button: Button, count: int) -> None:
        # macOS takes two clicks for a double click only when they are numbered, which pynput does in this block.
        with self._mouse:
            super()._click(button, count)

    def _button(self, button: Button, down: bool) -> None:
        (self._mouse.press if down else self._mouse.release)(self._resolve(button))

    def _scroll(self, dx: int, dy: int) -> None:
        self._mouse.scroll(dx, dy)

    def _key(self, key: str, down: bool) -> bool:
        try:
            self._keyboard.touch(key if len(key) == 1 else keyboard.Key[key], down)
        except (KeyError, ValueError, keyboard.Controller.InvalidKeyException):
            return False
        return True
