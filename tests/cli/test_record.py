import os
import signal
import subprocess
from pathlib import Path

import numpy as np
import pytest

from emgmouse.sources.files import read_recording
from emgmouse.sources.files.writer import Writer
from tests.support.command import EMGMOUSE, Process, emgmouse, wait_for

SAMPLE = Path(__file__).with_name("recorded.csv")
VALUES = np.array([[512, -1.5], [514, 0.000125], [np.nan, np.nan], [509, 61379.36], [511, 0]])


def test_the_format_that_was_released_is_still_written_and_read(tmp_path):
    with (tmp_path / "new.csv").open("w") as file:
        Writer(file, 250).write(VALUES)
    assert (tmp_path / "new.csv").read_text() == SAMPLE.read_text()
    recording = read_recording(SAMPLE)
    assert recording.rate_hz == 250
    np.testing.assert_array_equal(recording.samples, VALUES)


@pytest.mark.parametrize("rate_hz", [19.8, 233.0637, 1259.259, 2004.545, 10050])
def test_an_odd_rate_is_read_back(rate_hz, arm, tmp_path):
    with (tmp_path / "odd.csv").open("w") as file:
        Writer(file, rate_hz).write(arm.rest(8))
    assert read_recording(tmp_path / "odd.csv").rate_hz == pytest.approx(rate_hz, rel=3e-4)


def test_a_port_is_recorded_with_a_progress_bar(sensor, tmp_path):
    screen, terminal = os.openpty()
    words = [EMGMOUSE, "record", tmp_path / "out.csv", "--source", sensor.path, "--seconds", "3"]
    subprocess.run(words, stdout=terminal, stderr=terminal, check=True, timeout=120)
    shown = os.read(screen, 10_000).decode()
    os.close(screen)
    os.close(terminal)
    assert "Recording [##" in shown
    assert "Saved 3.0 s" in shown
    recording = read_recording(tmp_path / "out.csv")
    assert recording.rate_hz == pytest.approx(500, rel=0.03)
    assert len(recording.samples) == pytest.approx(3 * recording.rate_hz, abs=1)
    assert np.abs(recording.samples - 512).max() < 60


@pytest.mark.parametrize(("end", "code"), [(signal.SIGKILL, -9), (signal.SIGTERM, 0), ("unplug", 2)])
def test_a_recording_that_is_cut_off_opens(end, code, sensor, tmp_path):
    path = tmp_path / "out.csv"
    recorder = Process(EMGMOUSE, "record", path, "--source", sensor.path, "--seconds", 600, "--rate", 500)
    wait_for(lambda: path.exists() and path.read_text().count("\n") > 300)
    sensor.unplug() if end == "unplug" else recorder.process.send_signal(end)
    assert recorder.wait() == code
    recording = read_recording(path)
    assert (recording.rate_hz, len(recording.samples) >= 300) == (500, True)
    assert end != "unplug" or recorder.said("are saved in")


def test_a_recording_is_overwritten_only_on_request(tmp_path):
    (path := tmp_path / "out.csv").write_text("precious")
    words = ("record", path, "--source", SAMPLE, "--seconds", 1)
    refused = emgmouse(*words)
    assert (refused.returncode, "--force" in refused.stderr, path.read_text()) == (2, True, "precious")
    assert "1 of them lost" in emgmouse(*words, "--force").stdout
    assert path.read_text() == SAMPLE.read_text()
