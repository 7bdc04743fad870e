"""Writing a file so that a crash leaves the old one or the new one, and never a part."""

import os
import shutil
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

_ABANDONED_S = 3600
_SUFFIX = ".emgmouse-tmp"


def write(path: Path, data: bytes) -> None:
    """A new file is readable by its owner alone, since it holds a person's muscle signal."""
    path = Path(os.path.realpath(path))
    path.parent.mkdir(parents=True, exist_ok=True)
    _sweep(path.parent)
    handle, name = tempfile.mkstemp(_SUFFIX, ".", path.parent)
    temporary = Path(name)
    try:
        with open(handle, "wb") as file:
            file.write(data)
            file.flush()
            os.fsync(handle)
        with suppress(OSError):  # there may be no old file, and a memory stick has no modes
            shutil.copymode(path, temporary)
        _replace(temporary, path)
    finally:
        temporary.unlink(missing_ok=True)


def _replace(temporary: Path, path: Path) -> None:
    # On Windows a reader, such as a virus scanner, blocks the rename for a moment.
    for _ in range(10 if sys.platform == "win32" else 0):
        with suppress(PermissionError):
            temporary.replace(path)
            return
        time.sleep(0.05)
    temporary.replace(path)


def _sweep(folder: Path) -> None:
    """Remove what killed writers left."""
    for leftover in folder.glob(f".*{_SUFFIX}"):
        with suppress(OSError):
            if time.time() - leftover.stat().st_mtime > _ABANDONED_S:
                leftover.unlink()
