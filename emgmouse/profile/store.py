"""Finding, loading and saving profiles."""

import os
import shlex
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import Any

import platformdirs

from emgmouse.errors import EmgMouseError
from emgmouse.profile import atomic, naming, parsing
from emgmouse.profile.schema import Profile

# The engine and the windows save from different threads.
_writing = threading.RLock()


class Damaged(EmgMouseError):
    """The file is there, but holds no usable profile."""


def folder() -> Path:
    return platformdirs.user_config_path("emgmouse", appauthor=False, roaming=True) / "profiles"


def named(name: str) -> Path:
    """The file for a name. Whatever the name holds, it is directly inside the folder."""
    return folder() / f"{naming.stem_for(name)}.json"


def locate(reference: str) -> Path:
    """The file for a `--profile` value: the path of a .json file, or a name in the user's folder."""
    return Path(os.path.expanduser(reference)) if reference.lower().endswith(".json") else named(reference)


def name_of(path: Path) -> str:
    return naming.name_from(path.stem)


def paths() -> list[Path]:
    found = (path for path in folder().glob("*.json") if not path.name.startswith("."))
    return sorted(found, key=lambda path: name_of(path).casefold())


def names() -> list[str]:
    return [name_of(path) for path in paths()]


def previous_of(path: Path) -> Path:
    return path.with_name(f"{path.name}.previous")


def same(one: Path, other: Path | None) -> bool:
    return other is not None and os.path.realpath(one) == os.path.realpath(other)


def load(path: Path) -> Profile:
    return _parse(_read(path), path)


def previous(path: Path) -> Profile | None:
    """The version before the last save, if there is a usable one."""
    try:
        return parsing.parse(previous_of(path).read_bytes())
    except (OSError, parsing.Unreadable, parsing.TooNew):
        return None


def load_or_previous(path: Path) -> tuple[Profile, str | None]:
    """For a start that nobody attends: a damaged file is left as it is, and its previous version stands in."""
    try:
        return load(path), None
    except Damaged as error:
        if (profile := previous(path)) is None:
            raise
        return profile, f"Using the previous version of the profile. {error}"


def fields_to_keep(path: Path) -> tuple[dict[str, Any], str | None]:
    """What calibrating into `path` carries over, and perhaps a warning. Raises where something could be lost."""
    fresh = {"name": name_of(path)}
    if not os.path.exists(path):
        return fresh, None
    data = _read(path)
    if parsing.is_blank(data) and previous(path) is None:
        return fresh, f"{path} was empty, so this is a new profile."
    return dict(_parse(data, path)), None


def save(profile: Profile, path: Path) -> None:
    """Replace the file in one step. What it held becomes the previous version, or is set aside if damaged."""
    data = _encode(profile)
    with _writing, _saving(path):
        if path.exists():
            _keep(path)
        elif _in_folder(path) and not previous_of(path).exists():
            # Even a first version can be spoilt in an editor, and its user then needs one to fall back on.
            atomic.write(previous_of(path), data)
        atomic.write(path, data)


def update(path: Path, **fields: Any) -> Profile:
    """Change just these fields of the file as it is now, and leave the previous version alone."""
    with _writing, _saving(path):
        while True:
            before = _read(path)
            profile = _parse(before, path).changed(**fields)
            data = _encode(profile)
            # Another program, such as `emgmouse calibrate`, may have saved in the meantime.
            if _read(path) == before:
                if data != before:
                    atomic.write(path, data)
                return profile


def restore(path: Path) -> Profile:
    """Go back to the previous version. Restoring twice goes forward again."""
    with _writing:
        if (profile := previous(path)) is None:
            raise EmgMouseError(f"There is no previous version of {path}. `emgmouse profiles` lists what there is.")
        save(profile, path)
        return profile


def remember_last(path: Path) -> None:
    """Note the profile that a bare `emgmouse` starts with. A full disk must not stop the mouse, so this never fails."""
    with suppress(OSError):
        atomic.write(folder().parent / "last-profile", os.fsencode(os.path.abspath(path)))


def last() -> Path | None:
    with suppress(OSError, ValueError):
        path = Path(os.fsdecode((folder().parent / "last-profile").read_bytes()))
        if path.is_file():
            return path
    return next((path for path in paths() if not _is_rehearsal(path)), None)


def _is_rehearsal(path: Path) -> bool:
    """After trying the simulated arm, the next start should still bring the wizard."""
    try:
        sensor = load(path).sensor
    except EmgMouseError:
        return False
    return sensor is not None and sensor.source == "demo"


def _in_folder(path: Path) -> bool:
    return same(path.parent, folder())


def _encode(profile: Profile) -> bytes:
    return profile.model_dump_json(indent=2).encode() + b"\n"


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except FileNotFoundError:
        what = f"named {name_of(path)!r}" if _in_folder(path) else f"at {path}"
        raise EmgMouseError(
            f"There is no profile {what}. `emgmouse profiles` lists them, and `emgmouse setup` makes one."
        ) from None
    except OSError as error:
        raise EmgMouseError(
            f"Cannot read the profile {path}: {error.strerror}. Check the path and its permissions."
        ) from None


def _parse(data: bytes, path: Path) -> Profile:
    try:
        return parsing.parse(data)
    except parsing.TooNew:
        raise _too_new(path) from None
    except parsing.Unreadable as fault:
        remedy = "Mend it, or calibrate again under another name."
        if previous(path):
            reference = name_of(path) if _in_folder(path) else str(path)
            quoted = f'"{reference}"' if sys.platform == "win32" else shlex.quote(reference)
            dashes = "-- " if reference.startswith("-") else ""
            remedy = f"Mend it, or go back to the previous version with `emgmouse profiles restore {dashes}{quoted}`."
        raise Damaged(f"The profile {path} is damaged ({fault}). {remedy}") from None


def _too_new(path: Path) -> EmgMouseError:
    return EmgMouseError(f"The profile {path} is from a newer release, and was left as it is. Upgrade emgmouse.")


def _keep(path: Path) -> None:
    data = path.read_bytes()
    try:
        parsing.parse(data)
    except parsing.TooNew:
        raise _too_new(path) from None
    except parsing.Unreadable:
        if not parsing.is_blank(data):
            spare = (path.with_name(f"{path.name}.damaged-{number}") for number in count(1))
            atomic.write(next(place for place in spare if not place.exists()), data)
    else:
        atomic.write(previous_of(path), data)


@contextmanager
def _saving(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise EmgMouseError(
            f"Cannot save the profile {path}: {error.strerror}. Free some space, or choose another place."
        ) from None
