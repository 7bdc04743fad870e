"""Where a user's installation lies on Linux and macOS."""

import os
import sys
from pathlib import Path

HOME = Path.home()
COMMAND = HOME / ".local/bin/emgmouse"
UNINSTALLER = HOME / ".local/bin/emgmouse-uninstall"
MARK = "# Made by the emgmouse installer."

if sys.platform == "darwin":
    PROGRAMS = HOME / "Library/emgmouse"
    LAUNCHER = HOME / "Applications/emgmouse.app"
else:
    _DATA = Path(os.environ.get("XDG_DATA_HOME") or HOME / ".local/share")
    PROGRAMS = _DATA / "emgmouse"
    LAUNCHER = _DATA / "applications/emgmouse.desktop"


def is_ours(script: Path) -> bool:
    return script.is_file() and MARK.encode() in script.read_bytes()
