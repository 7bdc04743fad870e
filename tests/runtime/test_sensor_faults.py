"""Each fault of the sensor, through the real command."""

import os
import signal

import numpy as np
import pytest

from emgmouse.profile import store
from tests.support import faults
from tests.support.command import emgmouse, wait_for
from tests.support.sensor import lines


@pytest.mark.parametrize(
    ("fault", "told"),
    [
        (faults.flat, "flat line"),
        (faults.rail, "stuck at a limit"),
        (faults.electrode_off, "electrode seems to be loose"),
        (faults.nan, "garbled"),
        (faults.garbled, "garbled"),
        (lambda arm, random, seconds: [b""] * round(seconds * arm.rate_hz), "stopped sending"),
    ],
    ids=["flat", "rail", "electrode off", "nan", "garbled", "gap"],
)
def test_a_bad_signal_drops_the_drag_acts_on_nothing_and_is_explained(live, fault, told):
    live.start().until("active").drag()
    live.sensor.send(fault(live.arm, np.random.default_rng(1), 1.5))
    live.running.wait_to_say(told)
    live.expect("release left")
    live.until("active").click()


def test_wild_values_and_lines_that_ran_together_do_nothing(live):
    live.start().until("active")
    for seed, fault in enumerate([faults.wild_sample] * 4 + [faults.run_together]):
        live.sensor.send(fault(live.arm, np.random.default_rng(seed), 0.6))
    live.sensor.send(live.arm.rest(1))
    live.until("active").click()
    assert live.running.said(" start") == 1


def test_the_sensor_may_be_unplugged_absent_at_start_and_replugged(live):
    live.start().until("active").drag()
    live.sensor.unplug()
    live.expect("release left")
    live.until("no signal")
    live.sensor.plug()
    live.until("active").click()

    emgmouse("pause")
    live.sensor.unplug()
    assert live.until("no signal").status()["paused"]
    live.sensor.plug()
    live.until("paused")

    wait_for(lambda: store.load(live.profile_path).sensor, "the profile to learn its sensor")
    live.running.stop()
    live.sensor.unplug()
    live.start("--headless").until_told(str(live.sensor.path))
    live.sensor.plug()
    # A gesture in the first moments after connecting must not act.
    live.sensor.send(live.arm.gesture("hold"))
    live.until("active").click()


def test_the_sensor_is_found_under_a_new_name_by_its_usb_identity(live, in_worker, tmp_path):
    in_worker(f"""
        from glob import glob
        from types import SimpleNamespace as Port
        from serial.tools import list_ports
        usb = dict(vid=0x2341, pid=0x43, serial_number="A1")
        list_ports.comports = lambda: [Port(device=name, location=name, **usb) for name in glob("{tmp_path}/port*")]
    """)
    live.start().until("active").sensor.unplug()
    live.until("no signal").sensor.path = tmp_path / "port-renamed"
    live.sensor.plug()
    live.until("active").click()


def test_what_was_sent_while_the_computer_slept_is_not_replayed(live):
    status = live.start().until("active").status()
    for pid in (status["pid"], status["worker_pid"]):
        os.kill(pid, signal.SIGSTOP)
    live.gesture("hold")
    live.sensor.send(live.arm.rest(2))
    for pid in (status["pid"], status["worker_pid"]):
        os.kill(pid, signal.SIGCONT)
    live.until("no signal").until("active").click()
    assert live.status()["worker_pid"] == status["worker_pid"]


def test_a_backlog_that_arrives_all_at_once_is_not_replayed(live):
    live.start().until("active")
    live.sensor.send([b"".join(lines(live.arm.perform(["hold"]).samples[1000:]))])
    live.until("no signal").until("active").click()


@pytest.mark.parametrize(
    "trouble",
    [
        lambda arm: [arm.squeeze(9)],
        lambda arm: [part for _ in range(20) for part in (arm.squeeze(0.1, 200), arm.rest(0.22))],
    ],
    ids=["spasm", "storm"],
)
def test_a_spasm_or_a_storm_pauses_and_the_wake_rhythm_resumes(live, trouble):
    live.start().until("active").sensor.send(np.concatenate(trouble(live.arm)))
    live.until("paused").wake()
    assert live.running.said("resume") == 1
    assert "press left" not in live.receiver.received()
