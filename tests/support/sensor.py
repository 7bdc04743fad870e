"""A sensor that sends text lines through a pseudo-terminal, in real time."""

import os
import threading
import time
from collections import deque

import pytest

from tests.support.command import PATIENCE_S, wait_for


def lines(samples):
    return [(",".join(f"{value:g}" for value in row) + "\r\n").encode() for row in samples.tolist()]


class PtySensor:
    """Sends what is queued, and `idle()` whenever nothing is. `path` is a link, so that it outlives replugging."""

    def __init__(self, path, rate_hz, idle, step_s=0.005, silent=False):
        self.path, self.rate_hz, self.idle, self._step_s = path, rate_hz, idle, step_s
        self._queue = deque()
        self._thread = None
        self.silent = silent
        self.sent_at = []
        """(lines sent so far, time.monotonic()) just before each write."""
        self.plug()

    def plug(self):
        tty = pytest.importorskip("tty", reason="needs pseudo-terminals", exc_type=ImportError)
        self._master, self._slave = os.openpty()
        tty.setraw(self._slave)
        os.set_blocking(self._master, False)
        self.path.symlink_to(os.ttyname(self._slave))
        self._plugged = True
        self._thread = threading.Thread(target=self._pump, daemon=True)
        self._thread.start()

    def unplug(self):
        if self._plugged:
            self._plugged = False
            self._thread.join()
            self.path.unlink()
            os.close(self._master)
            os.close(self._slave)

    def send(self, samples, wait=True):
        """Send an array of samples, or a list with the bytes to send in each sample's place."""
        done = threading.Event()
        self._queue.extend([*(samples if isinstance(samples, list) else lines(samples)), done])
        if wait:
            wait_for(done.is_set, "the sensor to send", PATIENCE_S + len(samples) / self.rate_hz)

    def _pump(self):
        while self.silent and self._plugged:
            time.sleep(0.01)
        began, sent, resting = time.monotonic(), 0, deque()
        while self._plugged:
            time.sleep(self._step_s)
            due, data = int((time.monotonic() - began) * self.rate_hz) - sent, []
            while len(data) < due:
                if not self._queue and not resting:
                    resting.extend(lines(self.idle()))
                if self._queue:
                    # Left for later, this would make a step where the signal has drifted since.
                    resting.clear()
                item = (self._queue or resting).popleft()
                data.append(item) if isinstance(item, bytes) else item.set()
            sent += due
            self.sent_at.append((sent, time.monotonic()))
            try:
                os.write(self._master, b"".join(data))
            except BlockingIOError:
                pass  # Nobody is reading, and a real board would not wait either.
