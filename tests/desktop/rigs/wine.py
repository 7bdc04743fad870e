"""The Windows setup program, built and installed in a new Wine prefix on Xvfb."""

import functools
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from tests.desktop.rigs.rig import HERE, X11, need

ROOT = HERE.parents[2]
# The newest that load under Wine 10.
OLDER = "numpy==1.26.4 scipy==1.13.1 scikit-learn==1.5.2 PySide6-Essentials==6.8.3".split()


@functools.cache
def setup_program():
    """Its bytes."""
    need("uv", "makensis")
    if not (given := os.environ.get("EMGMOUSE_WINDOWS_PYTHON")):
        pytest.skip("EMGMOUSE_WINDOWS_PYTHON does not name the folder of an unpacked embeddable Python 3.11 or 3.12")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        shutil.copytree(given, folder / "python")
        shutil.copy(HERE / "wine_sitecustomize.py", folder / "python/sitecustomize.py")
        search_path = next(folder.glob("python/*._pth"))
        search_path.write_text(search_path.read_text() + "\nimport site\n")
        (folder / "older.txt").write_text("\n".join(OLDER))
        build = [sys.executable, ROOT / "installer/windows/build.py", folder / "python", "--out", folder]
        build += ["--constraints", folder / "older.txt"]
        subprocess.run(build, check=True, env=os.environ | {"UV_OVERRIDE": str(folder / "older.txt")})
        return next(folder.glob("*-setup.exe")).read_bytes()


class Wine(X11):
    qt_platform = "windows"
    user = "Zoëtrope Büro"

    def set_up(self):
        need("wine")
        self.setup = self.folder / "setup.exe"
        self.setup.write_bytes(setup_program())
        super().set_up()
        unwanted = "mscoree,mshtml,winedbg.exe,winemenubuilder.exe=d"
        self.env |= {"WINEDEBUG": "-all", "WINEDLLOVERRIDES": unwanted, "USER": self.user}
        # Started apart, because Wine's services would hold any pipe open.
        self.call("wineserver", "--persistent")
        self.call("wineboot", "--init")
        self.data = self.folder / ".wine/drive_c/users" / self.user / "AppData"
        self.installed = self.data / "Local/Programs/emgmouse"
        self.python = ("wine", self.installed / "python/python.exe")
        assert self.call("wine", self.setup, "/S") == 0

    def call(self, *words):
        null = subprocess.DEVNULL
        return subprocess.call([str(word) for word in words], env=self.env, stdin=null, stdout=null, stderr=null)

    def restart(self):
        """As a new login does, this starts what the registry names."""
        self.call("wineserver", "--kill")
        self.call("wineserver", "--wait")
        self.call("wineserver", "--persistent")
        self.call("wineboot")

    def close(self):
        if "WINEDEBUG" in self.env:
            self.call("wineserver", "--kill")
        super().close()
