import os
import plistlib
import shutil
import subprocess
import sys

import pytest

from emgmouse.desktop import autostart
from emgmouse.errors import EmgMouseError
from tests.support.command import wait_for

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="would change the real user's registry")


def test_it_is_turned_on_and_off():
    states = [autostart.enabled()]
    for change in (autostart.enable, autostart.enable, autostart.disable, autostart.disable):
        change()
        states.append(autostart.enabled())
    assert states == [False, True, True, False, False]


@pytest.mark.skipif(sys.platform != "linux" or not shutil.which("gio"), reason="needs GLib's launcher")
@pytest.mark.parametrize("folder", ["Zoëtrope Büro", '100% $HOME `id` "quoted" it\'s back\\slash;a=b'])
def test_the_desktops_own_launcher_starts_it_from_any_folder(folder, home, monkeypatch):
    python = home / folder / "python"
    python.parent.mkdir()
    python.write_text('#!/bin/sh\necho "$@" > "$HOME/part" && mv "$HOME/part" "$HOME/started"\n')
    python.chmod(0o755)
    monkeypatch.setattr(sys, "executable", str(python))
    autostart.enable()
    entry = home / ".config/autostart/emgmouse.desktop"
    subprocess.run(["gio", "launch", entry], check=True, env=os.environ | {"LC_ALL": "C.UTF-8"})
    wait_for((home / "started").exists, "the launch")
    assert (home / "started").read_text() == "-P -m emgmouse\n"


@pytest.mark.skipif(sys.platform != "linux", reason="Linux's")
def test_an_entry_that_the_desktop_switched_off_is_off(home):
    autostart.enable()
    with (home / ".config/autostart/emgmouse.desktop").open("a") as entry:
        entry.write("Hidden=true\n")
    assert not autostart.enabled()


def test_the_launch_agent_keeps_any_path_whole(home, monkeypatch):
    monkeypatch.setattr(sys, "platform", "darwin")
    monkeypatch.setattr(sys, "executable", "/Users/Zoëtrope & <Co>/python")
    autostart.enable()
    agent = plistlib.loads((home / "Library/LaunchAgents/emgmouse.plist").read_bytes())
    assert (agent["ProgramArguments"][0], agent["RunAtLoad"]) == (sys.executable, True)


def test_a_folder_that_cannot_be_written_is_named(home):
    for name in (".config", "Library"):
        (home / name).touch()
    with pytest.raises(EmgMouseError, match="Check its permissions"):
        autostart.enable()
