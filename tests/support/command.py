"""The installed `emgmouse` command, run as a user would."""

import json
import subprocess
import sys
import threading
import time
from pathlib import Path

EMGMOUSE = Path(sys.executable).with_name("emgmouse")
PATIENCE_S = 45


def wait_for(condition, what="", timeout_s=PATIENCE_S):
    """Return the condition's value as soon as it is true. `what` may be a function, for the failure's message."""
    deadline = time.monotonic() + timeout_s
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting: {what() if callable(what) else what}"
        time.sleep(0.02)
    return value


def emgmouse(*words, **options):
    return subprocess.run([EMGMOUSE, *map(str, words)], capture_output=True, text=True, timeout=300, **options)


class Process:
    """A program in the background, whose output lines collect in `out` and `err`."""

    def __init__(self, *words, **options):
        pipes = dict(stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.process = subprocess.Popen([str(word) for word in words], text=True, **pipes | options)
        self.out, self.err = [], []
        streams = ((self.process.stdout, self.out), (self.process.stderr, self.err))
        self._readers = [threading.Thread(target=self._collect, args=pair, daemon=True) for pair in streams]
        for reader in self._readers:
            reader.start()

    @staticmethod
    def _collect(stream, lines):
        with stream:
            for line in stream:
                lines.append(line.rstrip("\n"))

    def objects(self):
        return [json.loads(line) for line in self.out]

    def said(self, text):
        return sum(text in line for line in self.out + self.err)

    def wait_to_say(self, text, times=1):
        wait_for(lambda: self.said(text) >= times, lambda: f"{text!r} in {self.out + self.err}")

    def wait(self):
        code = self.process.wait(PATIENCE_S)
        for reader in self._readers:
            reader.join(PATIENCE_S)
        return code

    def stop(self):
        self.process.terminate()
        try:
            return self.wait()
        except subprocess.TimeoutExpired:
            self.process.kill()
            raise
