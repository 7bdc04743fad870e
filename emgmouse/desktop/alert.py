"""Last words for someone who started emgmouse from a launcher or at login, and so sees no terminal."""

import contextlib
import ctypes
import html
import subprocess
import sys

_PATIENCE_S = 5.0


def alert(text: str) -> None:
    """Show why emgmouse is ending, as well as the system allows. It never raises."""
    if sys.platform == "win32":
        warning_in_front = 0x30 | 0x10000
        ctypes.WinDLL("user32").MessageBoxW(None, text, "emgmouse", warning_in_front)
    elif sys.platform == "darwin":
        # The text is an argument, and never part of the script.
        script = 'on run words_\ndisplay alert "emgmouse" message (item 1 of words_) giving up after 600\nend run'
        with contextlib.suppress(OSError):
            subprocess.Popen(["osascript", "-e", script, "--", text], start_new_session=True)
    else:
        from jeepney import DBusAddress, new_method_call
        from jeepney.io.blocking import open_dbus_connection

        name = "org.freedesktop.Notifications"
        body = html.escape(text.encode(errors="replace").decode(), quote=False)
        notice: tuple[object, ...] = ("emgmouse", 0, "dialog-warning", "emgmouse", body, [], {"urgency": ("y", 2)}, 0)
        call = new_method_call(
            DBusAddress("/org/freedesktop/Notifications", name, name), "Notify", "susssasa{sv}i", notice
        )
        with contextlib.suppress(OSError, KeyError, ValueError, RuntimeError), open_dbus_connection() as bus:
            bus.send_and_get_reply(call, timeout=_PATIENCE_S)
