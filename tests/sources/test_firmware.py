"""Our sketch, compiled for an Uno and run in simavr, against the real reader."""

import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

from emgmouse.profile.sensor import Sensor
from emgmouse.sources.opening import open_source
from emgmouse.sources.simulated import Arm
from tests.sources.devices import Device
from tests.support.command import wait_for

SKETCH = Path(__file__).parents[2] / "installer/firmware/emgmouse_sensor/emgmouse_sensor.ino"
ARDUINO = Path("/usr/share/arduino/hardware/arduino/avr")
CORE = ARDUINO / "cores/arduino"
PARTS = "main.cpp HardwareSerial.cpp HardwareSerial0.cpp Print.cpp abi.cpp hooks.c wiring.c wiring_analog.c".split()
CYCLES_PER_MS = 16_000

pytestmark = pytest.mark.skipif(
    not (shutil.which("avr-gcc") and shutil.which("gcc") and CORE.is_dir() and Path("/usr/include/simavr").is_dir()),
    reason="needs arduino-core-avr, gcc-avr, avr-libc, gcc, libsimavr-dev and libelf-dev",
)


def call(*words):
    done = subprocess.run([str(word) for word in words], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def simulate(folder, counts, timer):
    """The bytes that the board sends in each millisecond, and the cycle at which each line starts."""
    source = SKETCH.read_text()
    (folder / "sketch.cpp").write_text("#include <Arduino.h>\n" + "#undef TIMSK1\n" * (not timer) + source)
    options = "-mmcu=atmega328p -Os -std=gnu++11 -DF_CPU=16000000L -DDECIMAL_DIG=__DECIMAL_DIG__"
    options += " -ffunction-sections -fdata-sections"
    call(
        *("avr-gcc", *options.split(), "-Wl,--gc-sections", f"-I{CORE}", f"-I{ARDUINO}/variants/standard"),
        *(folder / "sketch.cpp", *(CORE / part for part in PARTS), "-o", folder / "sketch.elf"),
    )
    call("gcc", Path(__file__).with_name("board.c"), "-lsimavr", "-lelf", "-o", folder / "board")
    np.savetxt(folder / "millivolts.txt", np.ceil(counts * 5000 / 1023), "%d")
    printed = call(folder / "board", folder / "sketch.elf", folder / "millivolts.txt")
    sent = [tuple(map(int, line.split()[1:])) for line in printed.splitlines() if line.startswith("sent ")]
    slots = [b""] * (len(counts) + 1)
    for cycle, byte in sent:
        slots[cycle // CYCLES_PER_MS] += bytes([byte])
    return slots, [cycle for (_, before), (cycle, _) in zip(sent, sent[1:], strict=False) if before == ord("\n")]


@pytest.mark.parametrize("timer", [True, False], ids=["by timer 1", "by the microsecond clock"])
def test_the_voltage_on_a0_reaches_the_reader_at_1_khz(timer, tmp_path, closing):
    arm = Arm(1000)
    counts = np.concatenate([arm.rest(1), arm.squeeze(1, rms=300), np.full((500, 1), 1023), arm.rest(1.5)])[:, 0]
    slots, starts = simulate(tmp_path, counts, timer)
    assert (starts[-1] - starts[0]) / (len(starts) - 1) == pytest.approx(CYCLES_PER_MS, rel=1e-3)
    # A stretch goes missing on the way.
    slots[3000:3020] = [b""] * 20
    device = closing(Device(lambda index: slots[index] if index < len(slots) else b"", 1000, 115200, restart_s=0.5))
    source, parts = closing(open_source(Sensor(source=device.path))), []
    assert source.rate_hz == pytest.approx(1000, rel=0.05)
    wait_for(lambda: parts.append(source.read(0.1)) or sum(map(len, parts)) > 3900)
    samples = np.concatenate(parts)[:3900]
    assert samples.shape[1] == 1
    assert 20 <= np.isnan(samples).sum() <= 23
    # Every sample is in its place. Only the line that the gap cut in two may be wrong.
    wrong = [(np.abs(samples[3:, 0] - counts[3 + lag : 3900 + lag]) > 1).sum() for lag in range(-2, 3)]
    assert min(wrong) <= 1
