"""What `emgmouse doctor` finds out about the desktop. Nothing here clicks or types."""

import time
from contextlib import closing
from dataclasses import dataclass

from emgmouse.control.actions import Move
from emgmouse.desktop.desktop import Desktop, has_display, open_desktop, system
from emgmouse.errors import EmgMouseError

_PATIENCE_S = 1.0


@dataclass(frozen=True)
class Finding:
    title: str
    ok: bool
    detail: str
    remedy: str = ""


def check_desktop() -> list[Finding]:
    if not has_display():
        return [Finding("Display", False, "There is no display.", "Run this inside a desktop session.")]
    try:
        desktop = open_desktop()
    except EmgMouseError as error:
        return [Finding("Display", True, system()), Finding("Injection", False, "It could not start.", str(error))]
    with closing(desktop):
        sizes = ", ".join(f"{screen.width}x{screen.height}" for screen in desktop.screens())
        return [Finding("Display", True, f"{system()}, {sizes}"), _injection(desktop)]


def _injection(desktop: Desktop) -> Finding:
    """Move the pointer by a pixel, see that it went, and put it back."""
    start = desktop.pointer()
    if start is None:
        return Finding("Injection", True, "The desktop accepts input from emgmouse.")
    x, y = start
    room = any(s.x < x < s.x + s.width and s.y <= y < s.y + s.height for s in desktop.screens())
    target = (x - 1 if room else x + 1, y)
    desktop.perform(Move(*target))
    deadline = time.monotonic() + _PATIENCE_S
    while not (arrived := desktop.pointer() == target) and time.monotonic() < deadline:
        time.sleep(0.01)
    desktop.perform(Move(x, y))
    if arrived:
        return Finding("Injection", True, "The pointer moved when told to.")
    remedy = "Keep the mouse still and try again. In a virtual machine, turn off mouse integration."
    return Finding("Injection", False, "The pointer did not go where it was told.", remedy)
