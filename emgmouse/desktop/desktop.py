"""What the engine needs from a desktop, and the choice of one."""

import os
import sys
from typing import Protocol

from emgmouse.control.actions import Action
from emgmouse.control.screens import Screen
from emgmouse.errors import EmgMouseError


class Desktop(Protocol):
    def perform(self, action: Action) -> None: ...

    def pointer(self) -> tuple[int, int] | None:
        """Where the pointer is now, or None where the system does not tell."""

    def screens(self) -> tuple[Screen, ...]: ...

    def close(self) -> None: ...


def has_display() -> bool:
    """Ask before importing pynput, pystray or Qt's widgets, which raise or abort without one."""
    if sys.platform != "linux" or os.environ.get("WAYLAND_DISPLAY"):
        return True
    from Xlib import display, error

    try:
        display.Display().close()
    except (error.DisplayError, error.ConnectionClosedError, OSError):
        return False
    return True


def open_desktop() -> Desktop:
    if not has_display():
        raise EmgMouseError(
            "There is no display to control. Start emgmouse inside a desktop session, "
            "or use `emgmouse decode` to see a recording's events."
        )
    from emgmouse.desktop.pynput_desktop import PynputDesktop

    return PynputDesktop()
