import sys

import pytest

collect_ignore = [] if sys.platform == "linux" else ["test_serial_port.py", "test_firmware.py", "test_port.py"]


@pytest.fixture
def closing():
    """Takes a device or a source, and unplugs or closes it after the test."""
    things = []
    yield lambda thing: things.append(thing) or thing
    for thing in reversed(things):
        thing.unplug() if hasattr(thing, "unplug") else thing.close()
