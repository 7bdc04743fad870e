"""What the engine needs from a desktop, and the choice of one."""

import os
import sys
from typing import Literal, Protocol

from emgmouse.control.actions import Action
from emgmouse.control.screens import Screen
from emgmouse.errors import EmgMouseError


class Desktop(Protocol):
    def perform(self, action: Action) -> None: ...

    def pointer(self) -> tuple[int, int] | None:
        """Where the pointer is now, or None where the system does not tell."""

    def screens(self) -> tuple[Screen, ...]: ...

    def notice(self) -> str | None:
        """What keeps actions from arriving just now, with its remedy. Cheap enough to ask every second."""

    def close(self) -> None: ...


def system() -> Literal["Windows", "macOS", "Wayland", "X11"]:
    if sys.platform == "win32":
        return "Windows"
    if sys.platform == "darwin":
        return "macOS"
    return "Wayland" if os.environ.get("WAYLAND_DISPLAY") else "X11"


def has_display() -> bool:
    """Ask before starting Qt, which aborts the process without one."""
    if system() != "X11":
        return True
    from emgmouse.desktop import x11

    return x11.reachable()


def prepare_qt() -> None:
    """Call before making the QApplication."""
    # Wayland lets no window place itself or stay on top. Through Xwayland the overlay can do both.
    if system() == "Wayland" and os.environ.get("DISPLAY"):
        os.environ["QT_QPA_PLATFORM"] = "xcb"


def can_grab_screen() -> bool:
    """Whether Qt's picture of the screen shows other programs' windows, which the magnifier needs."""
    return system() != "Wayland"


def open_desktop() -> Desktop:
    """Call on the main thread. It may wait for the user's consent."""
    if not has_display():
        raise EmgMouseError(
            "There is no display to control. Start emgmouse inside a desktop session, "
            "or use `emgmouse decode` to see a recording's events."
        )
    if system() != "X11":
        raise EmgMouseError(f"emgmouse cannot control a {system()} desktop. Log in to an X11 session.")
    from emgmouse.desktop.x11 import X11Desktop

    return X11Desktop()
