import os
from dataclasses import dataclass
from textwrap import dedent, indent

import numpy as np
import pytest

from emgmouse.runtime.channel import NotRunning, ask
from tests.support.command import wait_for

CLICK = ["press left", "release left"]


@dataclass
class Live:
    """`emgmouse run` between a pseudo-terminal and another program's window."""

    desk: object
    sensor: object
    arm: object
    receiver: object
    profile_path: object
    running: object = None

    def start(self, *words):
        words = words or ("--source", self.sensor.path, "--rate", self.sensor.rate_hz, "--headless")
        self.running = self.desk.emgmouse("run", "--profile", self.profile_path, *words)
        return self

    def status(self):
        try:
            return ask("status")
        except NotRunning:
            return {"state": "not running", "problem": None}

    def until(self, state):
        wait_for(lambda: self.status()["state"] == state, lambda: (state, self.status(), self.running.err))
        return self

    def until_told(self, words):
        wait_for(lambda: words in (self.status()["problem"] or ""), lambda: (words, self.status()))

    def gesture(self, name):
        self.sensor.send(np.concatenate([self.arm.rest(0.3), self.arm.gesture(name), self.arm.rest(0.6)]))

    def expect(self, *received):
        """Exactly this has arrived since the last call."""
        self._expected = [*getattr(self, "_expected", []), *received]
        self.receiver.wait_to_receive(self._expected)

    def click(self):
        self.gesture("hold")
        self.expect(*CLICK)

    def drag(self):
        self.gesture("circling")
        self.expect("press left")
        return self.until("dragging")

    def wake(self):
        squeezes = [part for _ in range(3) for part in (self.arm.squeeze(0.4), self.arm.rest(0.5))]
        self.sensor.send(np.concatenate([self.arm.rest(3), *squeezes, self.arm.rest(1)]))
        self.until("active")

    def signal_worker(self, number):
        pid = self.status()["worker_pid"]
        os.kill(pid, number)
        return pid


@pytest.fixture
def in_worker(tmp_path, monkeypatch):
    """Run some Python at the start of each worker, to cause what cannot be caused from outside."""

    def install(code):
        guard = "import sys\nif 'emgmouse.runtime.worker' in sys.orig_argv:\n"
        (tmp_path / "sitecustomize.py").write_text(guard + indent(dedent(code), "    "))
        monkeypatch.setenv("PYTHONPATH", str(tmp_path))

    return install


@pytest.fixture
def live(desk, sensor, arm, profile_path):
    return Live(desk, sensor, arm, desk.receiver(), profile_path)
