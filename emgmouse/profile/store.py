"""Finding, loading and saving profiles."""

import json
import os
from pathlib import Path
from urllib.parse import quote, unquote

import platformdirs
from pydantic import ValidationError

from emgmouse.errors import EmgMouseError
from emgmouse.profile.schema import FORMAT, Profile


def folder() -> Path:
    return platformdirs.user_config_path("emgmouse", appauthor=False, roaming=True) / "profiles"


def locate(reference: str) -> Path:
    """The file for a `--profile` value: the path of a .json file, or a name in the user's folder."""
    if reference.lower().endswith(".json"):
        return Path(reference)
    return folder() / f"{quote(reference, safe=' ')}.json"


def name_of(path: Path) -> str:
    return unquote(path.stem)


def names() -> list[str]:
    return sorted(map(name_of, folder().glob("*.json")))


def load(path: Path) -> Profile:
    try:
        data = json.loads(path.read_bytes())
    except FileNotFoundError:
        raise EmgMouseError(f"There is no profile at {path}. Make one with `emgmouse calibrate`.") from None
    except OSError as error:
        raise EmgMouseError(f"Cannot read the profile {path}: {error.strerror}. Check its permissions.") from None
    except ValueError as error:
        raise EmgMouseError(f"The profile {path} is damaged ({error}). Mend it or calibrate again.") from None
    if isinstance(data, dict) and isinstance(data.get("format"), int) and data["format"] > FORMAT:
        raise EmgMouseError(f"The profile {path} is from a newer release. Upgrade emgmouse to open it.")
    try:
        return Profile.model_validate(data)
    except ValidationError as error:
        first = error.errors()[0]
        key = ".".join(map(str, first["loc"])) or "the whole file"
        raise EmgMouseError(
            f"The profile {path} is damaged ({key}: {first['msg']}). Mend it or calibrate again."
        ) from None


def save(profile: Profile, path: Path) -> None:
    """Write by temporary file and rename, so that a crash leaves the old profile whole."""
    temporary = path.with_name(f"{path.name}.{os.getpid()}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with temporary.open("w", encoding="utf-8") as file:
            file.write(profile.model_dump_json(indent=2) + "\n")
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(path)
    except OSError as error:
        raise EmgMouseError(f"Cannot save the profile {path}: {error.strerror}. Choose another place.") from None


def remember_last(path: Path) -> None:
    """Note the profile that a bare `emgmouse` starts with."""
    folder().mkdir(parents=True, exist_ok=True)
    (folder().parent / "last-profile").write_text(str(path.resolve()), encoding="utf-8")


def last() -> Path | None:
    try:
        path = Path((folder().parent / "last-profile").read_text(encoding="utf-8"))
    except (OSError, ValueError):
        path = None
    return path if path and path.is_file() else next(map(locate, names()), None)
