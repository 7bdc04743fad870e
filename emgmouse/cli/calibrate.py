"""`emgmouse calibrate`"""

from pathlib import Path

import click

from emgmouse.cli import options
from emgmouse.errors import EmgMouseError
from emgmouse.profile import store
from emgmouse.profile.presets import preset_bindings
from emgmouse.profile.schema import Profile
from emgmouse.sources.files import read_recording


@click.command()
@click.argument("paths", metavar="REC...", nargs=-1, required=True, type=Path)
@options.profile
@options.rate
@options.preset
def calibrate(paths: tuple[Path, ...], reference: str, rate_hz: float | None, preset: str | None) -> None:
    """Learn a user's gestures from labelled recordings, oldest first."""
    target = store.locate(reference)
    # Calibrating again keeps the user's settings.
    fields = dict(store.load(target)) if target.exists() else {"name": store.name_of(target)}
    if preset:
        preset_bindings(preset)
        fields["preset"] = preset
    recordings = [read_recording(path, rate_hz) for path in paths]
    for path, recording in zip(paths, recordings, strict=True):
        if not recording.cues:
            raise EmgMouseError(
                f"{path} has no labelled gestures. Add a `label` column with the gesture's name during each prompt."
            )
    profile = Profile.learn(recordings, **fields)
    store.save(profile, target)
    click.echo(f"Learnt {', '.join(profile.model.gestures)}. Saved to {target}.")
