"""Sensor to another program's window, through the installed command."""

import numpy as np
import pytest

from emgmouse.recognition.recording import Recording
from emgmouse.sources.simulated import Arm
from tests.support.command import emgmouse, wait_for
from tests.support.corpus import needs_corpus, person
from tests.support.files import write_csv
from tests.support.sensor import PtySensor

SCRIPT = ("hold", "left", "right", "circling", "hold", "hold")
CLICK = ["press left", "release left"]
DRAG = CLICK
RECEIVED = [CLICK, ["up"] * 3, ["down"] * 3, DRAG[:1], DRAG[1:], CLICK]


def simulated():
    return Arm(500).lesson(), Arm(500, seed=3).perform(SCRIPT)


def real():
    return person("four/p01-day1")


@pytest.mark.parametrize("recordings", [simulated, pytest.param(real, marks=needs_corpus)])
def test_gestures_click_scroll_and_drag_in_another_program(recordings, desk, tmp_path):
    lesson, test = recordings()
    shared = ("--rate", lesson.rate_hz, "--profile", "Someone")
    assert emgmouse("calibrate", write_csv(tmp_path / "lesson.csv", lesson), *shared).returncode == 0
    rest = test.samples[: test.cues[0].start]
    receiver = desk.receiver()
    # Played there and back, so that the loop has no step in it.
    sensor = PtySensor(tmp_path / "port", test.rate_hz, lambda: np.concatenate([rest, rest[::-1]]))
    try:
        running = desk.emgmouse("run", "--source", sensor.path, "--headless", *shared)
        running.wait_to_say("Listening")
        sensor.send(rest)
        assert receiver.received() == []
        unused, expected = list(test.cues), []
        for gesture, received in zip(SCRIPT, RECEIVED, strict=True):
            cue = next(cue for cue in unused if cue.gesture == gesture)
            unused.remove(cue)
            sensor.send(test.samples[cue.start : cue.stop + round(0.6 * test.rate_hz)])
            expected += received
            receiver.wait_to_receive(expected)
        sensor.send(rest)
        assert running.stop() == 0
    finally:
        sensor.unplug()
    assert receiver.received() == expected


def test_a_recording_plays_to_its_end_and_leaves_no_button_down(desk, profile_path, arm, tmp_path):
    recording = arm.perform(["circling"])
    path = write_csv(tmp_path / "drag.csv", Recording(recording.samples, arm.rate_hz), labelled=False)
    receiver = desk.receiver()
    running = desk.emgmouse(
        "run", "--source", path, "--rate", arm.rate_hz, "--profile", profile_path, "--headless", "--json"
    )
    assert running.wait() == 0
    assert [event["event"] for event in running.objects()] == ["start", "end", "gesture"]
    wait_for(lambda: receiver.received() == DRAG, receiver.received)
