#!/usr/bin/env python3
"""Install or upgrade emgmouse for this user, on Linux or macOS. The checkout is not needed afterwards.

python3 installer/install.py
"""

from __future__ import annotations

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from places import COMMAND, HOME, PROGRAMS, is_ours
from start import ROOT, agreed, call, install_python_packages, prepare_system, say, succeeds


def build() -> Path:
    """A new environment beside the one in use, which goes on working if this fails."""
    PROGRAMS.mkdir(parents=True, exist_ok=True)
    environment = Path(tempfile.mkdtemp(prefix="python-", dir=PROGRAMS))
    try:
        call(sys.executable, "-m", "venv", environment)
        install_python_packages(environment / "bin/python", "--no-cache-dir", ROOT)
        call(environment / "bin/python", "-P", "-m", "emgmouse", "--version")
    except BaseException:
        shutil.rmtree(environment)
        with suppress(OSError):
            PROGRAMS.rmdir()
        raise
    return environment


def switch_to(environment: Path) -> None:
    python = environment / "bin/python"
    call(python, ROOT / "installer/integrate.py")
    # The user may have no other mouse, so one that is running is started again at once.
    emgmouse = [str(python), "-P", "-m", "emgmouse"]
    if subprocess.run([*emgmouse, "status"], capture_output=True).returncode == 0:
        if sys.platform == "linux" and not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
            say("emgmouse is running on a desktop that this terminal cannot reach. Start it again to upgrade.")
            return
        subprocess.run([*emgmouse, "quit"], capture_output=True)
        null = subprocess.DEVNULL
        subprocess.Popen(emgmouse, stdin=null, stdout=null, stderr=null, cwd=HOME, start_new_session=True)
        say("emgmouse was running, and has been started again.")
    for old in PROGRAMS.glob("python-*"):
        if old != environment:
            shutil.rmtree(old)


def offer_serial_access() -> None:
    import grp
    import pwd

    groups = {group.gr_name: group for group in grp.getgrall()}
    group = groups.get("dialout") or groups.get("uucp")
    user = pwd.getpwuid(os.geteuid()).pw_name
    if group is None or os.geteuid() == 0 or group.gr_gid in os.getgroups():
        return
    if user not in group.gr_mem:
        mend = ["sudo", "usermod", "-aG", group.gr_name, user]
        say(f"A USB sensor can be opened only by the group {group.gr_name}, and you are not in it.")
        if not (shutil.which("sudo") and agreed("Join it with sudo?") and succeeds(*mend)):
            say(f"To join it later: {' '.join(mend)}")
            return
    say(f"Log out and in again, so that being in the group {group.gr_name} takes effect.")


def main() -> None:
    argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter).parse_args()
    if sys.platform == "win32":
        sys.exit("On Windows, run the setup program. docs/install.md says how to get it.")
    if os.geteuid() == 0 and "SUDO_USER" in os.environ:
        sys.exit("Run this without sudo, as the person who will use emgmouse.")
    if os.path.lexists(COMMAND) and not is_ours(COMMAND):
        sys.exit(f"{COMMAND} was put there by something else, such as pip or pipx. Remove it, and try again.")
    prepare_system()
    switch_to(build())
    if sys.platform == "linux":
        offer_serial_access()
    on_path = str(COMMAND.parent) in os.environ.get("PATH", "").split(os.pathsep)
    say(f"Installed. Start emgmouse from your applications, or with: {COMMAND.name if on_path else COMMAND}")


if __name__ == "__main__":
    try:
        main()
    except OSError as error:
        sys.exit(f"Cannot install: {error}. Check the permissions and the free space, and try again.")
