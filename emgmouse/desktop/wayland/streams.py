"""Input through the portal's own calls, for desktops too old for libei (before GNOME 45 and Plasma 6.1).

They place the pointer only within a shared screen, so the screens are asked for. Their pictures are never read.
"""

from emgmouse.control.actions import Button
from emgmouse.control.screens import Screen
from emgmouse.desktop.keys import keysym
from emgmouse.desktop.wayland.device import BUTTONS, Device
from emgmouse.desktop.wayland.layout import read_outputs
from emgmouse.desktop.wayland.portal import KEYBOARD, Portal


class StreamDevice(Device):
    name = "the RemoteDesktop portal"

    def __init__(self, portal: Portal) -> None:
        self._portal = portal
        self._astray = False
        outputs = read_outputs()
        self._areas = {
            node: Screen(*fields.get("position", _place(fields["size"], outputs)), *fields["size"])
            for node, fields in portal.streams.items()
        }
        self._partial = any(self._stream_at(output.x, output.y) is None for output in outputs)

    def check(self) -> str | None:
        self._portal.check()
        if self._partial:
            return "The pointer cannot reach a screen that was not shared. Start emgmouse again and share them all."
        return None

    def close(self) -> None:
        self._portal.close()

    def _stream_at(self, x: float, y: float) -> int | None:
        inside = (n for n, a in self._areas.items() if a.x <= x < a.x + a.width and a.y <= y < a.y + a.height)
        return next(inside, None)

    def move(self, x: float, y: float) -> None:
        node = self._stream_at(x, y)
        self._astray = node is None
        if node is not None:
            self._portal.tell(
                "NotifyPointerMotionAbsolute", "udd", node, x - self._areas[node].x, y - self._areas[node].y
            )

    def _button(self, button: Button, down: bool) -> None:
        # After a move that could not be made, a press would land on something that the user never aimed at.
        if not (down and self._astray):
            self._portal.tell("NotifyPointerButton", "iu", BUTTONS[button], int(down))

    def _scroll(self, dx: int, dy: int) -> None:
        for axis, notches in enumerate((-dy, dx)):
            if notches:
                self._portal.tell("NotifyPointerAxisDiscrete", "ui", axis, notches)

    def _key(self, key: str, down: bool) -> bool:
        if not self._portal.devices & KEYBOARD:
            return False
        self._portal.tell("NotifyKeyboardKeysym", "iu", keysym(key), int(down))
        return True


def _place(size: tuple[int, int], outputs: tuple[Screen, ...]) -> tuple[int, int]:
    """Where a stream lies that does not say."""
    return next(((s.x, s.y) for s in outputs if (s.width, s.height) == size), (0, 0))
