"""The setup wizard: from electrodes to first click."""

import signal
from pathlib import Path

from emgmouse.profile.sensor import Sensor


def run_wizard(sensor: Sensor | None = None, rate_hz: float | None = None) -> Path | None:
    """Show the wizard with no engine running. Returns the new profile's path, or None if it was closed early."""
    from emgmouse.ui.application import application
    from emgmouse.ui.wizard.window import Wizard

    app, made = application(), list[Path]()
    wizard = Wizard(made.append, sensor=sensor, rate_hz=rate_hz)
    handlers = {number: signal.signal(number, lambda *_: wizard.close()) for number in (signal.SIGINT, signal.SIGTERM)}
    wizard.present()
    app.exec()
    for number, handler in handlers.items():
        signal.signal(number, handler)
    return made[0] if made else None
