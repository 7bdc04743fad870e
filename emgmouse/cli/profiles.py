"""`emgmouse profiles`"""

import json
import os
from pathlib import Path
from typing import Any

import click

from emgmouse.cli import options
from emgmouse.errors import EmgMouseError
from emgmouse.profile import manage, naming, store
from emgmouse.runtime.channel import NotRunning, ask

_profile = click.argument("reference", metavar="PROFILE")


@click.group(invoke_without_command=True)
@click.pass_context
def profiles(context: click.Context) -> None:
    """List and manage profiles. PROFILE is a name, or a .json file's path."""
    if context.invoked_subcommand is None:
        context.invoke(list_profiles)


@profiles.command("list")
@options.as_json
def list_profiles(as_json: bool) -> None:
    """List the profiles. A star marks the one that `emgmouse` starts with."""
    paths, last = store.paths(), store.last()
    if last and not any(store.same(path, last) for path in paths):
        paths.append(last)
    rows: list[dict[str, Any]] = [
        {"name": store.name_of(path), "path": str(path), "current": store.same(path, last)} | _summary(path)
        for path in paths
    ]
    if as_json:
        click.echo(json.dumps(rows))
        return
    width = max((len(_shown(row["name"])) for row in rows), default=0)
    for row in rows:
        about = row["problem"] or f"{row['preset']}: {', '.join(map(_shown, row['gestures']))}"
        click.echo(f"{'*' if row['current'] else ' '} {_shown(row['name']):{width}}  {about}")
    if not rows:
        click.echo("There are no profiles yet. Make one with `emgmouse setup`.")


@profiles.command()
@_profile
def switch(reference: str) -> None:
    """Choose the profile that `emgmouse` starts with."""
    path = store.locate(reference)
    store.load(path)
    store.remember_last(path)
    if not store.same(path, store.last()):
        raise EmgMouseError(f"Cannot note the choice in {store.folder().parent}. Check its permissions.")
    click.echo(f"emgmouse now starts with {_name(path)}.")
    if _running():
        click.echo("The one that is running goes on as it is. Its tray menu switches at once.")


@profiles.command()
@_profile
@click.argument("name", required=False)
def copy(reference: str, name: str | None) -> None:
    """Copy a profile under a new name."""
    click.echo(f"Copied to {_name(manage.copy(store.locate(reference), name))}.")


@profiles.command()
@_profile
@click.argument("name")
def rename(reference: str, name: str) -> None:
    """Give a profile a new name."""
    click.echo(f"Renamed to {_name(manage.rename(_idle(reference), name))}.")


@profiles.command()
@_profile
@click.argument("target", metavar="[FILE]", type=Path, default=".")
@click.option("--force", is_flag=True, help="Replace FILE if it exists.")
def export(reference: str, target: Path, force: bool) -> None:
    """Write a profile as one file, to keep or to take to another computer."""
    click.echo(f"Exported to {manage.export(store.locate(reference), target, force)}.")


@profiles.command("import")
@click.argument("source", metavar="FILE", type=Path)
@click.argument("name", required=False)
def import_file(source: Path, name: str | None) -> None:
    """Add an exported profile. It never replaces one that is here."""
    click.echo(f"Imported as {_name(manage.import_file(source, name))}.")


@profiles.command()
@_profile
def delete(reference: str) -> None:
    """Put a profile away. `undelete` brings it back."""
    click.echo(f"Deleted {_name(manage.delete(_idle(reference)))}. `emgmouse profiles undelete` brings it back.")


@profiles.command()
@click.argument("name", required=False)
def undelete(name: str | None) -> None:
    """Bring back a deleted profile: the latest, unless one is named."""
    places = manage.deleted()
    wanted = [place for place in places if name is None or store.name_of(place) == naming.tidy(name)]
    if not places:
        raise EmgMouseError("No profile has been deleted. `emgmouse profiles` lists the ones there are.")
    if not wanted:
        raise EmgMouseError(f"No deleted profile is named {name!r}. Choose from: {', '.join(map(_name, places))}.")
    click.echo(f"Brought back {_name(manage.undelete(wanted[0]))}.")


@profiles.command()
@_profile
def restore(reference: str) -> None:
    """Go back to a profile's previous version. Doing it again goes forward."""
    path = store.locate(reference)
    if not os.path.exists(path) and store.name_of(path) in map(store.name_of, manage.deleted()):
        raise EmgMouseError(f"{_name(path)} was deleted. Bring it back with `emgmouse profiles undelete`.")
    store.restore(path)
    click.echo(f"Restored the previous version of {_name(path)}.")


def _running() -> bool:
    try:
        ask("status")
    except NotRunning:
        return False
    return True


def _idle(reference: str) -> Path:
    """A running emgmouse needs its profile's file to restart after a fault."""
    path = store.locate(reference)
    if store.same(path, store.last()) and _running():
        raise EmgMouseError(f"{_name(path)} is working the mouse. Use the Profiles window, or `emgmouse quit` first.")
    return path


def _summary(path: Path) -> dict[str, Any]:
    try:
        profile = store.load(path)
    except EmgMouseError as error:
        return {"preset": None, "gestures": [], "problem": str(error)}
    return {"preset": profile.preset, "gestures": profile.model.gestures, "problem": None}


def _name(path: Path) -> str:
    return _shown(store.name_of(path))


def _shown(text: str) -> str:
    """An imported name must not send control codes to the terminal."""
    return text if text.isprintable() else repr(text)
