"""The words that start emgmouse, written for each system's launchers. The installer uses this too."""

import re
import sys
from collections.abc import Sequence
from pathlib import Path


def command() -> list[str]:
    """Starts this very installation, with no console window. -P keeps the current folder out of the imports."""
    python = Path(sys.executable)
    if sys.platform == "win32" and python.with_name("pythonw.exe").exists():
        python = python.with_name("pythonw.exe")
    return [str(python), "-P", "-m", "emgmouse"]


def desktop_entry(words: Sequence[str], icon: str = "emgmouse") -> str:
    """A freedesktop.org launcher."""
    if "%" in words[0]:
        # Desktops look the first word up before they undo its %%, so such a path must not come first.
        words = ["sh", "-c", 'exec "$0" "$@"', *words]
    # Each word is quoted as for a shell, and then the whole line is escaped as a value.
    quoted = ('"' + re.sub(r'(["`$\\])', r"\\\1", word).replace("%", "%%") + '"' for word in words)
    fields = {
        "Type": "Application",
        "Name": "emgmouse",
        "Comment": "The whole mouse through one muscle sensor",
        "Exec": " ".join(quoted),
        "Icon": icon,
        "Terminal": "false",
        "Categories": "Utility;Accessibility;",
        "StartupWMClass": "emgmouse",
    }
    escapes = str.maketrans({"\\": "\\\\", "\n": "\\n", "\t": "\\t", "\r": "\\r"})
    return "[Desktop Entry]\n" + "".join(f"{key}={value.translate(escapes)}\n" for key, value in fields.items())
