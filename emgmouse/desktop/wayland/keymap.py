"""Finding the key that types a symbol, with the libxkbcommon that every Wayland desktop has."""

import ctypes
from ctypes import POINTER, byref, c_char_p, c_uint32, c_void_p

_EVDEV_OFFSET = 8


def read_keymap(text: bytes) -> dict[int, tuple[int, bool]]:
    """For each character's or named key's symbol in the first layout: its Linux key code, and if it needs Shift."""
    xkb = ctypes.CDLL("libxkbcommon.so.0")
    xkb.xkb_context_new.restype = xkb.xkb_keymap_new_from_string.restype = c_void_p
    context = c_void_p(xkb.xkb_context_new(0))
    keymap = c_void_p(xkb.xkb_keymap_new_from_string(context, c_char_p(text), 1, 0))
    keys: dict[int, tuple[int, bool]] = {}
    symbols = POINTER(c_uint32)()
    for level in (0, 1) if keymap else ():
        for code in range(_EVDEV_OFFSET + 1, 256):
            if xkb.xkb_keymap_key_get_syms_by_level(keymap, code, 0, level, byref(symbols)) == 1:
                # Older alphabets have symbols of their own beside the Unicode ones that `keysym` gives.
                point = xkb.xkb_keysym_to_utf32(symbols[0])
                symbol = 0x1000000 + point if point >= 0x100 else symbols[0]
                keys.setdefault(symbol, (code - _EVDEV_OFFSET, level == 1))
    xkb.xkb_keymap_unref(keymap)
    xkb.xkb_context_unref(context)
    return keys
