"""Start at login: a registry value on Windows, a launch agent on macOS, and an autostart entry elsewhere."""

import contextlib
import os
import plistlib
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from emgmouse.desktop.launchers import command, desktop_entry
from emgmouse.errors import EmgMouseError


@contextlib.contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        place = error.filename or "the registry"
        raise EmgMouseError(
            f"Cannot change start at login: {error.strerror} ({place}). Check its permissions."
        ) from None


if sys.platform == "win32":
    import winreg

    _RUN = r"Software\Microsoft\Windows\CurrentVersion\Run"
    # Task Manager and Settings switch an entry off here, with an odd first byte.
    _APPROVED = r"Software\Microsoft\Windows\CurrentVersion\Explorer\StartupApproved\Run"

    def enabled() -> bool:
        approval = _read(_APPROVED)
        return _read(_RUN) is not None and not (isinstance(approval, bytes) and approval and approval[0] % 2)

    def enable() -> None:
        disable()
        with _explained(), winreg.CreateKey(winreg.HKEY_CURRENT_USER, _RUN) as key:
            winreg.SetValueEx(key, "emgmouse", 0, winreg.REG_SZ, subprocess.list2cmdline(command()))

    def disable() -> None:
        for path in (_RUN, _APPROVED):
            with _explained(), contextlib.suppress(FileNotFoundError):
                with winreg.OpenKey(winreg.HKEY_CURRENT_USER, path, access=winreg.KEY_SET_VALUE) as key:
                    winreg.DeleteValue(key, "emgmouse")

    def _read(path: str) -> object:
        try:
            with winreg.OpenKey(winreg.HKEY_CURRENT_USER, path) as key:
                return winreg.QueryValueEx(key, "emgmouse")[0]
        except OSError:
            return None

else:

    def enabled() -> bool:
        try:
            text = _file().read_bytes()
        except OSError:
            return False
        # A desktop's own settings switch an entry off by editing it.
        return not re.search(rb"^(Hidden=true|X-GNOME-Autostart-enabled=false)", text, re.MULTILINE)

    def enable() -> None:
        if sys.platform == "darwin":
            agent = {"Label": "emgmouse", "ProgramArguments": command(), "RunAtLoad": True}
            # Without these, launchd throttles the job and also starts it for logins that have no screen.
            content = plistlib.dumps(agent | {"ProcessType": "Interactive", "LimitLoadToSessionType": "Aqua"})
        else:
            content = desktop_entry(command()).encode(errors="surrogateescape")
        with _explained():
            _file().parent.mkdir(parents=True, exist_ok=True)
            _file().write_bytes(content)

    def disable() -> None:
        with _explained():
            _file().unlink(missing_ok=True)

    def _file() -> Path:
        if sys.platform == "darwin":
            return Path.home() / "Library/LaunchAgents/emgmouse.plist"
        return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config") / "autostart/emgmouse.desktop"
