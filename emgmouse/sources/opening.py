"""Choosing the source that a name stands for."""

import os
from pathlib import Path

from emgmouse.errors import EmgMouseError
from emgmouse.profile.sensor import Sensor
from emgmouse.sources.player import Player
from emgmouse.sources.source import Source


def open_source(sensor: Sensor, expected: int | None = None) -> Source:
    """May take 10 s to find out how a device speaks. `expected` is how many channels a model needs.

    Each kind is imported only when it is asked for, which keeps live use small.
    """
    if sensor.source == "demo":
        from emgmouse.sources.simulated import DEMO_RATE_HZ, endless_demo

        if expected not in (None, 1):
            raise EmgMouseError(f"The profile needs {expected} channels, and the demo has one. Give another --source.")
        rate_hz = sensor.rate_hz or DEMO_RATE_HZ
        return Player(sensor, rate_hz, endless_demo(rate_hz))
    if os.path.isfile(sensor.source):
        from emgmouse.sources.files import Reader

        reader = Reader(Path(sensor.source), sensor.rate_hz, channels=sensor.channels, expected=expected)
        return Player(sensor, reader.rate_hz, reader.blocks())
    if sensor.source.partition(":")[0] == "sound":
        from emgmouse.sources.sound import SoundSource

        return SoundSource(sensor, expected)
    from emgmouse.sources.serial_port import SerialSource

    return SerialSource(sensor, expected)
