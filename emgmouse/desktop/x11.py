"""X11, through its XTEST extension.

pynput is not used here: on Linux it needs a compiler to install, and it sends letters as synthetic
events, which many programs ignore.
"""

import contextlib
import os
import re
import select
import sys
import threading
from collections.abc import Callable

from Xlib import X, Xatom, error
from Xlib.display import Display

from emgmouse.control.actions import Button
from emgmouse.control.screens import Screen
from emgmouse.desktop.injector import Injector
from emgmouse.desktop.keys import NAMED, keysym
from emgmouse.errors import EmgMouseError

FAILURES = (error.DisplayError, error.ConnectionClosedError, error.XauthError, OSError, OverflowError)

_BUTTONS = {"left": 1, "middle": 2, "right": 3}
_UP, _DOWN, _LEFT, _RIGHT = 4, 5, 6, 7


def connect() -> Display:
    # Xlib prints its warnings on standard output, which a script may be reading as JSON.
    with contextlib.redirect_stdout(sys.stderr):
        return Display()


def reachable() -> bool:
    try:
        connect().close()
    except FAILURES:
        return False
    return True


def screens(display: Display) -> tuple[Screen, ...]:
    root = display.screen().root
    # Qt scales every X11 screen by this one setting.
    resources = root.get_full_property(Xatom.RESOURCE_MANAGER, Xatom.STRING)
    dpi = re.search(rb"^Xft\.dpi:\s*(\d+)", resources.value, re.MULTILINE) if resources else None
    scale = max(1.0, int(dpi[1]) / 96) if dpi else 1.0
    monitors = root.xrandr_get_monitors().monitors if hasattr(root, "xrandr_get_monitors") else []
    monitors = sorted(monitors, key=lambda monitor: not monitor.primary)
    found = [Screen(m.x, m.y, m.width_in_pixels, m.height_in_pixels, scale) for m in monitors]
    if not found:
        whole = root.get_geometry()
        found = [Screen(0, 0, whole.width, whole.height, scale)]
    return tuple(dict.fromkeys(found))  # Mirrored monitors count once.


def _is_xwayland(display: Display) -> bool:
    # Before version 23.1, only the names of its monitors gave it away.
    root = display.screen().root
    monitors = root.xrandr_get_monitors().monitors if hasattr(root, "xrandr_get_monitors") else []
    names = [display.get_atom_name(monitor.name) for monitor in monitors]
    return bool(display.query_extension("XWAYLAND")) or any(name.startswith("XWAYLAND") for name in names)


class X11Desktop(Injector):
    def __init__(self) -> None:
        self._display = connect()
        if _is_xwayland(self._display):
            self.close()
            raise EmgMouseError(
                "This is a Wayland desktop, but WAYLAND_DISPLAY is not set, so most windows would get no clicks. "
                "Start emgmouse from the desktop's own menu or terminal."
            )
        if not self._display.has_extension("XTEST"):
            self.close()
            raise EmgMouseError("This X server accepts no input from programs. Turn on its XTEST extension.")

    def pointer(self) -> tuple[int, int]:
        reply = self._display.screen().root.query_pointer()
        return reply.root_x, reply.root_y

    def screens(self) -> tuple[Screen, ...]:
        return screens(self._display)

    def notice(self) -> None:
        return None

    def close(self) -> None:
        with contextlib.suppress(*FAILURES):
            self._display.close()

    def _send(self, kind: int, detail: int = 0, **place: int) -> None:
        self._display.xtest_fake_input(kind, detail, **place)
        self._display.sync()

    def move(self, x: float, y: float) -> None:
        self._send(X.MotionNotify, x=round(x), y=round(y))

    def _button(self, button: Button, down: bool) -> None:
        self._press(_BUTTONS[button], down)

    def _scroll(self, dx: int, dy: int) -> None:
        for number in [_UP if dy > 0 else _DOWN] * abs(dy) + [_RIGHT if dx > 0 else _LEFT] * abs(dx):
            self._press(number, True)
            self._press(number, False)

    def _press(self, number: int, down: bool) -> None:
        # Injected buttons are physical ones, which a left-handed setting swaps.
        meanings = self._display.get_pointer_mapping()
        physical = meanings.index(number) + 1 if number in meanings else number
        self._send(X.ButtonPress if down else X.ButtonRelease, physical)

    def _key(self, key: str, down: bool) -> bool:
        found = self._find(keysym(key))
        if found is None:
            return False
        code, shifted = found
        shift = self._display.keysym_to_keycode(NAMED["shift"]) if shifted and down else None
        if shift:
            self._send(X.KeyPress, shift)
        self._send(X.KeyPress if down else X.KeyRelease, code)
        if shift:
            self._send(X.KeyRelease, shift)
        return True

    def _find(self, symbol: int | None) -> tuple[int, bool] | None:
        """The symbol's key and whether it needs Shift. One that the layout lacks is put on an unused key."""
        first, last = self._display.display.info.min_keycode, self._display.display.info.max_keycode
        layout = dict(enumerate(self._display.get_keyboard_mapping(first, last - first + 1), first))
        # Every client is told of each change of layout, and the news would pile up unread.
        while self._display.pending_events():
            self._display.next_event()
        for level in (0, 1):
            for code, symbols in layout.items():
                if symbols[level] == symbol:
                    return code, level == 1
        spare = max((code for code, symbols in layout.items() if not any(symbols)), default=None)
        if spare is None:
            return None
        self._display.change_keyboard_mapping(spare, [(symbol, symbol)])
        return spare, False


def watch_key(callback: Callable[[], None]) -> Callable[[], None] | None:
    try:
        display = connect()
    except FAILURES:
        return None
    taken = error.CatchError(error.BadAccess)
    code = display.keysym_to_keycode(ord("p"))
    if code:  # 0 would mean every key.
        # Caps Lock and Num Lock count as modifiers, so each of their states needs its own grab.
        for locks in (0, X.LockMask, X.Mod2Mask, X.LockMask | X.Mod2Mask):
            held = X.ControlMask | X.Mod1Mask | locks
            display.screen().root.grab_key(code, held, False, X.GrabModeAsync, X.GrabModeAsync, onerror=taken)
        display.sync()
    if not code or taken.get_error():
        display.close()
        return None
    stopped, stopping = os.pipe()

    def listen() -> None:
        released_at = None
        with contextlib.suppress(*FAILURES), contextlib.closing(display):
            while display.pending_events() or stopped not in select.select([display, stopped], [], [])[0]:
                event = display.next_event() if display.pending_events() else None
                if event is None or event.type not in (X.KeyPress, X.KeyRelease) or event.detail != code:
                    continue
                if event.type == X.KeyRelease:
                    released_at = event.time
                elif event.time != released_at:  # A held key repeats as a release and a press at one instant.
                    callback()

    thread = threading.Thread(target=listen, name="pause key", daemon=True)
    thread.start()

    def stop() -> None:
        os.close(stopping)
        thread.join()
        os.close(stopped)

    return stop
