"""Input through libei, which newer portals hand out. It reaches every screen with none of them shared."""

import ctypes
import functools
import os
import select
import time
from ctypes import c_double, c_uint64, c_void_p
from itertools import count

from emgmouse.control.actions import Button
from emgmouse.desktop.keys import keysym
from emgmouse.desktop.wayland.device import BUTTONS, SHIFT, Device
from emgmouse.desktop.wayland.keymap import read_keymap
from emgmouse.desktop.wayland.portal import Portal

_DISCONNECT, _SEAT_ADDED, _REMOVED, _PAUSED, _RESUMED = 2, 3, 6, 7, 8
_RELATIVE, _ABSOLUTE, _KEYBOARD, _SCROLL, _BUTTON = 1, 2, 4, 16, 32
_NOTCH = 120
_STARTING_S = 10.0
_MAKERS = "new_sender get_event event_get_seat event_get_device device_keyboard_get_keymap".split()


class _Handle(c_void_p):
    """Unlike c_void_p itself, ctypes returns this whole, and so passes it on at its full width."""


@functools.cache
def library() -> ctypes.CDLL | None:
    try:
        lib = ctypes.CDLL("libei.so.1")
    except OSError:
        return None
    for name in _MAKERS:
        getattr(lib, f"ei_{name}").restype = _Handle
    lib.ei_device_has_capability.restype = ctypes.c_bool
    lib.ei_now.restype = c_uint64
    return lib


class EiDevice(Device):
    name = "the RemoteDesktop portal and libei"

    def __init__(self, portal: Portal, lib: ctypes.CDLL) -> None:
        self._portal, self._lib = portal, lib
        channel = portal.tell("ConnectToEIS")[0].to_raw_fd()
        self._ei = lib.ei_new_sender(None)
        self._devices: dict[int, _Handle] = {}
        self._sequence = count(1)
        self._keys: dict[int, tuple[int, bool]] = {}
        try:
            lib.ei_configure_name(self._ei, b"emgmouse")
            if lib.ei_setup_backend_fd(self._ei, channel):
                raise ConnectionError("libei could not connect")
            self._wait_for_pointer(_STARTING_S)
        except OSError:
            self.close()
            raise

    def check(self) -> None:
        self._portal.check()
        self._wait_for_pointer(0.2)

    def close(self) -> None:
        for device in self._devices.values():
            self._lib.ei_device_unref(device)
        self._lib.ei_unref(self._ei)
        self._portal.close()

    def _wait_for_pointer(self, patience_s: float) -> None:
        """The compositor replaces the pointer whenever the monitors change."""
        deadline = time.monotonic() + patience_s
        while not self._find(_ABSOLUTE):
            if not select.select([self._lib.ei_get_fd(self._ei)], [], [], max(0, deadline - time.monotonic()))[0]:
                raise ConnectionError("the desktop offers no pointer")

    def _find(self, capability: int) -> _Handle | None:
        self._take_news()
        able = [device for device in self._devices.values() if self._lib.ei_device_has_capability(device, capability)]
        # Moves and buttons go through one device, so that a drag is one device's doing.
        return max(able, key=lambda device: self._lib.ei_device_has_capability(device, _ABSOLUTE), default=None)

    def _take_news(self) -> None:
        lib = self._lib
        lib.ei_dispatch(self._ei)
        while event := lib.ei_get_event(self._ei):
            kind, device = lib.ei_event_get_type(event), lib.ei_event_get_device(event)
            if kind == _SEAT_ADDED:
                wanted = (_RELATIVE, _ABSOLUTE, _KEYBOARD, _SCROLL, _BUTTON)
                lib.ei_seat_bind_capabilities(lib.ei_event_get_seat(event), *wanted, None)
            elif kind == _RESUMED:
                lib.ei_device_ref(device)
                self._devices[device.value] = device
                lib.ei_device_start_emulating(device, next(self._sequence))
                if lib.ei_device_has_capability(device, _KEYBOARD) and (
                    keymap := lib.ei_device_keyboard_get_keymap(device)
                ):
                    self._keys = read_keymap(os.pread(lib.ei_keymap_get_fd(keymap), lib.ei_keymap_get_size(keymap), 0))
            elif kind in (_PAUSED, _REMOVED) and device.value in self._devices:
                lib.ei_device_unref(self._devices.pop(device.value))
            lib.ei_event_unref(event)
            if kind == _DISCONNECT:
                raise ConnectionError("the desktop ended the session")

    def _emit(self, capability: int, function: str, *arguments: object) -> None:
        device = self._find(capability)
        if device is None:
            raise ConnectionError("the desktop took the device away")
        getattr(self._lib, f"ei_device_{function}")(device, *arguments)
        self._lib.ei_device_frame(device, c_uint64(self._lib.ei_now(self._ei)))

    def move(self, x: float, y: float) -> None:
        self._emit(_ABSOLUTE, "pointer_motion_absolute", c_double(x), c_double(y))

    def _button(self, button: Button, down: bool) -> None:
        self._emit(_BUTTON, "button_button", BUTTONS[button], down)

    def _scroll(self, dx: int, dy: int) -> None:
        for x, y in ((0, -dy), (dx, 0)):
            if x or y:
                self._emit(_SCROLL, "scroll_discrete", x * _NOTCH, y * _NOTCH)

    def _key(self, key: str, down: bool) -> bool:
        if not self._find(_KEYBOARD) or (found := self._keys.get(keysym(key) or 0)) is None:
            return False
        code, shifted = found
        for stroke in ((SHIFT, True), (code, True), (SHIFT, False)) if shifted and down else ((code, down),):
            self._emit(_KEYBOARD, "keyboard_key", *stroke)
        return True
