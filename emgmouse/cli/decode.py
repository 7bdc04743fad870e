"""`emgmouse decode`"""

from pathlib import Path

import click

from emgmouse.cli import options
from emgmouse.cli.printing import event_line
from emgmouse.profile import store
from emgmouse.recognition.decoder import Decoder
from emgmouse.sources.files import read_recording


@click.command()
@click.argument("path", metavar="REC", type=Path)
@options.profile
@options.rate
@options.as_json
def decode(path: Path, reference: str, rate_hz: float | None, as_json: bool) -> None:
    """Print the events in a recording, at full speed. Touches no mouse."""
    profile = store.load(store.locate(reference))
    recording = read_recording(path, rate_hz)
    for event in Decoder(profile.model, recording.rate_hz, profile.tuning).feed(recording.samples):
        click.echo(event_line(event, as_json))
