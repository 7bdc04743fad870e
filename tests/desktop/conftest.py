import contextlib
import shutil
import tempfile
from pathlib import Path

import pytest

from tests.desktop.rigs.rig import X11, Native
from tests.desktop.rigs.wayland import Gnome, GnomeShell, Kde, Sway
from tests.desktop.rigs.wine import Wine

RIGS = {"x11": X11, "native": Native, "sway": Sway, "gnome": Gnome, "kde": Kde, "wine": Wine}


@contextlib.contextmanager
def running(name):
    # A socket's path must be short, which pytest's folders are not.
    folder = Path(tempfile.mkdtemp())
    rig = (RIGS | {"gnome-shell": GnomeShell})[name](folder)
    try:
        rig.set_up()
        yield rig
    finally:
        rig.close()
        shutil.rmtree(folder, ignore_errors=True)


def rigs(*names):
    return [pytest.param(name, marks=() if name in ("x11", "native") else pytest.mark.platform) for name in names]
