"""What a running emgmouse costs, at 1 kHz with tray and overlay up. Needs Linux, Xvfb and an otherwise idle machine.

python benchmarks/cost.py [--clicks N] [--json]
"""

import argparse
import json
import os
import resource
import signal
import sys
import tempfile
import time
from bisect import bisect_left
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))

from emgmouse.profile import store
from emgmouse.profile.schema import Profile
from emgmouse.runtime.channel import NotRunning, ask
from emgmouse.sources.simulated import DEMO_SCRIPT, Arm
from tests.support.command import emgmouse, wait_for
from tests.support.desk import Desk
from tests.support.files import write_csv
from tests.support.sensor import PtySensor

RATE_HZ = 1000
REST_S = 30


def status():
    try:
        return ask("status")
    except NotRunning:
        return {"state": "not running"}


def until(state):
    wait_for(lambda: status()["state"] == state, state)


def has_open(supervisor, port):
    workers = Path(f"/proc/{supervisor}/task/{supervisor}/children").read_text().split()
    return any(
        os.path.realpath(fd) == os.path.realpath(port) for pid in workers for fd in Path(f"/proc/{pid}/fd").iterdir()
    )


def cpu_s(pids):
    """User and system time, with that of threads that have ended."""
    ticks = [int(field) for pid in pids for field in Path(f"/proc/{pid}/stat").read_text().split()[13:15]]
    return sum(ticks) / os.sysconf("SC_CLK_TCK")


def resident_mb(pids):
    return sum(int(Path(f"/proc/{pid}/statm").read_text().split()[1]) for pid in pids) * resource.getpagesize() / 1e6


class Bench:
    def __init__(self, folder):
        self.folder, self.path, self.arm = folder, folder / "profile.json", Arm(RATE_HZ, seed=5)
        store.save(Profile.learn([Arm(RATE_HZ).lesson()], name="Bench"), self.path)
        self.desk = Desk()
        self.desk.tray()
        self.receiver = self.desk.receiver()
        # A line a millisecond, as a board sends them.
        self.sensor = PtySensor(folder / "port", RATE_HZ, lambda: self.arm.rest(0.02), step_s=0.0008, silent=True)

    def start(self):
        words = ("--profile", self.path, "--source", self.sensor.path, "--rate", RATE_HZ, "--json")
        self.running = self.desk.emgmouse("run", *words)

    def latency(self, clicks):
        """From the write of the sample that an event's `t` names to the press in the other window.

        The sensor stays silent until its port is open, so that both ends count from the same sample. Any that the
        reader drops while opening make the figure worse, never better.
        """
        self.start()
        wait_for(lambda: has_open(self.running.process.pid, self.sensor.path), "the port to open")
        time.sleep(0.05)
        self.sensor.silent = False
        until("active")
        self.sensor.send(self.arm.perform(["hold"] * clicks, rest_s=0.4).samples)
        decided = [round(event["t"] * RATE_HZ) for event in self.running.objects() if event["event"] == "gesture"]
        writes = list(self.sensor.sent_at)
        written = [writes[bisect_left(writes, (index + 1,))][1] for index in decided]
        pressed = [event["at"] for event in self.receiver.events() if event["kind"] == "press"]
        if not len(written) == len(pressed) >= 0.95 * clicks:
            sys.exit(f"{clicks} gestures gave {len(written)} events and {len(pressed)} clicks: {self.running.err}")
        late_ms = 1000 * np.subtract(pressed, written)
        return {"latency_median_ms": np.median(late_ms), "latency_p99_ms": np.quantile(late_ms, 0.99)}

    def rest(self):
        """Measured after use, so that all that use loads is counted."""
        pids = status()["pid"], status()["worker_pid"]
        time.sleep(3)
        before = cpu_s(pids)
        time.sleep(REST_S)
        return {"rest_cpu_percent": 100 * (cpu_s(pids) - before) / REST_S, "resident_mb": resident_mb(pids)}

    def ready(self):
        """From the command to a settled signal, with the overlay on the screen."""
        self.running.stop()
        began = time.monotonic()
        self.start()
        until("active")
        self.desk.window("overlay meter")
        return {"ready_s": time.monotonic() - began}

    def release(self):
        """From each way of dying during a drag to the release in the other window."""
        ways = {
            "worker_killed": lambda: os.kill(status()["worker_pid"], signal.SIGKILL),
            "worker_frozen": lambda: os.kill(status()["worker_pid"], signal.SIGSTOP),
            "signal_lost": lambda: self.sensor.send([b""] * RATE_HZ, wait=False),
            "supervisor_killed": lambda: os.kill(status()["pid"], signal.SIGKILL),
        }
        return {f"release_{name}_s": self._time_release(fail) for name, fail in ways.items()}

    def _time_release(self, fail):
        until("active")
        self.sensor.send(self.arm.perform(["circling"]).samples)
        until("dragging")
        count, began = len(self.receiver.events()), time.monotonic()
        fail()
        return wait_for(lambda: self.receiver.events()[count:], "the release")[0]["at"] - began

    def replug(self):
        self.sensor.unplug()
        until("no signal")
        time.sleep(1)
        began = time.monotonic()
        self.sensor.plug()
        until("active")
        return {"replug_s": time.monotonic() - began}

    def decode(self):
        """The whole command, start-up included, on ten minutes of gestures and on ten times that."""
        took_s = []
        for rounds in (36, 360):
            recording = self.arm.perform(DEMO_SCRIPT * rounds)
            path, began = write_csv(self.folder / "long.csv", recording, labelled=False), time.monotonic()
            emgmouse("decode", path, "--profile", self.path, "--rate", RATE_HZ, check=True)
            took_s.append((time.monotonic() - began, len(recording.samples) / RATE_HZ))
        (short_s, signal_s), (long_s, long_signal_s) = took_s
        return {
            "decode_times_real": signal_s / short_s,
            "decode_long_times_real": long_signal_s / long_s,
            "decode_ten_times_longer_takes": long_s / short_s,
        }


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--clicks", type=int, default=150)
    parser.add_argument("--json", action="store_true")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        os.environ |= {"HOME": folder, "XDG_CONFIG_HOME": folder, "XDG_STATE_HOME": folder}
        os.environ.pop("WAYLAND_DISPLAY", None)
        bench = Bench(Path(folder))
        try:
            figures = bench.latency(options.clicks) | bench.rest() | bench.ready() | bench.replug() | bench.release()
        finally:
            bench.sensor.unplug()
            bench.desk.close()
        figures = {name: round(float(value), 2) for name, value in (figures | bench.decode()).items()}
    print(json.dumps(figures) if options.json else "\n".join(f"{name:32}{value}" for name, value in figures.items()))


if __name__ == "__main__":
    main()
