"""A sensor on a serial port."""

import serial

from emgmouse.dsp import Samples
from emgmouse.errors import EmgMouseError
from emgmouse.profile.sensor import Sensor
from emgmouse.sources.protocols.text import TextLines
from emgmouse.sources.source import SourceLost


class SerialSource:
    def __init__(self, sensor: Sensor) -> None:
        try:
            self._port = serial.Serial(sensor.source, 115200, timeout=0)
        except OSError:
            raise SourceLost(
                f"Cannot open {sensor.source}. Plug the sensor in, or give its port or a recording with --source."
            ) from None
        if sensor.rate_hz is None:
            self._port.close()
            raise EmgMouseError(f"The sample rate of {sensor.source} is unknown. Give it with --rate.")
        self.sensor, self.rate_hz = sensor, sensor.rate_hz
        self._protocol = TextLines()

    def read(self, timeout_s: float) -> Samples:
        try:
            if self._port.timeout != timeout_s:
                self._port.timeout = timeout_s
            data = self._port.read(1)
            return self._protocol.feed(data + self._port.read(self._port.in_waiting))
        except OSError:
            raise SourceLost(f"The sensor on {self.sensor.source} has gone. Plug it in again.") from None

    def close(self) -> None:
        self._port.close()
