"""Injection through pynput."""

from pynput import keyboard, mouse

from emgmouse.control.actions import Action, Click, KeyDown, KeyUp, Move, Press, Release, Scroll
from emgmouse.control.screens import Screen


class PynputDesktop:
    def __init__(self) -> None:
        self._mouse = mouse.Controller()
        self._keyboard = keyboard.Controller()

    def perform(self, action: Action) -> None:
        match action:
            case Click(button, count):
                self._mouse.click(mouse.Button[button], count)
            case Press(button):
                self._mouse.press(mouse.Button[button])
            case Release(button):
                self._mouse.release(mouse.Button[button])
            case Scroll(dx, dy):
                self._mouse.scroll(dx, dy)
            case Move(x, y):
                self._mouse.position = (x, y)
            case KeyDown(key) | KeyUp(key):
                self._keyboard.touch(key if len(key) == 1 else keyboard.Key[key], isinstance(action, KeyDown))

    def pointer(self) -> tuple[int, int]:
        x, y = self._mouse.position
        return round(x), round(y)

    def screens(self) -> tuple[Screen, ...]:
        from Xlib import display

        connection = display.Display()
        try:
            monitors = connection.screen().root.xrandr_get_monitors().monitors
            return tuple(Screen(m.x, m.y, m.width_in_pixels, m.height_in_pixels) for m in monitors)
        finally:
            connection.close()

    def close(self) -> None:
        del self._mouse, self._keyboard
