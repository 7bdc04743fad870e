"""Choosing the source that a name stands for."""

from pathlib import Path

from emgmouse.profile.sensor import Sensor
from emgmouse.sources.files import read_recording
from emgmouse.sources.player import Player
from emgmouse.sources.serial_port import SerialSource
from emgmouse.sources.simulated import DEMO_RATE_HZ, endless_demo
from emgmouse.sources.source import Source


def open_source(sensor: Sensor) -> Source:
    if sensor.source == "demo":
        rate_hz = sensor.rate_hz or DEMO_RATE_HZ
        return Player(sensor, rate_hz, endless_demo(rate_hz))
    if Path(sensor.source).is_file():
        recording = read_recording(Path(sensor.source), sensor.rate_hz)
        return Player(sensor, recording.rate_hz, iter([recording.samples]))
    return SerialSource(sensor)
