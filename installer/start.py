#!/usr/bin/env python3
"""Set emgmouse up inside this checkout, then run it. Needs only Python 3.11 or later.

python3 installer/start.py demo      or any other words for `emgmouse`
python3 installer/start.py test      the tests; further words go to pytest
"""

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

QT_PACKAGES = """libxcb-cursor0 libxcb-icccm4 libxcb-keysyms1 libxcb-image0 libxcb-render-util0 libxcb-shape0
libxcb-xkb1 libxkbcommon-x11-0 libegl1 libgl1 libglib2.0-0 libdbus-1-3 fontconfig fonts-dejavu-core""".split()
TEST_PACKAGES = "xvfb openbox tint2 xcompmgr x11-utils xdotool dbus git".split()


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def call(*words: object) -> None:
    # Standard output is kept for emgmouse, whose JSON a script may be reading.
    if subprocess.call([str(word) for word in words], stdout=sys.stderr):
        sys.exit(
            f"Set-up stopped because this failed: {' '.join(map(str, words))}\nMend the error above and try again."
        )


def install_system_packages(wanted: list[str]) -> None:
    if not shutil.which("apt-get"):
        return
    query = ["dpkg-query", "-W", "-f", "${db:Status-Status} ${Package} ${Provides}\n"]
    lines = subprocess.run(query, capture_output=True, text=True).stdout.replace(",", " ").splitlines()
    present = {name for line in lines if line.startswith("installed") for name in line.split()}
    missing = [name for name in wanted if name not in present]
    if not missing:
        return
    root = []
    if os.geteuid():
        root = ["sudo"]
        say(f"These system packages are missing: {' '.join(missing)}")
        if not sys.stdin.isatty() or input("Install them with sudo? [y/N] ").strip().lower() not in ("y", "yes"):
            say(f"Going on without them. To install them: sudo apt-get install {' '.join(missing)}")
            return
    apt = [*root, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
    call(*apt, "update")
    call(*apt, "install", "-y", "--no-install-recommends", *missing)


def install_python_packages(testing: bool) -> None:
    recipe = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "constraints.txt"))
    done = ENVIRONMENT / ("installed-for-tests" if testing else "installed")
    digest = hashlib.sha256(recipe + bytes(ROOT)).hexdigest()
    if done.exists() and done.read_text() == digest:
        return
    say("Installing emgmouse and its Python packages. This takes a few minutes, once.")
    call(sys.executable, "-m", "venv", ENVIRONMENT)
    target = f"{ROOT}[dev]" if testing else ROOT
    call(PYTHON, "-m", "pip", "install", "-q", "-c", ROOT / "constraints.txt", "-e", target)
    done.write_text(digest)


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this script is what meets an older Python
        sys.exit("emgmouse needs Python 3.11 or later. Install one, and run this script with it.")
    words = sys.argv[1:]
    testing = words[:1] == ["test"]
    has_pip = subprocess.call([sys.executable, "-c", "import ensurepip"], stderr=subprocess.DEVNULL) == 0
    install_system_packages(QT_PACKAGES + TEST_PACKAGES * testing + ["python3-venv"] * (not has_pip))
    install_python_packages(testing)
    if testing:
        return subprocess.call([PYTHON, "-m", "pytest", "-n", "4", *words[1:]], cwd=ROOT)
    command = [str(PYTHON), "-m", "emgmouse", *words]
    if os.name != "nt":
        os.execv(PYTHON, command)
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main())
