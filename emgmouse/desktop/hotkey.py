"""The carer's pause key. It is a plain grab of one combination, so no other typing is seen."""

import sys
from collections.abc import Callable

from emgmouse.desktop.desktop import system

PAUSE_KEY = "Ctrl+Alt+P"


def watch_key(callback: Callable[[], None]) -> Callable[[], None] | None:
    """Call back, on a thread of its own, once for each press. Returns the function that ends this.

    Returns None where the system offers no such grab, or another program has the key.
    """
    if sys.platform == "win32":
        from emgmouse.desktop import windows

        return windows.watch_key(callback)
    if system() == "X11":
        from emgmouse.desktop import x11

        return x11.watch_key(callback)
    return None
