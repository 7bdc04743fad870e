"""What the engine needs from a desktop, and the choice of one."""

import ctypes
import importlib.util
import os
import sys
from pathlib import Path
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
    # Under Wayland an X server answers too, but what is sent to it reaches no native window.
    return "Wayland" if os.environ.get("WAYLAND_DISPLAY") else "X11"


def is_desktop(name: Literal["GNOME", "KDE"]) -> bool:
    return name in os.environ.get("XDG_CURRENT_DESKTOP", "").split(":")


def has_display() -> bool:
    """Ask before starting Qt, which aborts the process without one."""
    if system() == "X11":
        from emgmouse.desktop import x11

        return x11.reachable()
    if system() == "Wayland":
        from emgmouse.desktop.wayland import wire

        return wire.reachable()
    return True


def prepare_qt() -> None:
    """Call before making the QApplication. Raises EmgMouseError where that would abort."""
    if system() == "Wayland":
        from emgmouse.desktop import x11

        # Wayland lets no window place itself or stay on top. Through Xwayland the overlay can do both.
        os.environ["QT_QPA_PLATFORM"] = "xcb" if x11.reachable() else "wayland"
    elif system() == "macOS":
        # Raising the overlay would otherwise take the keyboard from the program in front.
        os.environ["QT_MAC_SET_RAISE_PROCESS"] = "0"
    if sys.platform == "linux" and (plugin := os.environ.get("QT_QPA_PLATFORM") or "xcb") in ("xcb", "wayland"):
        _need_libraries(plugin)


def _need_libraries(plugin: str) -> None:
    """Qt aborts the process when its plug-in lacks a system library, and stock desktops often lack one."""
    spec = importlib.util.find_spec("PySide6")
    plugins = Path(spec.origin).parent / "Qt/plugins/platforms" if spec and spec.origin else None
    if plugins and (path := plugins / f"libq{plugin}.so").exists():
        try:
            ctypes.CDLL(str(path))
        except OSError as error:
            raise EmgMouseError(
                f"emgmouse can show no window without the system library {str(error).partition(':')[0]}. Install the "
                "package that has it. On Debian and Ubuntu, `python3 installer/install.py` offers to do that."
            ) from None


def can_grab_screen() -> bool:
    """Whether Qt's picture of the screen shows other programs' windows, which the magnifier needs."""
    if sys.platform == "darwin":
        from emgmouse.desktop import macos

        return macos.can_grab_screen()
    return system() != "Wayland"


def open_desktop(patience_s: float = 120.0) -> Desktop:
    """Call on the main thread. It waits this long for consent, where the system asks for it."""
    if not has_display():
        raise EmgMouseError(
            "There is no display to control. Start emgmouse inside a desktop session, "
            "or use `emgmouse decode` to see a recording's events."
        )
    if sys.platform == "win32":
        from emgmouse.desktop.windows import WindowsDesktop

        return WindowsDesktop()
    if sys.platform == "darwin":
        from emgmouse.desktop.macos import MacDesktop

        return MacDesktop(patience_s)
    if system() == "Wayland":
        from emgmouse.desktop.wayland.desktop import WaylandDesktop

        return WaylandDesktop(patience_s)
    from emgmouse.desktop.x11 import X11Desktop

    return X11Desktop()
