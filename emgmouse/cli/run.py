"""`emgmouse run`"""

import signal

import click

from emgmouse.cli import options
from emgmouse.cli.printing import action_line, event_line
from emgmouse.control.actions import Action
from emgmouse.desktop.desktop import open_desktop
from emgmouse.engine import Engine
from emgmouse.errors import EmgMouseError
from emgmouse.profile import store
from emgmouse.profile.sensor import Sensor
from emgmouse.recognition.events import Event
from emgmouse.sources.opening import open_source


@click.command()
@click.option("--profile", "reference", metavar="P", help="A name, or a .json file's path. The last one if left out.")
@click.option("--source", metavar="SRC", help="A serial port, a recording, or `demo`. The profile's if left out.")
@options.rate
@options.preset
@click.option("--headless", is_flag=True, help="Show no tray or window.")
@options.as_json
def run(
    reference: str | None, source: str | None, rate_hz: float | None, preset: str | None, headless: bool, as_json: bool
) -> None:
    """Control the mouse."""
    path = store.locate(reference) if reference else store.last()
    if path is None:
        raise EmgMouseError("There is no profile yet. Make one with `emgmouse calibrate`, or try `emgmouse demo`.")
    profile = store.load(path)
    if preset:
        profile = profile.changed(preset=preset)
    sensor = Sensor(source=source, rate_hz=rate_hz) if source else profile.sensor
    if sensor is None:
        raise EmgMouseError("This profile knows no sensor. Name its port with --source.")
    engine = Engine(profile, open_source(sensor), open_desktop())
    store.remember_last(path)

    def show(news: Event | Action) -> None:
        if isinstance(news, Event):
            click.echo(event_line(news, as_json))
        elif not as_json:
            click.echo(f"{'':13}{action_line(news)}")

    engine.listeners.append(show)
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: engine.stop())
    click.echo(f"Listening to {sensor.source}.", err=True)
    if headless:
        engine.run()
    else:
        from emgmouse.ui.application import run_with_tray

        run_with_tray(engine)
